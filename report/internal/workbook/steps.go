package workbook

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// steps shows the criteria after each run that entered. An outlier is rejected on the runs made
// up to then, so the final mean alone can neither explain the rejection nor check it.
func (s *seriesSheet) steps() {
	if len(s.result.Steps) == 0 {
		return
	}
	across(s.sheet, sheet.Heading, s.Text("The criteria after each run (S.3.1.2)"))
	t := s.newTable(s.sheet, []int{2}, "After run", "Runs kept, n", "Mean (m)", "σ (m)", "Scatter (%)", "Criterion 1",
		"Furthest s_e (m)", "|s_e − s| (m)", "1.95 · σ (m)", "Criterion 2", "Decision still holds", "Stored decision")
	var rejected []int
	for _, step := range s.result.Steps {
		var kept []int
		for i, run := range s.result.Runs[:step.After+1] {
			if entered(run) && !slices.Contains(rejected, i) {
				kept = append(kept, i)
			}
		}
		s.step(t, step, kept)
		if step.Rejected != nil {
			rejected = append(rejected, *step.Rejected)
		}
	}
}

func entered(run analysis.RunResult) bool {
	return run.Status == analysis.Valid || run.Status == analysis.Outlier
}

// step adds a row, with formulas over the runs that were kept until then.
func (s *seriesSheet) step(t table, step analysis.Step, kept []int) {
	cells := s.correctedCells(kept)

	row := t.add(make([]sheet.Cell, 12)...)
	mean, sigma, scatter, first, furthest, off, limit, second, holds, decision := row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10], row[11]
	row[0].Set(text(s.result.Runs[step.After].ID))
	row[1].Set(live(len(kept), 0, "COUNT(%s)", cells))
	mean.Set(live(step.MeanM, 2, "AVERAGE(%s)", cells))
	sigma.Set(live(step.SigmaM, 2, "STDEVP(%s)", cells))
	scatter.Set(live(step.ScatterPct, digits.Scatter(step.Criteria, s.e.Rules), "100*%s/%s", sigma, mean))
	first.Set(s.criterion1(step.Criteria, scatter))
	furthest.Set(live(step.FurthestM, 2, "IF(MAX(%s)-%s>%[2]s-MIN(%[1]s)+%[3]s,MAX(%[1]s),MIN(%[1]s))", cells, mean, toleranceText))
	off.Set(live(step.ExtremeM, digits.Extreme(step.Criteria), "ABS(%s-%s)", furthest, mean))
	limit.Set(s.extremeLimit(step.Criteria, sigma))
	second.Set(s.criterion2(step.Criteria, off, limit))

	var tests []condition
	switch {
	case step.Rejected != nil:
		run := s.result.Runs[*step.Rejected]
		decision.Set(text(s.Textf("Run %s is rejected; the criteria stand unmet", run.ID)))
		tests = append(tests, when(true, "%s=%s", furthest, s.runs[*step.Rejected][correctedColumn]))
	case step.ScatterMet && step.ExtremeMet:
		decision.Set(text(s.Text("No run is rejected; both criteria are met")))
	default:
		decision.Set(text(s.Text("No run is rejected; the criteria stand unmet")))
	}
	// Criterion 2 decides a rejection. Criterion 1 matters only where a verdict hangs on it.
	tests = append(tests, unchanged(second))
	if s.decidesVerdict(step.After) {
		tests = append(tests, unchanged(first))
	}
	holds.Set(s.yesOrNo(all(tests...)))
	s.decisions = append(s.decisions, calm(holds))
}

// decidesVerdict says whether the criteria after a run still stood at the end of the series, or
// when ten tests had been performed.
func (s *seriesSheet) decidesVerdict(run int) bool {
	var performed int
	for i, r := range s.result.Runs {
		if i > run && entered(r) {
			return performed >= s.e.Rules.RunsToInterrupt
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
