package influx

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/internal/store"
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
	inputs, err := store.Inputs(f.folder.Dir(), f.settings.Track.Profile)
	if err != nil {
		return nil, err
	}
	files, folder := map[string]content{}, os.DirFS(f.folder.Dir())
	// The index enters no result, but keeps a deleted run's ID from passing to another.
	index := path.Join(store.RunsDir, store.IndexFile)
	if info, err := fs.Stat(folder, index); err == nil {
		inputs = append(inputs, store.Input{Path: index, Info: info})
	}
	for _, input := range slices.DeleteFunc(inputs, store.Input.InJournal) {
		name, info := input.Path, input.Info
		known := f.hashed[name]
		if !known.modified.Equal(info.ModTime()) || known.Bytes != info.Size() {
			data, err := fs.ReadFile(folder, name)
			if err != nil {
				return nil, err
			}
			known = hashedFile{content{store.Sum(data), int64(len(data))}, info.ModTime()}
			f.hashed[name] = known
		}
		files[name] = known.content
	}
	return files, nil
}

func segmentPath(take store.Take, segment int) string {
	return path.Join(store.JournalDir, filepath.Base(take.Path(segment)))
}

// sendSegments sends the bytes that a take has gained, and lists its segments.
func (f *Forwarder) sendSegments(ctx context.Context, take store.Take, finished bool, files map[string]content) error {
	version := strconv.FormatInt(take.Header.StartNs, 10)
	for _, segment := range take.Segments {
		name := segmentPath(take, segment)
		if f.cursor.Files[name].Version != version {
			f.cursor.Files[name] = content{Version: version}
		}
		if err := f.sendTail(ctx, take.Path(segment), name, take.Header.StartNs); err != nil {
			return err
		}
		if files[name] = f.cursor.Files[name]; !finished {
			files[name] = content{Version: version}
		}
	}
	return nil
}

func (f *Forwarder) sendTail(ctx context.Context, local, name string, baseNs int64) error {
	sent := f.cursor.Files[name]
	info, err := os.Stat(local)
	if err != nil || info.Size() <= sent.Bytes {
		return err
	}
	file, err := os.Open(local)
	if err != nil {
		return err
	}
	defer file.Close()
	for sent.Bytes < info.Size() {
		data := make([]byte, min(info.Size()-sent.Bytes, 12*blockBytes))
		if _, err := io.ReadFull(io.NewSectionReader(file, sent.Bytes, int64(len(data))), data); err != nil {
			return err
		}
		if err := f.sendBlocks(ctx, name, sent.Version, baseNs, sent.Bytes, data); err != nil {
			return err
		}
		sent.Bytes += int64(len(data))
		f.cursor.Files[name] = sent
	}
	return nil
}

// sendBlocks gives each block a time of its own: the base plus its offset, in nanoseconds.
func (f *Forwarder) sendBlocks(ctx context.Context, name, version string, baseNs, offset int64, data []byte) error {
	start := head("files", "campaign", f.settings.ID, "path", name, "version", version)
	for batch := range slices.Chunk(data, 12*blockBytes) {
		lines := make([]byte, 0, len(batch)*4/3+12*(len(start)+64))
		for block := range slices.Chunk(batch, blockBytes) {
			lines = base64.StdEncoding.AppendEncode(fmt.Appendf(lines, `%sblock="%d:`, start, offset), block)
			lines = fmt.Appendf(lines, "\" %d\n", baseNs+offset)
			offset += int64(len(block))
		}
		if err := f.send(ctx, lines, "the file "+name); err != nil {
			return err
		}
	}
	return nil
}

// sendFiles sends the files that have changed, then their list, and last a pointer to the list.
// A pull so finds one whole state of the campaign, however a push was cut off.
func (f *Forwarder) sendFiles(ctx context.Context, files map[string]content) error {
	nowNs := max(time.Now().UnixNano(), f.cursor.ManifestNs+1)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if strings.HasPrefix(name, store.JournalDir+"/") || f.cursor.Files[name] == files[name] {
			continue
		}
		data, err := os.ReadFile(filepath.Join(f.folder.Dir(), filepath.FromSlash(name)))
		if errors.Is(err, fs.ErrNotExist) {
			delete(files, name)
			continue
		} else if err != nil {
			return err
		}
		files[name] = content{store.Sum(data), int64(len(data))}
		if err := f.sendBlocks(ctx, name, files[name].Version, nowNs, 0, data); err != nil {
			return err
		}
		f.cursor.Files[name] = files[name]
	}
	list, err := json.Marshal(manifest{manifestFormat, files})
	version := store.Sum(list)
	if err != nil || version == f.cursor.Manifest {
		return err
	}
	if err := f.sendBlocks(ctx, manifestPath, version, nowNs, 0, list); err != nil {
		return err
	}
	pointer := fmt.Appendf(nil, "%smanifest=%q %d\n", head("files", "campaign", f.settings.ID), version, nowNs)
	if err := f.send(ctx, pointer, "the list of files"); err != nil {
		return err
	}
	f.cursor.Manifest, f.cursor.ManifestNs = version, nowNs
	return nil
}
