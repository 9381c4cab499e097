package workbook

import (
	"fmt"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// runRow is the cells of one run, by column.
type runRow []sheet.Ref

const (
	idColumn = iota
	statusColumn
	performedColumn
	inMeanColumn
	speedColumn
	distanceColumn
	gradientColumn
	fillingColumn
	equivalentColumn
	correctedColumn
	pressureColumn
	meanDecelerationColumn
	equivalentDecelerationColumn
	keptColumn
	holdsColumn
)

// column is the range of one column over all runs.
func (s *seriesSheet) column(c int) string { return s.runs[0][c].To(s.runs[len(s.runs)-1][c]) }

func (s *seriesSheet) runTable() {
	across(s.sheet, sheet.Heading, s.Text("Runs, in the order made"))
	if len(s.result.Runs) == 0 {
		across(s.sheet, sheet.Note, s.Text("No run has been made in this series."))
		return
	}
	t := s.newTable(s.sheet, nil, "Run", "Status", "Performed\n(1 = yes)", "In mean\n(1 = yes)", "Speed\nV_meas\n(km/h)", "Distance\ns_meas\n(m)", "Gradient\ni\n(mm/m)",
		"Filling time\nt_s\n(s)", "Build-up\nt_e\n(s)", "Corrected\ns_corr (m)\nS.3.2.1",
		"Cylinder\np_C\n(bar)", "Mean deceleration\na_m (m/s²)", "Built-up deceleration\na_e (m/s²)",
		"Kept for the mean (m)", "Status still holds", "Why, and where from")
	for _, run := range s.result.Runs {
		status := text(s.Term(string(run.Status)))
		if run.Status != analysis.Valid {
			status.Role = sheet.Result
		}
		row := runRow(t.add(
			s.runName(run), status, oneIf(run.Status.Performed()), oneIf(run.Status == analysis.Valid),
			optional(run.SpeedKmh, digits.Speed(s.e.Result, run, 2)).As(sheet.Input),
			optional(run.DistanceM, 2).As(sheet.Input), s.gradient(run),
			optional(run.FillingTimeS, 2).As(sheet.Input), optional(run.EquivalentTimeS, 2).As(sheet.Input),
			sheet.Cell{}, optional(dossier.CylinderBar(run.Run), 2), sheet.Cell{}, sheet.Cell{},
			sheet.Cell{}, sheet.Cell{}, text(s.remarks(run)),
		))
		s.correct(run, row)
		s.decelerate(run, row)
		if run.Status != analysis.Discarded && run.Status != analysis.AfterInterruption {
			row[holdsColumn].Set(s.yesOrNo(s.statusHolds(run, row)))
		}
		s.runs = append(s.runs, row)
	}
	across(s.sheet, sheet.Note, s.CorrectionFormula(s.plan)+" "+s.Text("The status and the two columns after it are stored decisions."))
	across(s.sheet, sheet.Note, s.RunSymbols(s.result.Runs))
	s.decisions = append(s.decisions, when(true, "COUNTIF(%s,%s)=0", s.column(holdsColumn), sheet.Quote(s.Text("NO"))))
}

func oneIf(set bool) sheet.Cell {
	if set {
		return number(1, 0)
	}
	return number(0, 0)
}

// runName links to the run's trace, if it has one.
func (b *builder) runName(run analysis.RunResult) sheet.Cell {
	name := text(run.ID)
	name.Link = b.traceSheets[b.traces.Of(run)]
	return name
}

func (s *seriesSheet) gradient(run analysis.RunResult) sheet.Cell {
	decimals := digits.Gradient(s.e.Result, run)
	switch {
	case run.GradientSource != "track":
		return optional(run.GradientPermille, decimals).As(sheet.Input)
	case run.Direction == analysis.Decreasing:
		return live(*run.GradientPermille, decimals, "-%s", s.in.gradient)
	}
	return live(*run.GradientPermille, decimals, "%s", s.in.gradient)
}

// correct is S.3.2.1. A missing input gives an empty cell: it is never read as 0.
func (s *seriesSheet) correct(run analysis.RunResult, row runRow) {
	if run.Status == analysis.Discarded {
		return
	}
	corrected := sheet.Cell{Value: "", Decimals: 2, Right: true}
	kept := corrected
	if run.CorrectedM != nil {
		corrected.Value = float64(*run.CorrectedM)
	}
	if run.Status == analysis.Valid {
		kept.Value = corrected.Value
	}
	v, d, i := row[speedColumn], row[distanceColumn], row[gradientColumn]
	weight := fmt.Sprintf("%g*%s", s.e.Rules.GradientFactor, s.rho)
	divisor := fmt.Sprintf("(%s*%s-%s*%s)", weight, s.squared(run, v), i, d)
	corrected.Formula = fmt.Sprintf(`IF(COUNT(%s)<3,"",IF(MIN(%s,%s)<=0,"",%s*%s*%[2]s/%[3]s))`,
		v.To(i), d, divisor, weight, s.squared(run, s.nominal))
	kept.Formula = fmt.Sprintf(`IF(%s=1,%s,"")`, row[inMeanColumn], row[correctedColumn])
	row[correctedColumn].Set(corrected)
	row[keptColumn].Set(kept)
}

// squared is a speed's square, less that of the run's final speed.
func (s *seriesSheet) squared(run analysis.RunResult, speed sheet.Ref) string {
	switch {
	case run.FinalSpeedKmh == nil:
		return fmt.Sprintf("%s^2", speed)
	case *run.FinalSpeedKmh == s.plan.FinalSpeedKmh && s.final.Exists():
		return fmt.Sprintf("(%s^2-%s^2)", speed, s.final)
	}
	return fmt.Sprintf("(%s^2-%g^2)", speed, *run.FinalSpeedKmh)
}

// decelerate is [dossier.Decelerations].
func (s *seriesSheet) decelerate(run analysis.RunResult, row runRow) {
	v, d, te := row[speedColumn], row[distanceColumn], row[equivalentColumn]
	over := func(value *float64, metres, lacking string) sheet.Cell {
		if value == nil {
			return sheet.Cell{}
		}
		return live(*value, 3, `IF(%s,"",IF(%s<=0,"",%s/3.6^2/(2*%[2]s)))`, lacking, metres, s.squared(run, v))
	}
	meanMps2, equivalentMps2 := dossier.Decelerations(run.Run)
	row[meanDecelerationColumn].Set(over(meanMps2, d.String(), fmt.Sprintf("COUNT(%s,%s)<2", v, d)))
	row[equivalentDecelerationColumn].Set(
		over(equivalentMps2, fmt.Sprintf("(%s-%s/3.6*%s)", d, v, te), fmt.Sprintf("COUNT(%s,%s,%s)<3", v, d, te)))
}

// statusHolds repeats the tests of S.3.2.1 a and b that gave the run its status.
func (s *seriesSheet) statusHolds(run analysis.RunResult, row runRow) condition {
	onSpeed := when(run.Status != analysis.OffSpeed, "ABS(%s-%s)<=%s+%s", row[speedColumn], s.nominal, s.speedWindow, toleranceText)
	level := when(run.Status != analysis.TooSteep, "ABS(%s)<%s-%s", row[gradientColumn], s.gradientLimit, toleranceText)
	if s.result.GradientLimit.Included {
		level.formula = fmt.Sprintf("ABS(%s)<=%s+%s", row[gradientColumn], s.gradientLimit, toleranceText)
	}
	var tests []condition
	for _, c := range []int{performedColumn, inMeanColumn} {
		tests = append(tests, when(true, "%s=%g", row[c], row[c].Number()))
	}
	if run.Status == analysis.OffSpeed {
		return all(append(tests, when(true, "ISNUMBER(%s)", row[speedColumn]), not(onSpeed))...)
	}
	if run.SpeedKmh != nil {
		tests = append(tests, onSpeed)
	}
	if run.Status == analysis.TooSteep {
		return all(append(tests, not(level))...)
	}
	if run.CorrectedM == nil {
		return all(append(tests, level, when(true, "NOT(ISNUMBER(%s))", row[correctedColumn]))...)
	}
	return all(append(tests, level, when(true, "ISNUMBER(%s)", row[correctedColumn]))...)
}

// remarks says why a run is not valid, and where its figures come from.
func (b *builder) remarks(run analysis.RunResult) string {
	var lines []string
	if run.Reason != "" {
		lines = append(lines, b.Render(run.Why()))
	}
	if run.Stop != nil {
		for _, warning := range b.StopFindings(run.Run).Of(analysis.Warning) {
			lines = append(lines, b.Textf("Warning: %s", b.Render(warning.Words())))
		}
	}
	if run.GradientSource == "profile" && run.StartM != nil {
		lines = append(lines, b.Textf("Gradient read from the track profile, from %.1f m, %s; it does not follow an edited distance", *run.StartM, b.Term(string(run.Direction))))
	}
	lines = append(lines, b.RunNotes(run.Run)...)
	if b.Amended(run.Run) {
		lines = append(lines, b.Text("Amended: see the Amendments sheet"))
	}
	if s := b.traceSheets[b.traces.Of(run)]; s != nil && s.Name != b.Textf("Run %s", run.ID) {
		lines = append(lines, b.Textf("Trace: see the sheet %s", s.Name))
	}
	if run.Origin != "" {
		lines = append(lines, b.Textf("Source: %s, %s", b.Term(run.Source), run.Place.Or(run.Origin)))
	}
	return strings.Join(lines, "\n")
}
