package campaign

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// files are the names of those that the report takes in, as they are written.
func (d Declared) files() []string {
	names := []string{d.Report.Logo, d.Report.AccreditationMark}
	for _, photo := range d.Photos {
		names = append(names, photo.File)
	}
	for _, translation := range d.Translations {
		names = append(names, translation.File)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// inputsOf lists a campaign's files. One for the report that cannot be used is left out: only the report fails for it.
func inputsOf(dir string, settings Settings) ([]store.Input, error) {
	named := []string{settings.Track.Profile}
	for _, name := range settings.files() {
		if file, err := findNamed(dir, name); err == nil {
			named = append(named, file.Path)
		}
	}
	return store.Inputs(dir, named...)
}

// ReadFile returns a file that the settings name for the report, such as a logo, as it was when the campaign was
// evaluated. It is among [Evaluation.InputChecksums]. An error begins with the name.
func (e *Evaluation) ReadFile(name string) ([]byte, error) {
	file, err := findNamed(e.dir, name)
	if err != nil {
		return nil, err
	}
	data, err := readFound(e.dir, name, file)
	if err != nil {
		return nil, err
	}
	isUnchanged := slices.ContainsFunc(e.inputs, func(listed store.Input) bool {
		return listed.Path == file.Path && listed.Info.Size() == int64(len(data)) &&
			listed.Info.ModTime().Equal(file.Info.ModTime())
	})
	if !isUnchanged {
		return nil, words.Errorf("%s was changed while the report was being made; make it again", name)
	}
	return data, nil
}

// ReadFile returns a file of a campaign's folder by a name such as the settings give, even while those are unfinished.
// Neither the name nor a link may lead out of the folder.
func ReadFile(dir, name string) ([]byte, error) {
	file, err := findNamed(dir, name)
	if err != nil {
		return nil, err
	}
	return readFound(dir, name, file)
}

func readFound(dir, name string, file store.Input) ([]byte, error) {
	data, err := os.ReadFile(filepath.Join(dir, filepath.FromSlash(file.Path)))
	if err != nil {
		return nil, words.Errorf("%s cannot be read (%w); check who may read it, or put a copy in its place", name, err)
	}
	return data, nil
}

func findNamed(dir, name string) (store.Input, error) {
	outside := words.Errorf(
		"%s is no file in the campaign's folder; put it there, so that it travels with the campaign", name)
	local := path.Clean(strings.ReplaceAll(name, `\`, "/"))
	if dir == "" || !filepath.IsLocal(filepath.FromSlash(local)) {
		return store.Input{}, outside
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return store.Input{}, err
	}
	defer root.Close()
	local = asOnDisk(root.FS(), local)
	info, err := fs.Stat(root.FS(), local)
	switch {
	case err != nil || !info.Mode().IsRegular():
		return store.Input{}, outside
	case info.Size() > setting.MaxFileBytes:
		return store.Input{}, setting.TooLarge(name)
	}
	file, err := root.Open(local)
	if err != nil {
		return store.Input{}, words.Errorf(
			"%s cannot be read (%w); check who may read it, or put a copy in its place", name, err)
	}
	return store.Input{Path: local, Info: info}, file.Close()
}

// asOnDisk spells a path as the folder does. Windows and macOS disregard case and the form of accents, and a campaign
// from there must have the same inputs elsewhere.
func asOnDisk(folder fs.FS, name string) string {
	found := "."
	for part := range strings.SplitSeq(name, "/") {
		entries, _ := fs.ReadDir(folder, found)
		var alike []string
		for _, entry := range entries {
			if strings.EqualFold(norm.NFC.String(entry.Name()), norm.NFC.String(part)) {
				alike = append(alike, entry.Name())
			}
		}
		if len(alike) == 1 {
			part = alike[0]
		}
		found = path.Join(found, part)
	}
	return found
}
