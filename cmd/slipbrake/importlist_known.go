package main

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/filenames"
)

// readWithFlags returns the runs that read a file with a map, a scale or other files. A folder that has such
// a file can then be imported again as it grows, though that one could not be read without its flags.
func readWithFlags(path, dir string, e *campaign.Evaluation) (ids []string) {
	info, err := os.Stat(path)
	if err != nil {
		return nil
	}
	copies := map[string]bool{}
	isThis := func(file analysis.ReadFile) bool {
		if _, known := copies[file.Path]; !known {
			copies[file.Path] = isCopy(path, info.Size(), filepath.Join(dir, filepath.FromSlash(file.Path)))
		}
		return copies[file.Path]
	}
	for _, run := range e.Runs() {
		if run.Reading == nil {
			continue
		}
		files := run.Reading.Files
		if len(files)+len(files[0].Maps)+len(files[0].Scales) > 1 && slices.ContainsFunc(files, isThis) {
			ids = append(ids, run.ID)
		}
	}
	return ids
}

// warnOfOrder tells where a shell has put run10 before run2, and no date sets that right.
func warnOfOrder(s streams, outcomes []campaign.Imported, e *campaign.Evaluation) {
	var undated []string
	for _, outcome := range outcomes {
		if len(outcome.Added) > 0 && e.Movable(outcome.Added[0]) {
			undated = append(undated, outcome.Name)
		}
	}
	if len(undated) < 2 || !slices.IsSorted(undated) {
		return
	}
	for i, name := range filenames.InNaturalOrder(undated) {
		if name != undated[i] {
			s.say("warning: %s has no date, and counts as made before %s, as it was named first; "+
				"if it was not, move its run with amend --after", undated[i], name)
			return
		}
	}
}
