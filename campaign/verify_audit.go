package campaign

import (
	"math"
	"path"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

// audit holds each run.json against the raw data. Such a file only says where a stop is, but one
// that was deleted or edited could hide a run, or cut it short.
type audit struct {
	e       *Evaluation
	saved   []store.Run
	matched []string
	doubts  []words.Message
}

func (a *audit) doubt(format string, args ...any) {
	a.doubts = append(a.doubts, words.Say(format, args...))
}

// match returns the saved run that is a stop of the raw data, and compares their figures.
func (a *audit) match(source words.Message, stop store.Run) (store.Run, bool) {
	// An earlier method cut other windows, which give slightly other estimates of the noise.
	const windowShare = 0.001
	i := slices.IndexFunc(a.saved, func(run store.Run) bool {
		return run.Is(stop, stopOf(a.e, run)) && !slices.Contains(a.matched, run.ID)
	})
	if i < 0 {
		a.doubt("%s holds a stop of %.1f m from %.1f km/h that is no run of the campaign", source, stop.First.DistanceM, stop.First.SpeedKmh)
		return store.Run{}, false
	}
	saved := a.saved[i]
	a.matched = append(a.matched, saved.ID)
	run, _ := a.e.Run(saved.ID)
	// Each of these amendments can move the distance.
	amended := changesByRun(a.e.Amendments)[saved.ID]
	moved := amended[FieldTrigger].New != "" || amended[FieldSeries].New != "" || amended[FieldTrust].New != ""
	if want := stop.First.DistanceM; !moved && run.Stop != nil && run.Stop.TriggerSource != analysis.FromSpeed && math.Abs(float64(run.Stop.DistanceM-want)) > windowShare*float64(want) {
		a.doubt("%s makes run %s %.1f m, but %s gives %.1f m", runFile(saved), saved.ID, run.Stop.DistanceM, source, want)
	}
	return saved, true
}

func runFile(run store.Run) string { return path.Join(store.RunsDir, run.ID, store.RunFile) }

func (a *audit) journal(found []store.Run) {
	for _, stop := range found {
		source := words.Say("take %d of the journal", stop.Take)
		saved, there := a.match(source, stop)
		switch {
		case !there:
		case saved.Chosen != stop.Chosen || stop.Chosen && saved.Series != stop.Series:
			a.doubt("%s puts run %s in series %q by another choice than %s records", runFile(saved), saved.ID, saved.Series, source)
		case saved.Simulated != stop.Simulated:
			a.doubt("%s and %s disagree on whether run %s is simulated", runFile(saved), source, saved.ID)
		}
	}
}

func (a *audit) imports(s *store.Store) {
	var used []string
	for i, first := range a.saved {
		for _, reading := range first.Readings() {
			for _, file := range reading.Files {
				used = append(used, file.Path)
			}
		}
		sameFiles := func(run store.Run) bool { return run.Take == 0 && run.From(first.Files) }
		if first.Take != 0 || slices.ContainsFunc(a.saved[:i], sameFiles) {
			continue
		}
		// A file that is damaged or cannot be measured shows in its runs' findings.
		reading, err := s.Originals(first.Files)
		if err != nil {
			continue
		}
		runs, _ := reading.Runs(s.Options(first.Series))
		for _, found := range a.withoutOthers(first, runs) {
			// Importing passes over a stop that an earlier file has brought.
			broughtBefore := func(run store.Run) bool {
				// It may since have been read anew.
				isCopy := func(one store.Run) bool { return !run.SharesFile(found) && one.HasCopy(found, nil) }
				return run.HasCopy(found, stopOf(a.e, run)) || slices.ContainsFunc(run.Readings(), isCopy)
			}
			if slices.ContainsFunc(a.saved, broughtBefore) {
				continue
			}
			saved, there := a.match(words.Verbatim(first.Files[0].Path), found)
			if there && saved.Simulated != found.Simulated {
				a.doubt("%s and %s disagree on whether run %s is simulated",
					runFile(saved), first.Files[0].Path, saved.ID)
			}
		}
	}
	for _, file := range a.e.inputs {
		if strings.HasPrefix(file.Path, store.ImportsDir+"/") && !slices.Contains(used, file.Path) {
			a.doubt("%s was imported, but no run of the campaign comes from it", file.Path)
		}
	}
}

// withoutOthers drops the stops of one reading whose runs are read in another way. The times of two
// readings may differ, so only their number tells. Each of those runs is checked with its own reading.
func (a *audit) withoutOthers(one store.Run, stops []store.Run) []store.Run {
	others, anyReread := 0, false
	for _, run := range a.saved {
		if run.SharesFile(one) && !run.From(one.Files) {
			others++
		}
		anyReread = anyReread || run.SharesFile(one) && run.IsReread()
	}
	own := slices.DeleteFunc(slices.Clone(stops), func(stop store.Run) bool {
		return !slices.ContainsFunc(a.saved, func(run store.Run) bool { return run.Is(stop, stopOf(a.e, run)) })
	})
	if anyReread && len(stops)-len(own) <= others {
		return own
	}
	return stops
}
