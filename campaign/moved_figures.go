package campaign

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
)

// figure is one thing that an evaluation says of its runs: a [Moved] without its values.
type figure = Moved

// figures are in the order shown: the weightiest first.
type figures struct {
	order  []figure
	values map[figure]string
}

func (f *figures) add(of, name, field, value string) {
	f.put(figure{Of: of, Name: name, Field: field}, value)
}

func (f *figures) put(one figure, value string) {
	if f.values == nil {
		f.values = map[figure]string{}
	}
	f.order, f.values[one] = append(f.order, one), value
}

// rounded has two decimals more than any report, and none of the noise of arithmetic.
func rounded[T ~float64](value *T) string {
	if value == nil {
		return ""
	}
	// Adding 0 takes the sign off −0.
	return strconv.FormatFloat(math.Round(float64(*value)*1e4)/1e4+0, 'f', -1, 64)
}

// chiefFigures leaves out what has no run yet, so that planning a test asks for no reason.
func chiefFigures(e *Evaluation) (f figures) {
	runs := e.Runs()
	if len(runs) == 0 {
		return f
	}
	if e.Inputs.Simulated {
		f.add("campaign", "", "simulated", "simulated")
	}
	f.add("campaign", "", "complete", map[bool]string{true: "complete", false: "incomplete"}[e.Complete])
	for _, r := range requirementsOf(e) {
		f.add("requirement", cmp.Or(r.Name, r.Source), "verdict", string(r.Verdict))
		eachLine(r, func(line figure, j analysis.Judgement) {
			line.Field = "limit"
			f.put(line, rounded(j.Limit))
			line.Field = "verdict"
			f.put(line, string(j.Verdict))
		})
	}
	for _, load := range e.Loads {
		f.add("load", load.ID, "lambda_pct", rounded(load.LambdaPct))
		f.add("load", load.ID, "braked_mass_t", rounded(load.BrakedMassT))
		f.add("load", load.ID, "marked_mass_t", rounded(load.MarkedMassT))
	}
	for _, series := range e.Series {
		if len(series.Runs) == 0 {
			continue
		}
		f.add("series", series.ID, "status", string(series.Status))
		f.add("series", series.ID, "mean_m", rounded(series.MeanM))
		f.add("series", series.ID, "corrected_mean_m", rounded(series.CorrectedMeanM))
		f.add("series", series.ID, "lambda_pct", rounded(series.LambdaPct))
	}
	for _, run := range runs {
		key := e.Key(run.Run)
		f.add("run", key, "series", run.Series)
		f.add("run", key, "status", string(run.Status))
		f.add("run", key, "speed_kmh", rounded(run.SpeedKmh))
		f.add("run", key, "distance_m", rounded(run.DistanceM))
		f.add("run", key, "corrected_m", rounded(run.CorrectedM))
	}
	return f
}

// furtherFigures are the rest that a report gives. Most move with the chief ones, but each can also move alone.
func furtherFigures(e *Evaluation) (f figures) {
	if len(e.Runs()) == 0 {
		return f
	}
	for _, r := range requirementsOf(e) {
		eachLine(r, func(line figure, j analysis.Judgement) {
			line.Field = "value"
			f.put(line, rounded(j.Value))
		})
	}
	for _, info := range e.Information {
		info.EachResult(func(line string, q analysis.Quantity, value *float64) {
			f.put(figure{Of: "requirement", Name: info.Name, Line: line, Quantity: string(q), Field: "value"}, rounded(value))
		})
	}
	for _, load := range e.Loads {
		f.add("load", load.ID, "test_braked_mass_t", rounded(load.TestBrakedMassT))
	}
	for _, series := range e.Series {
		if p := series.Performance; p != nil && len(series.Runs) > 0 {
			f.add("series", series.ID, "filling_time_s", rounded(p.FillingTimeS))
			f.add("series", series.ID, "equivalent_time_s", rounded(p.EquivalentTimeS))
			f.add("series", series.ID, "dry_distance_m", rounded(p.DryM))
			f.add("series", series.ID, "humid_distance_m", rounded(p.HumidM))
			f.add("series", series.ID, "degraded_distance_m", rounded(p.DegradedM))
			f.add("series", series.ID, "adhesion_pct", rounded(p.AdhesionPct))
		}
	}
	for _, budget := range e.Dossier.Uncertainty {
		one := figure{Of: "series", Name: budget.Series, Field: "expanded", Quantity: budget.Quantity}
		if budget.Load != "" {
			one.Of, one.Name = "load", budget.Load
		}
		f.put(one, rounded(budget.Expanded))
	}
	for _, run := range e.Runs() {
		f.add("run", e.Key(run.Run), "filling_time_s", rounded(run.FillingTimeS))
		f.add("run", e.Key(run.Run), "equivalent_time_s", rounded(run.EquivalentTimeS))
	}
	return f
}

// cylinderFigures are as the report prints them, since a trigger that moves changes their last digits.
func cylinderFigures(e *Evaluation) (f figures) {
	for _, run := range e.Runs() {
		if run.Stop != nil && run.Stop.CylinderBar != nil {
			f.add("run", e.Key(run.Run), "cylinder_bar", fmt.Sprintf("%.2f", *run.Stop.CylinderBar))
		}
	}
	return f
}

func requirementsOf(e *Evaluation) []analysis.Requirement {
	return cmp.Or(e.Compliance, &analysis.Compliance{}).Requirements
}

// eachLine visits those that have been judged. They are named without words, since the record has no language.
func eachLine(r analysis.Requirement, visit func(figure, analysis.Judgement)) {
	signs := map[analysis.Bound]string{analysis.AtLeast: "≥", analysis.AtMost: "≤", analysis.Below: "<"}
	seen := map[figure]int{}
	for _, j := range r.Lines {
		if j.Value == nil && j.Verdict == analysis.NotAssessed {
			continue
		}
		name := cmp.Or(j.Series, j.Load)
		if j.Band != nil {
			name += fmt.Sprintf(" %g–%g km/h", j.Band.FromKmh, j.Band.ToKmh)
		}
		line := figure{Of: "requirement", Name: cmp.Or(r.Name, r.Source), Quantity: string(j.Quantity)}
		line.Line = strings.TrimSpace(name + " " + signs[j.Bound])
		seen[line]++
		if seen[line] > 1 {
			line.Line += fmt.Sprintf(" (%d)", seen[line])
		}
		visit(line, j)
	}
}
