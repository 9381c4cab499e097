package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/filenames"
	"github.com/slipbrake/slipbrake/internal/words"
)

// importList is the recordings that some arguments name, in the order in which they count as made.
type importList struct {
	paths []string
	// passed says what was left out, and why.
	passed []words.Message
	// sifted has the paths that were not named one by one.
	sifted map[string]bool
}

// listImports takes files as they are named, and looks into folders and patterns.
func listImports(arguments []string) (importList, error) {
	list := importList{sifted: map[string]bool{}}
	for _, argument := range arguments {
		if err := list.add(argument, len(arguments) > 1); err != nil {
			return list, err
		}
	}
	if len(list.paths) == 0 {
		return list, words.Errorf("there is no recording in %s; name the files, or the folder that holds them",
			strings.Join(arguments, ", "))
	}
	return list, nil
}

func (l *importList) add(argument string, amongOthers bool) error {
	info, err := os.Stat(argument)
	switch {
	case err != nil && strings.ContainsAny(argument, "*?"):
		return l.addPattern(argument)
	case err == nil && info.IsDir():
		return l.addFolder(argument)
	case err == nil && amongOthers && isCampaignsOwn(argument):
		// The shell has expanded a pattern in the campaign's folder.
	case campaign.IsResultTable(argument):
		return words.Errorf("%s", resultsAdvice(argument))
	default:
		l.keep(argument)
	}
	return nil
}

func (l *importList) keep(path string) {
	if !slices.ContainsFunc(l.paths, func(other string) bool { return filepath.Clean(other) == filepath.Clean(path) }) {
		l.paths = append(l.paths, path)
	}
}

func (l *importList) addPattern(pattern string) error {
	matches := expand(pattern)
	if len(matches) == 0 {
		return words.Errorf("no file matches %s; check the folder and the ending", pattern)
	}
	for _, path := range matches {
		if !isFolder(path) || isCampaignsOwn(path) {
			l.sift(path, matches)
		} else if err := l.addFolder(path); err != nil {
			return err
		}
	}
	return nil
}

func (l *importList) addFolder(dir string) error {
	paths, err := visibleIn(dir)
	for _, path := range paths {
		l.sift(path, paths)
	}
	return err
}

// sift keeps all that may be a recording, so that one which cannot be read stops the import, and is not lost.
func (l *importList) sift(path string, siblings []string) {
	l.sifted[path] = true
	switch {
	case isCampaignsOwn(path):
	case isFolder(path):
		// It may hold another wagon's runs, or rejected ones.
		l.passed = append(l.passed, words.Say("%s is a folder, and was not entered; name it to import its files", path))
	case campaign.IsResultTable(path):
		l.passed = append(l.passed, resultsAdvice(path))
	case campaign.IsNoRecording(path, siblings):
		l.passed = append(l.passed, words.Say("%s is not a recording, and was passed over", path))
	default:
		l.keep(path)
	}
}

func resultsAdvice(path string) words.Message {
	return words.Say("%s is a table of results, and not a recording: "+
		"put its rows in the campaign's runs.csv, with a column for the series, "+
		"or judge it alone with slipbrake evaluate %[1]s --speed KMH", path)
}

// visibleIn lists a folder in the order of the numbers in its names, so run2 comes before run10.
func visibleIn(dir string) (paths []string, err error) {
	entries, err := os.ReadDir(filepath.Clean(dir))
	for _, entry := range slices.DeleteFunc(entries, isHiddenOrSystem) {
		paths = append(paths, filepath.Join(dir, entry.Name()))
	}
	return filenames.InNaturalOrder(paths), err
}

func isHiddenOrSystem(entry fs.DirEntry) bool {
	return filenames.IsSystems(entry.Name()) || hasHiddenMark(entry)
}

// expand knows * and ?, in any part of a path. As on Windows, case does not matter, and a bracket is itself.
func expand(pattern string) (matches []string) {
	pattern = filepath.Clean(pattern)
	if _, err := os.Stat(pattern); err == nil {
		return []string{pattern}
	}
	dir, name := filepath.Dir(pattern), filepath.Base(pattern)
	if !strings.ContainsAny(pattern, "*?") || dir == pattern {
		return nil
	}
	wildcards := strings.NewReplacer(`\*`, ".*", `\?`, ".")
	fits, err := regexp.Compile("(?is)^" + wildcards.Replace(regexp.QuoteMeta(name)) + "$")
	if err != nil {
		return nil
	}
	for _, parent := range expand(dir) {
		// What is no folder holds no match.
		paths, _ := visibleIn(parent)
		for _, path := range paths {
			if fits.MatchString(filepath.Base(path)) {
				matches = append(matches, path)
			}
		}
	}
	return matches
}

// isCampaignsOwn says that a file or folder is part of the campaign in whose folder it lies.
func isCampaignsOwn(path string) bool {
	folder, err := campaign.Open(filepath.Dir(path))
	if err != nil {
		return false
	}
	settings, _ := folder.Settings()
	own := []string{
		campaign.SettingsFile, campaign.JournalDir, campaign.RunsDir, "imports", "report",
		"amendments.jsonl", "edits.jsonl", "runs.csv", "runs.xlsx", settings.Track.Profile,
	}
	return slices.ContainsFunc(own, func(name string) bool { return strings.EqualFold(name, filepath.Base(path)) })
}
