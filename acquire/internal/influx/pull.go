package influx

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	checksums "github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Pull rebuilds a campaign, byte for byte, in a folder that is empty or new. If it fails, it leaves nothing there.
func Pull(ctx context.Context, dir string, from campaign.Influx, token, id string) (files int, err error) {
	if err := from.Check(); err != nil {
		return 0, err
	}
	if entries, err := os.ReadDir(dir); len(entries) > 0 || err != nil && !os.IsNotExist(err) {
		return 0, words.Errorf("%s is not an empty folder; name a new one, so that nothing is replaced", dir)
	}
	s, err := connect(from, token)
	if err != nil {
		return 0, err
	}
	defer s.close()
	latest, err := s.latestPointer(ctx, id)
	if err != nil {
		return 0, err
	}
	if latest.value == "" {
		return 0, words.Errorf("the bucket %q has no campaign %q; "+
			"check the id in its campaign.toml, and run influx push where it was recorded", s.Bucket, id)
	}
	list, err := s.manifest(ctx, id, latest.value)
	if err != nil {
		return 0, err
	}
	sent := newCursor(targetOf(from, id))
	sent.Manifest, sent.ManifestNs = latest.value, latest.timeNs
	// A push from the new folder must replace the result of a run that has no date, and not add another.
	runs, err := s.query(ctx, ofCampaign(id, "runs", "status"))
	if err != nil {
		return 0, err
	}
	for _, run := range runs {
		sent.RunsNs[run.tags.Run] = run.timeNs
	}
	defer func() {
		if entries, _ := os.ReadDir(dir); err != nil {
			for _, entry := range entries {
				atomicfile.Discard(filepath.Join(dir, entry.Name()))
			}
		}
	}()
	// The settings come last: until then the folder is no campaign, should this be cut off.
	isSettings := func(name string) bool { return name == campaign.SettingsFile }
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(list.Files)), isSettings)
	for _, name := range append(names, campaign.SettingsFile) {
		local := filepath.FromSlash(name)
		if !filepath.IsLocal(local) {
			return 0, words.Errorf("campaign %q lists the file %q, which lies outside its folder; it was not written by slipbrake", id, name)
		}
		data, err := s.fetch(ctx, id, name, list.Files[name])
		if err != nil {
			return 0, err
		}
		if err := atomicfile.Write(filepath.Join(dir, local), data); err != nil {
			return 0, err
		}
		sent.Files[name] = content{list.Files[name].Version, int64(len(data))}
	}
	return len(list.Files), sent.save(dir)
}

// latestPointer has the version of a campaign's latest manifest as its value, which is empty if there is none.
func (s *server) latestPointer(ctx context.Context, id string) (latest row, err error) {
	pointers, err := s.query(ctx, ofCampaign(id, "files", "manifest"))
	for _, pointer := range pointers {
		if pointer.timeNs > latest.timeNs {
			latest = pointer
		}
	}
	return latest, err
}

func (s *server) manifest(ctx context.Context, id, version string) (list manifest, err error) {
	data, err := s.fetch(ctx, id, manifestPath, content{Version: version})
	if err != nil {
		return list, err
	}
	if err = json.Unmarshal(data, &list); list.Format > manifestFormat {
		err = words.Errorf("campaign %q was sent in format %d, and this program reads up to format %d; use a newer slipbrake", id, list.Format, manifestFormat)
	}
	return list, err
}

// fetch puts a file together from its blocks, which may overlap.
func (s *server) fetch(ctx context.Context, id, name string, want content) ([]byte, error) {
	type block struct {
		offset int
		data   []byte
	}
	rows, err := s.query(ctx, ofCampaign(id, "files", "block", "path", name, "version", want.Version))
	if err != nil {
		return nil, err
	}
	var blocks []block
	var isDamaged bool
	for _, r := range rows {
		number, encoded, _ := strings.Cut(r.value, ":")
		offset, errOffset := strconv.ParseUint(number, 10, 31)
		data, errData := base64.StdEncoding.DecodeString(encoded)
		blocks, isDamaged = append(blocks, block{int(offset), data}), isDamaged || errOffset != nil || errData != nil
	}
	slices.SortFunc(blocks, func(a, b block) int { return a.offset - b.offset })
	var data []byte
	for _, b := range blocks {
		if b.offset > len(data) {
			isDamaged = true
		} else if b.offset+len(b.data) > len(data) {
			data = append(data[:b.offset], b.data...)
		}
	}
	// A segment of the journal has no checksum for its version.
	isAltered := !strings.HasPrefix(name, campaign.JournalDir+"/") && checksums.Sum(data) != want.Version
	if isDamaged || isAltered || int64(len(data)) < want.Bytes {
		return nil, lack(words.Say("the bucket %q does not have all of %s; its retention may be too short: "+
			"run influx push --all where the campaign was recorded", s.Bucket, name))
	}
	return data, nil
}
