package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Input is a file that results are derived from, as it stood when it was listed.
type Input struct {
	// Path has forward slashes, and is relative to the campaign's folder.
	Path string
	Info fs.FileInfo
}

// InJournal says that the file may still be growing.
func (i Input) InJournal() bool { return path.Dir(i.Path) == JournalDir }

// Grows says that the file is only ever added to, and that a recorder may be doing so.
func (i Input) Grows() bool { return i.InJournal() || i.Path == SnapshotsFile }

// IsTypedTable says whether a path is that of the typed results.
func IsTypedTable(name string) bool {
	return strings.EqualFold(name, "runs.csv") || strings.EqualFold(name, "runs.xlsx")
}

// Inputs is the one list of a campaign's files, in the order of their paths: what a report vouches
// for, InfluxDB keeps and the console watches. Named are those that the settings name.
// It leaves out what is derived, such as a run's trace, and what the program never reads.
func Inputs(dir string, named ...string) ([]Input, error) {
	// The patterns are well formed, and a folder that cannot be read holds no match.
	matches := func(pattern string) []string {
		names, _ := fs.Glob(os.DirFS(dir), pattern)
		return names
	}
	names := slices.Concat(
		[]string{SettingsFile, AmendmentsFile, EditsFile, SnapshotsFile},
		slices.DeleteFunc(matches("*"), func(name string) bool { return !IsTypedTable(name) }),
		slices.DeleteFunc(matches(JournalDir+"/*.sbj"), isHidden),
		withoutStrays(dir, matches(ImportsDir+"/*/*")),
		matches(RunsDir+"/*/"+RunFile),
	)
	for _, name := range named {
		names = append(names, path.Clean(strings.ReplaceAll(name, `\`, "/")))
	}
	slices.Sort(names)
	var inputs []Input
	for _, name := range slices.Compact(names) {
		if !filepath.IsLocal(name) {
			continue
		}
		info, err := os.Stat(filepath.Join(dir, filepath.FromSlash(name)))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		if err == nil && info.Mode().IsRegular() {
			inputs = append(inputs, Input{name, info})
		}
	}
	return inputs, nil
}

func isHidden(name string) bool { return strings.HasPrefix(path.Base(name), ".") }

// withoutStrays drops the hidden files that no run comes from: a file manager's, or those still being written.
func withoutStrays(dir string, imported []string) []string {
	if !slices.ContainsFunc(imported, isHidden) {
		return imported
	}
	// A run that cannot be read stops the evaluation, which says why.
	runs, _ := (&Store{Dir: dir}).Runs()
	used := map[string]bool{}
	for _, run := range runs {
		for _, file := range run.Files {
			used[file.Path] = true
		}
	}
	// A new reading names its files in the record of amendments.
	record, _ := os.ReadFile(filepath.Join(dir, AmendmentsFile))
	return slices.DeleteFunc(imported, func(name string) bool {
		quoted, _ := json.Marshal(name)
		return isHidden(name) && !used[name] && !bytes.Contains(record, quoted)
	})
}
