package influx

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	checksums "github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	// blockBytes stays, in base 64, below InfluxDB's limit of 64 KiB on a string.
	blockBytes = 32 << 10
	// manifestPath is that of the list of files, which is sent like one of them.
	manifestPath   = ".manifest"
	manifestFormat = 1
)

// manifest lists the files that make up the campaign. A segment that is still growing has no size.
type manifest struct {
	Format int                `json:"format"`
	Files  map[string]content `json:"files"`
}

type hashedFile struct {
	content
	modified time.Time
}

// listFiles lists the campaign's files, but for the journal, which is sent as it grows.
func (f *Forwarder) listFiles() (map[string]content, error) {
	inputs, err := f.folder.Files(f.settings)
	if err != nil {
		return nil, err
	}
	files, folder := map[string]content{}, os.DirFS(f.folder.Dir())
	for _, input := range inputs {
		if input.InJournal {
			continue
		}
		name, info := input.Path, input.Info
		known := f.hashed[name]
		if !known.modified.Equal(info.ModTime()) || known.Bytes != info.Size() {
			data, err := fs.ReadFile(folder, name)
			if err != nil {
				return nil, err
			}
			known = hashedFile{content{checksums.Sum(data), int64(len(data))}, info.ModTime()}
			f.hashed[name] = known
		}
		files[name] = known.content
	}
	return files, nil
}

// sendSegments sends the bytes that a take has gained, and lists its segments.
func (f *Forwarder) sendSegments(ctx context.Context, take campaign.Take, files map[string]content) error {
	version := strconv.FormatInt(take.Start.UnixNano(), 10)
	for _, name := range take.Paths {
		if f.cursor.Files[name].Version != version {
			f.cursor.Files[name] = content{Version: version}
		}
		if err := f.sendTail(ctx, name, take.Start.UnixNano()); err != nil {
			return err
		}
		if files[name] = f.cursor.Files[name]; !take.Finished {
			files[name] = content{Version: version}
		}
	}
	return nil
}

func (f *Forwarder) sendTail(ctx context.Context, name string, baseNs int64) error {
	sent, local := f.cursor.Files[name], filepath.Join(f.folder.Dir(), filepath.FromSlash(name))
	info, err := os.Stat(local)
	if err != nil || info.Size() <= sent.Bytes {
		return err
	}
	file, err := os.Open(local)
	if err != nil {
		return err
	}
	defer file.Close()
	sent.Bytes, err = f.sendBlocks(ctx, name, content{sent.Version, info.Size()}, file, baseNs, sent.Bytes)
	f.cursor.Files[name] = sent
	return err
}

// sendBlocks sends a file from an offset on, and returns how much of it the server has, even if it fails.
// Each block has a time of its own: the base plus its offset, in nanoseconds.
func (f *Forwarder) sendBlocks(
	ctx context.Context, name string, whole content, file io.ReaderAt, baseNs, offset int64,
) (sentBytes int64, err error) {
	start := head("files", "campaign", f.settings.ID, "path", name, "version", whole.Version)
	for offset < whole.Bytes && err == nil {
		data := make([]byte, min(whole.Bytes-offset, batchBytes*3/4))
		if _, err := io.ReadFull(io.NewSectionReader(file, offset, int64(len(data))), data); err != nil {
			return offset, err
		}
		var lines []byte
		at := offset
		for block := range slices.Chunk(data, blockBytes) {
			lines = base64.StdEncoding.AppendEncode(fmt.Appendf(lines, `%sblock="%d:`, start, at), block)
			lines = fmt.Appendf(lines, "\" %d\n", baseNs+at)
			at += int64(len(block))
		}
		var done int
		done, err = f.send(ctx, lines, words.Say("the file %s", name))
		offset += int64(min(done*blockBytes, len(data)))
	}
	return offset, err
}

// sendData sends a file that does not grow, from where an earlier attempt at the same content ended.
func (f *Forwarder) sendData(ctx context.Context, name string, data []byte, baseNs int64) (whole content, err error) {
	whole = content{checksums.Sum(data), int64(len(data))}
	sent := f.cursor.Files[name]
	if sent.Version != whole.Version {
		sent = content{Version: whole.Version}
	}
	sent.Bytes, err = f.sendBlocks(ctx, name, whole, bytes.NewReader(data), baseNs, sent.Bytes)
	f.cursor.Files[name] = sent
	return whole, err
}

// sendFiles sends the files that have changed, then their list, and last a pointer to the list.
// A pull so finds one whole state of the campaign, however a push was cut off.
func (f *Forwarder) sendFiles(ctx context.Context, files map[string]content) error {
	nowNs := max(time.Now().UnixNano(), f.cursor.ManifestNs+1)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if strings.HasPrefix(name, campaign.JournalDir+"/") || f.cursor.Files[name] == files[name] {
			continue
		}
		data, err := os.ReadFile(filepath.Join(f.folder.Dir(), filepath.FromSlash(name)))
		if errors.Is(err, fs.ErrNotExist) {
			delete(files, name)
			continue
		} else if err != nil {
			return err
		}
		files[name], err = f.sendData(ctx, name, data, nowNs)
		if err != nil {
			return err
		}
	}
	list, err := json.Marshal(manifest{manifestFormat, files})
	version := checksums.Sum(list)
	if err != nil || version == f.cursor.Manifest {
		return err
	}
	if _, err := f.sendData(ctx, manifestPath, list, nowNs); err != nil {
		return err
	}
	if err := f.sendPointer(ctx, version, nowNs); err != nil {
		return err
	}
	f.cursor.Manifest, f.cursor.ManifestNs = version, nowNs
	return nil
}

func (f *Forwarder) sendPointer(ctx context.Context, version string, timeNs int64) error {
	line := fmt.Appendf(nil, "%smanifest=%q %d\n", head("files", "campaign", f.settings.ID), version, timeNs)
	_, err := f.send(ctx, line, words.Say("the list of files"))
	return err
}
