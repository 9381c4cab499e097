// Package advice words what a campaign needs next, alike for the terminal and the console.
package advice

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Next returns sentences on what a series needs, or none if it is not open. A watered series has
// none either: its reason says all that it needs, and it is never interrupted (SAM F005 A1.1).
func Next(s analysis.SeriesResult) []words.Message {
	next := s.Next
	if next == nil || s.Watered {
		return nil
	}
	var lines []words.Message
	switch least := next.LeastRuns; {
	case least == nil:
		lines = append(lines,
			words.Say("No further runs were found that would get the series accepted before it is interrupted."))
	case *least == 1:
		lines = append(lines, words.Say("At least 1 more run is needed."),
			words.Say("The next run gets the series accepted if its corrected distance is %s.", ranges(next.Accepting)))
	default:
		lines = append(lines,
			words.Say("At least %d more runs are needed: no single run can get the series accepted.", *least))
	}
	switch next.RunsLeft {
	case 0:
		return append(lines,
			words.Say("Ten runs have been performed: one that leaves the criteria unmet interrupts the series."))
	case 1:
		return append(lines, words.Say("1 run is left before the ten-run interruption."))
	}
	return append(lines, words.Say("%d runs are left before the ten-run interruption.", next.RunsLeft))
}

// ranges rounds inwards, so that every distance which it names is accepted.
func ranges(all []analysis.Interval) words.Message {
	var texts []words.Message
	for _, r := range all {
		from, to := math.Ceil(10*float64(r.FromM))/10, math.Floor(10*float64(r.ToM))/10
		switch {
		case r.FromM == 0:
			texts = append(texts, words.Say("of any length"))
		case from < to:
			texts = append(texts, words.Say("from %.1f to %.1f m", from, to))
		default:
			texts = append(texts, words.Say("almost exactly %.2f m", (r.FromM+r.ToM)/2))
		}
	}
	readAlike := func(a, b words.Message) bool { return a.String() == b.String() }
	return words.Join(slices.CompactFunc(texts, readAlike), ", or ")
}

// Task is a test that is still to be made: runs of a Series, or else a series for a Gap, or else a load state.
type Task struct {
	words.Message
	Series string
	Gap    *analysis.SeriesGap
}

// Tasks lists the series and load states that are still to be tested.
func Tasks(r analysis.Result) (tasks []Task) {
	gaps := r.Inputs.Gaps(r.Interrupted()).Series
	for _, load := range r.Loads {
		for _, s := range r.Series {
			if s.Load == load.ID && s.Status == analysis.MoreRunsNeeded {
				said := words.Say("series %s (load %s, %g km/h): %s", s.ID, s.Load, s.SpeedKmh, need(s))
				tasks = append(tasks, Task{Message: said, Series: s.ID})
			}
		}
		for _, gap := range gaps {
			if gap.Load == load.ID {
				said := words.Say("a new series for load %s at %g km/h: add it to campaign.toml", load.ID, gap.SpeedKmh)
				tasks = append(tasks, Task{Message: said, Gap: &gap})
			}
		}
	}
	for _, f := range r.Findings {
		if f.Code == "load-state-missing" {
			tasks = append(tasks, Task{Message: f.Words()})
		}
	}
	return tasks
}

// Remaining words the tasks.
func Remaining(r analysis.Result) (lines []words.Message) {
	for _, task := range Tasks(r) {
		lines = append(lines, task.Message)
	}
	return lines
}

func need(s analysis.SeriesResult) words.Message {
	switch {
	case s.Next == nil:
		return s.Why()
	case s.Next.LeastRuns == nil:
		return words.Say("expect it to be interrupted")
	case *s.Next.LeastRuns == 1:
		return words.Say("at least 1 run")
	}
	return words.Say("at least %d runs", *s.Next.LeastRuns)
}
