package influx

import (
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/store"
)

// Pull rebuilds a campaign, byte for byte, in a folder that is empty or new. If it fails, it leaves nothing there.
func Pull(ctx context.Context, dir string, from campaign.Influx, token, id string) (files int, err error) {
	if err := from.Check(); err != nil {
		return 0, err
	}
	if entries, err := os.ReadDir(dir); len(entries) > 0 || err != nil && !os.IsNotExist(err) {
		return 0, fmt.Errorf("%s is not an empty folder; name a new one, so that nothing is replaced", dir)
	}
	s := connect(from, token, 10*time.Minute)
	defer s.client.Close()
	sent := newCursor(targetOf(from, id))
	list, err := s.latestManifest(ctx, id, &sent)
	if err != nil {
		return 0, err
	}
	defer func() {
		if entries, _ := os.ReadDir(dir); err != nil {
			for _, entry := range entries {
				atomicfile.Discard(filepath.Join(dir, entry.Name()))
			}
		}
	}()
	// The settings come last: until then the folder is no campaign, should this be cut off.
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(list.Files)), func(name string) bool { return name == store.SettingsFile })
	for _, name := range append(names, store.SettingsFile) {
		local := filepath.FromSlash(name)
		if !filepath.IsLocal(local) {
			return 0, fmt.Errorf("campaign %q lists the file %q, which lies outside its folder; it was not written by slipbrake", id, name)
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

// query gives each string of a field of the measurement files that has some tags, given as key and value in turn.
func (s *server) query(ctx context.Context, field string, tags []string, each func(value string, at time.Time)) error {
	flux := fmt.Sprintf(`from(bucket: "%s") |> range(start: 1970-01-01T00:00:00Z, stop: 2200-01-01T00:00:00Z) |> filter(fn: (r) => r._measurement == "files" and r._field == "%s"`,
		fluxEscaper.Replace(s.Bucket), field)
	for i := 0; i < len(tags); i += 2 {
		flux += fmt.Sprintf(` and r.%s == "%s"`, tags[i], fluxEscaper.Replace(strings.ReplaceAll(tags[i+1], `\`, "/")))
	}
	result, err := s.client.QueryAPI(s.Org).Query(ctx, flux+")")
	if err != nil {
		return fmt.Errorf("%w; InfluxDB 1.8 also needs flux-enabled = true", s.explain(err))
	}
	defer result.Close()
	for result.Next() {
		value, _ := result.Record().Value().(string)
		each(value, result.Record().Time())
	}
	if result.Err() != nil {
		return fmt.Errorf("InfluxDB at %s could not read the bucket %q (%s); check its name", s.URL, s.Bucket, s.scrub(result.Err().Error()))
	}
	return nil
}

func (s *server) latestManifest(ctx context.Context, id string, sent *cursor) (list manifest, err error) {
	err = s.query(ctx, "manifest", []string{"campaign", id}, func(version string, at time.Time) {
		if at.UnixNano() > sent.ManifestNs {
			sent.Manifest, sent.ManifestNs = version, at.UnixNano()
		}
	})
	if err != nil {
		return list, err
	}
	if sent.Manifest == "" {
		return list, fmt.Errorf("the bucket %q has no campaign %q; check the id in its campaign.toml, and run influx push where it was recorded", s.Bucket, id)
	}
	data, err := s.fetch(ctx, id, manifestPath, content{Version: sent.Manifest})
	if err != nil {
		return list, err
	}
	if err = json.Unmarshal(data, &list); list.Format > manifestFormat {
		err = fmt.Errorf("campaign %q was sent in format %d, and this program reads up to format %d; use a newer slipbrake", id, list.Format, manifestFormat)
	}
	return list, err
}

// fetch puts a file together from its blocks, which may overlap.
func (s *server) fetch(ctx context.Context, id, name string, want content) ([]byte, error) {
	type block struct {
		offset int
		data   []byte
	}
	var blocks []block
	var damage error
	err := s.query(ctx, "block", []string{"campaign", id, "path", name, "version", want.Version}, func(value string, _ time.Time) {
		number, encoded, _ := strings.Cut(value, ":")
		offset, errOffset := strconv.ParseUint(number, 10, 31)
		data, errData := base64.StdEncoding.DecodeString(encoded)
		blocks, damage = append(blocks, block{int(offset), data}), cmp.Or(damage, errOffset, errData)
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(blocks, func(a, b block) int { return a.offset - b.offset })
	var data []byte
	for _, b := range blocks {
		if b.offset > len(data) {
			damage = errors.New("a gap")
		} else if b.offset+len(b.data) > len(data) {
			data = append(data[:b.offset], b.data...)
		}
	}
	if damage != nil || int64(len(data)) < want.Bytes || !strings.HasPrefix(name, store.JournalDir+"/") && store.Sum(data) != want.Version {
		return nil, fmt.Errorf("the bucket %q does not have all of %s; its retention may be too short: run influx push --all where the campaign was recorded", s.Bucket, name)
	}
	return data, nil
}
