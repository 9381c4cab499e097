package campaign

import (
	"bytes"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
)

// InputChecksums lists the SHA-256 of every file that the evaluation was derived from, as
// sha256sum would in the campaign's folder. A journal that is growing is taken as far as it then went.
func (e *Evaluation) InputChecksums() ([]byte, error) {
	evaluated := map[string]bool{}
	for _, run := range e.Runs() {
		evaluated[run.ID] = true
	}
	// A recorder may have saved a run, or carried the wind over to one, while the evaluation was under way.
	var files []store.Input
	for _, file := range e.inputs {
		if id := runOf(file); id != "" && !evaluated[id] {
			continue
		}
		if file.Path == store.AmendmentsFile {
			lengthBytes, longer := lengthOfLines(filepath.Join(e.dir, file.Path), len(e.Amendments))
			if longer && lengthBytes == 0 {
				continue
			} else if longer {
				file = cut(file, lengthBytes)
			}
		}
		files = append(files, file)
	}
	return checksums(e.dir, files)
}

func checksums(dir string, files []store.Input) ([]byte, error) {
	entries := make([]manifest.Entry, len(files))
	err := forEach(len(entries), func(i int) (err error) {
		file := files[i]
		entries[i], err = manifest.Read(dir, file.Path, file.Info.Size())
		_, isCut := file.Info.(beginning)
		if err != nil || file.Grows() || isCut {
			return err
		}
		name := filepath.Join(dir, filepath.FromSlash(file.Path))
		now, err := os.Stat(name)
		if err != nil || now.Size() != file.Info.Size() || !now.ModTime().Equal(file.Info.ModTime()) {
			return words.Errorf("%s was changed while the report was being made; make it again", name)
		}
		return nil
	})
	return manifest.Format(entries), err
}

// runOf returns the ID of the run whose folder a file is in, or nothing.
func runOf(file store.Input) string {
	id, inRuns := strings.CutPrefix(path.Dir(file.Path), store.RunsDir+"/")
	if !inRuns || path.Base(file.Path) != store.RunFile {
		return ""
	}
	return id
}

// beginning describes the first bytes of a file that has been added to.
type beginning struct {
	fs.FileInfo
	lengthBytes int64
}

func (b beginning) Size() int64 { return b.lengthBytes }

func cut(file store.Input, lengthBytes int64) store.Input {
	return store.Input{Path: file.Path, Info: beginning{file.Info, lengthBytes}}
}

// lengthOfLines returns that of a record's first entries, if it has more. What a recorder has added to is UTF-8.
func lengthOfLines(name string, entries int) (lengthBytes int64, longer bool) {
	content, _ := atomicfile.Read(name)
	for line := range bytes.Lines(content) {
		if bytes.HasPrefix(line, []byte(`{"`)) && entries == 0 {
			return lengthBytes, true
		}
		if bytes.Contains(line, []byte("{")) {
			entries--
		}
		lengthBytes += int64(len(line))
	}
	return lengthBytes, false
}
