package campaign

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/store"
)

// inputFile is a file that results are derived from, as it stood when it was listed.
type inputFile struct {
	path string
	info fs.FileInfo
}

// namedFiles are the files that the settings refer to.
func (s Settings) namedFiles() []string { return []string{s.Track.Profile} }

// listInputs leaves out what is derived, such as a run's trace, and what the program never reads.
func listInputs(dir string, named []string) ([]inputFile, error) {
	var paths []string
	for _, name := range named {
		if name = path.Clean(strings.ReplaceAll(name, `\`, "/")); filepath.IsLocal(name) {
			paths = append(paths, name)
		}
	}
	for _, pattern := range []string{
		store.SettingsFile, store.AmendmentsFile, "[rR][uU][nN][sS].[cC][sS][vV]", "[rR][uU][nN][sS].[xX][lL][sS][xX]",
		store.JournalDir + "/*.sbj", store.ImportsDir + "/*/*", store.RunsDir + "/*/" + store.RunFile,
	} {
		matches, err := fs.Glob(os.DirFS(dir), pattern)
		if err != nil {
			return nil, err
		}
		// Hidden files are a file manager's, or are still being written.
		paths = append(paths, slices.DeleteFunc(matches, func(name string) bool { return strings.HasPrefix(path.Base(name), ".") })...)
	}
	slices.Sort(paths)
	var files []inputFile
	for _, name := range slices.Compact(paths) {
		info, err := os.Stat(filepath.Join(dir, filepath.FromSlash(name)))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		} else if err == nil && info.Mode().IsRegular() {
			files = append(files, inputFile{name, info})
		}
	}
	return files, nil
}

// InputChecksums lists the SHA-256 of every file that the evaluation was derived from, as
// sha256sum would in the campaign's folder. A journal that is growing is taken as far as it then went.
func (e *Evaluation) InputChecksums() ([]byte, error) {
	entries := make([]manifest.Entry, len(e.inputs))
	err := forEach(len(entries), func(i int) (err error) {
		file := e.inputs[i]
		if entries[i], err = manifest.Read(e.dir, file.path, file.info.Size()); err != nil || path.Dir(file.path) == store.JournalDir {
			return err
		}
		name := filepath.Join(e.dir, filepath.FromSlash(file.path))
		if now, err := os.Stat(name); err != nil || now.Size() != file.info.Size() || !now.ModTime().Equal(file.info.ModTime()) {
			return fmt.Errorf("%s was changed while the report was being made; make it again", name)
		}
		return nil
	})
	return manifest.Format(entries), err
}
