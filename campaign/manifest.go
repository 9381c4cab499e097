package campaign

import (
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
)

// InputChecksums lists the SHA-256 of every file that the evaluation was derived from, as
// sha256sum would in the campaign's folder. A journal that is growing is taken as far as it then went.
func (e *Evaluation) InputChecksums() ([]byte, error) {
	entries := make([]manifest.Entry, len(e.inputs))
	err := forEach(len(entries), func(i int) (err error) {
		file := e.inputs[i]
		entries[i], err = manifest.Read(e.dir, file.Path, file.Info.Size())
		if err != nil || file.InJournal() {
			return err
		}
		name := filepath.Join(e.dir, filepath.FromSlash(file.Path))
		now, err := os.Stat(name)
		if err != nil || now.Size() != file.Info.Size() || !now.ModTime().Equal(file.Info.ModTime()) {
			return words.Errorf("%s was changed while the report was being made; make it again", name)
		}
		return nil
	})
	return manifest.Format(entries), err
}
