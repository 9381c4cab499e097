// Package advice words what a campaign needs next, alike for the terminal and the console.
package advice

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
)

// Next returns sentences on what a series needs, or none if it is not open. A watered series has
// none either: its reason says all that it needs, and it is never interrupted (SAM F005 A1.1).
func Next(s analysis.SeriesResult) []string {
	next := s.Next
	if next == nil || s.Watered {
		return nil
	}
	var lines []string
	switch least := next.LeastRuns; {
	case least == nil:
		lines = append(lines, "No further runs were found that would get the series accepted before it is interrupted.")
	case *least == 1:
		lines = append(lines, "At least 1 more run is needed.", "The next run gets the series accepted if its corrected distance is "+ranges(next.Accepting)+".")
	default:
		lines = append(lines, fmt.Sprintf("At least %d more runs are needed: no single run can get the series accepted.", *least))
	}
	switch next.RunsLeft {
	case 0:
		return append(lines, "Ten runs have been performed: one that leaves the criteria unmet interrupts the series.")
	case 1:
		return append(lines, "1 run is left before the ten-run interruption.")
	}
	return append(lines, fmt.Sprintf("%d runs are left before the ten-run interruption.", next.RunsLeft))
}

// ranges rounds inwards, so that every distance which it names is accepted.
func ranges(all []analysis.Interval) string {
	var texts []string
	for _, r := range all {
		from, to := math.Ceil(10*float64(r.FromM))/10, math.Floor(10*float64(r.ToM))/10
		switch {
		case r.FromM == 0:
			texts = append(texts, "of any length")
		case from < to:
			texts = append(texts, fmt.Sprintf("from %.1f to %.1f m", from, to))
		default:
			texts = append(texts, fmt.Sprintf("almost exactly %.2f m", (r.FromM+r.ToM)/2))
		}
	}
	return strings.Join(slices.Compact(texts), ", or ")
}

// Remaining lists the series and load states that are still to be tested.
func Remaining(r analysis.Result) (lines []string) {
	for _, load := range r.Loads {
		var covered []analysis.KmH
		for _, s := range r.Series {
			if s.Load != load.ID || s.Status == analysis.Interrupted {
				continue
			}
			if covered = append(covered, s.SpeedKmh); s.Status == analysis.MoreRunsNeeded {
				lines = append(lines, fmt.Sprintf("series %s (load %s, %g km/h): %s", s.ID, s.Load, s.SpeedKmh, need(s)))
			}
		}
		for _, speed := range load.RequiredSpeedsKmh {
			if !slices.Contains(covered, speed) {
				lines = append(lines, fmt.Sprintf("a new series for load %s at %g km/h: add it to campaign.toml", load.ID, speed))
			}
		}
	}
	for _, f := range r.Findings {
		if f.Code == "load-state-missing" {
			lines = append(lines, f.Message)
		}
	}
	return lines
}

func need(s analysis.SeriesResult) string {
	switch {
	case s.Next == nil:
		return s.Reason
	case s.Next.LeastRuns == nil:
		return "expect it to be interrupted"
	case *s.Next.LeastRuns == 1:
		return "at least 1 run"
	}
	return fmt.Sprintf("at least %d runs", *s.Next.LeastRuns)
}
