package workbook

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// The counts of S.3.1.2.
const leastRunsToCheck, leastRunsToReject, runsToInterrupt = 4, 5, 10

// steps shows the criteria after each run that entered. An outlier is rejected on the runs made
// up to then, so the final mean alone can neither explain the rejection nor check it.
func (s *seriesSheet) steps() {
	var t table
	var kept []int
	for i, run := range s.result.Runs {
		if !entered(run) {
			continue
		}
		if kept = append(kept, i); len(kept) < leastRunsToCheck {
			continue
		}
		if t.sheet == nil {
			across(s.sheet, sheet.Heading, s.Text("The criteria after each run (S.3.1.2)"))
			t = s.newTable(s.sheet, []int{2}, "After run", "Runs kept, n", "Mean (m)", "σ (m)", "Scatter (%)", "Criterion 1",
				"Furthest s_e (m)", "|s_e − s| (m)", "1.95 · σ (m)", "Criterion 2", "Decision still holds", "Stored decision")
		}
		kept = s.step(t, kept)
	}
}

func entered(run analysis.RunResult) bool {
	return run.Status == analysis.Valid || run.Status == analysis.Outlier
}

// step adds the row for the last of the kept runs, and returns those that are kept after it.
func (s *seriesSheet) step(t table, kept []int) []int {
	distances := make([]float64, len(kept))
	for k, i := range kept {
		distances[k] = float64(*s.result.Runs[i].CorrectedM)
	}
	meanM, sigmaM := stat.PopMeanStdDev(distances, nil)
	furthestM := slices.Min(distances)
	if longestM := slices.Max(distances); longestM-meanM > meanM-furthestM+tolerance {
		furthestM = longestM
	}
	offM, last, cells := math.Abs(furthestM-meanM), kept[len(kept)-1], s.correctedCells(kept)

	row := t.add(make([]sheet.Cell, 12)...)
	mean, sigma, scatter, first, furthest, off, limit, second, holds, decision := row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10], row[11]
	row[0].Set(text(s.result.Runs[last].ID))
	row[1].Set(live(len(kept), 0, "COUNT(%s)", cells))
	mean.Set(live(meanM, 2, "AVERAGE(%s)", cells))
	sigma.Set(live(sigmaM, 2, "STDEVP(%s)", cells))
	scatter.Set(live(100*sigmaM/meanM, 2, "100*%s/%s", sigma, mean))
	first.Set(s.metOrNot(when(scatter.Number() <= 3+tolerance, "%s<=3+%s", scatter, toleranceText)))
	furthest.Set(live(furthestM, 2, "IF(MAX(%s)-%s>%[2]s-MIN(%[1]s)+%[3]s,MAX(%[1]s),MIN(%[1]s))", cells, mean, toleranceText))
	off.Set(live(offM, 2, "ABS(%s-%s)", furthest, mean))
	limit.Set(live(1.95*sigmaM, 2, "1.95*%s", sigma))
	second.Set(s.metOrNot(when(offM <= limit.Number()+tolerance, "%s<=%s+%s", off, limit, toleranceText)))

	var tests []condition
	met := all(calm(first), calm(second))
	switch extreme := kept[slices.Index(distances, furthestM)]; {
	case !calm(second).holds && len(kept) >= leastRunsToReject:
		run := s.result.Runs[extreme]
		decision.Set(text(s.Textf("Run %s is rejected; the criteria stand unmet", run.ID)))
		tests = append(tests, when(run.Status == analysis.Outlier, "%s=%s", furthest, s.runs[extreme][correctedColumn]))
		kept = slices.DeleteFunc(kept, func(i int) bool { return i == extreme })
	case met.holds:
		decision.Set(text(s.Text("No run is rejected; both criteria are met")))
	default:
		decision.Set(text(s.Text("No run is rejected; the criteria stand unmet")))
	}
	// Criterion 2 decides a rejection. Criterion 1 matters only where a verdict hangs on it.
	if tests = append(tests, unchanged(second)); s.decidesVerdict(last) {
		tests = append(tests, unchanged(first))
	}
	holds.Set(s.yesOrNo(all(tests...)))
	s.decisions = append(s.decisions, calm(holds))
	return kept
}

// decidesVerdict says whether the criteria after a run still stood at the end of the series, or
// when ten tests had been performed.
func (s *seriesSheet) decidesVerdict(run int) bool {
	var performed int
	for i, r := range s.result.Runs {
		if i > run && entered(r) {
			return performed >= runsToInterrupt
		}
		if r.Status.Performed() {
			performed++
		}
	}
	return true
}

// correctedCells lists the corrected distances of the runs that are kept so far: those that are kept
// to the end, and the outliers that are still to be rejected. These are few, since a rejection with
// ten tests performed interrupts the series.
func (s *seriesSheet) correctedCells(kept []int) string {
	cells := []string{s.runs[0][keptColumn].To(s.runs[kept[len(kept)-1]][keptColumn])}
	for _, i := range kept {
		if s.result.Runs[i].Status == analysis.Outlier {
			cells = append(cells, s.runs[i][correctedColumn].String())
		}
	}
	return strings.Join(cells, ",")
}
