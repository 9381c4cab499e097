package workbook

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// complianceSheets returns those of the sheets Compliance, Performance, Further figures and Prediction that
// the campaign calls for. They read the sheets of the series and the load states, which must exist.
func (b *builder) complianceSheets() (sheets []*sheet.Sheet) {
	performance := b.performanceSheet()
	further := b.furtherSheet(performance)
	if b.e.Compliance != nil {
		sheets = append(sheets, b.complianceSheet(performance, further))
	} else if further.sheet != nil {
		b.notApplied(further.sheet)
	}
	if performance.sheet != nil {
		sheets = append(sheets, performance.sheet)
	}
	if further.sheet != nil {
		sheets = append(sheets, further.sheet)
	}
	if len(b.e.Predictions) > 0 {
		sheets = append(sheets, b.predictionSheet(performance))
	}
	return sheets
}

type complianceSheet struct {
	calculation
	performance *performanceSheet
	further     *furtherSheet
	// decisions are that each verdict is as issued.
	decisions []condition
}

func (b *builder) complianceSheet(performance *performanceSheet, further *furtherSheet) *sheet.Sheet {
	s := complianceSheet{calculation: calculation{builder: b, spans: []int{3, 1, 2, 1, 1, 3}}}
	s.performance, s.further = performance, further
	s.sheet = b.newSheet(b.Text("Compliance"), b.Text("Requirements, line by line"), 30, 28, 22, 11, 4, 10, 11, 11, 12, 17, 46)
	role := sheet.Caution
	if b.e.Compliance.Verdict == analysis.Met {
		role = sheet.Banner
	}
	across(s.sheet, role, b.Textf("As issued: %s", compliance.Summary(b.Language, b.e.Compliance)))
	banner := across(s.sheet, sheet.Banner, "")
	s.sheet.FrozenRows = s.sheet.Rows()
	for _, requirement := range b.e.Compliance.Requirements {
		across(s.sheet, sheet.Heading, compliance.Title(b.Language, requirement))
		b.newTable(s.sheet, []int{1, 1, 1, 1, 2}, "Figure", "Stop", "Series", "Value", "Limit", "Margin", "Unit", "Clause", "Verdict", "Remarks, as issued")
		for _, j := range requirement.Lines {
			s.judgement(requirement, j)
		}
		for _, f := range requirement.Findings {
			across(s.sheet, sheet.Note, compliance.Finding(b.Language, f))
		}
	}
	b.notApplied(s.sheet)
	checks := []liveChecks{s.addLiveChecks("Every line keeps its verdict", s.decisions...)}
	for _, series := range b.series {
		checks = append(checks, series.checks)
	}
	for _, load := range b.loads {
		checks = append(checks, load.checks)
	}
	banner.Set(b.liveBanner(slices.Concat(checks, performance.checks, further.checks)...))
	return s.sheet
}

func (b *builder) notApplied(on *sheet.Sheet) {
	for _, info := range slices.DeleteFunc(slices.Clone(b.e.Information), isApplied) {
		across(on, sheet.Heading, b.Render(info.Said))
		for _, f := range info.Findings {
			across(on, sheet.Note, compliance.Finding(b.Language, f))
		}
	}
}

func (s *complianceSheet) judgement(requirement analysis.Requirement, j analysis.Judgement) {
	var remarks []string
	for _, f := range j.Findings {
		remarks = append(remarks, compliance.Finding(s.Language, f))
	}
	subject := text(compliance.Subject(s.Language, j))
	if series := s.seriesNamed(j.Series); series != nil {
		subject.Link = series.sheet
	}
	row := s.sheet.Add(text(compliance.Figure(s.Language, j)), text(compliance.Stop(s.Language, j)), subject, dash(), text(compliance.Sign(j.Bound)), s.limit(j), dash(),
		text(j.Quantity.Unit()), text(compliance.Clause(s.Language, requirement.Name == "", j)),
		text(compliance.Verdict(s.Language, j.Verdict)).As(sheet.Caution), text(strings.Join(remarks, "\n")))
	value, limit, margin, verdict, decimals := row[3], row[5], row[6], row[9], compliance.Decimals(j)
	if j.Value == nil {
		if j.Verdict == analysis.Met {
			verdict.Set(verdict.Cell().As(sheet.Result))
		}
		return
	}
	value.Set(live(*j.Value, decimals, "%s", s.source(j)).As(sheet.Result))
	over, under, room := limit, value, *j.Margin
	if j.Bound == analysis.AtLeast {
		over, under = value, limit
	}
	// What is left of binary rounding would show as -0.0.
	if math.Abs(room) <= units.Tolerance {
		room = 0
	}
	margin.Set(live(room, decimals, "ROUND(%s-%s,10)", over, under))
	met := when(j.Verdict == analysis.Met, "%s>=-%s", margin, toleranceText)
	if j.Bound == analysis.Below {
		met.formula = fmt.Sprintf("%s>%s", margin, toleranceText)
	}
	verdict.Set(s.metOrNot(met).As(sheet.Result))
	if j.Clause == "Table 7" && requirement.Name != "" {
		verdict.Set(either(met, s.Text("met"), compliance.Verdict(s.Language, analysis.Reserved)).As(sheet.Result))
	}
	s.decisions = append(s.decisions, unchanged(verdict))
	s.asIssued = append(s.asIssued, when(true, "ABS(%s-(%v))<1E-6", margin, *j.Margin))
}

func (b *builder) seriesNamed(id string) *seriesSheet {
	if i := slices.IndexFunc(b.series, func(s *seriesSheet) bool { return s.result.ID == id }); i >= 0 {
		return b.series[i]
	}
	return nil
}

// source is the formula of a line's value.
func (s *complianceSheet) source(j analysis.Judgement) string {
	in := s.in.further
	cell, isFurther := map[analysis.Quantity]sheet.Ref{
		analysis.MeanAdhesion: s.further.adhesions[j.Series], analysis.HeldForce: s.further.held[j.Clause],
		analysis.ChangeoverChoices: s.further.choices, analysis.ChangeoverMass: in.changeover,
		analysis.Fitted: in.fitted[j.Item], analysis.Bogies: in.bogies, analysis.TrackBrakeBogies: in.trackBrakeBogies,
	}[j.Quantity]
	switch {
	case isFurther:
		return cell.String()
	case j.Quantity == analysis.MeanDistance:
		return s.seriesNamed(j.Series).mean.String()
	case j.Series != "":
		return s.performance.cells[figureOf(j)].String()
	}
	load := s.loads[compliance.LoadIndex(s.e.Result, j.Load)]
	switch j.Quantity {
	case analysis.AxleLoad:
		return fmt.Sprintf("%s/%s", load.mass, in.axles)
	case analysis.AxleBrakedMass:
		return fmt.Sprintf("%s/%s", load.brakedMass, in.brakedAxles)
	case analysis.BrakedMass:
		return load.brakedMass.String()
	default:
		return load.lambda.String()
	}
}

// limit is a formula where it follows from other figures.
func (s *complianceSheet) limit(j analysis.Judgement) sheet.Cell {
	switch {
	case j.Limit == nil:
		return dash()
	case j.Quantity == analysis.HeldForce:
		return live(*j.Limit, compliance.Decimals(j), "%s", s.further.needed[j.Clause])
	case j.Quantity == analysis.MeanDistance:
		return live(*j.Limit, compliance.Decimals(j), "%s", s.seriesNamed(j.Against).mean)
	case j.Quantity == analysis.ChangeoverMass && j.Bound == analysis.AtLeast:
		return live(*j.Limit, compliance.Decimals(j), "%s", s.further.leastMc)
	case j.Quantity == analysis.ChangeoverMass:
		return live(*j.Limit, compliance.Decimals(j), "%s", s.further.mostMc)
	case j.Axle == nil || j.SpeedKmh == 0:
		return number(*j.Limit, sheet.AllDigits)
	}
	distance := fmt.Sprintf("(%g*%g/3.6+(%[2]g/3.6)^2*%s/(2*%s*%g))",
		j.Axle.EquivalentTimeS, j.SpeedKmh, s.in.loads[j.Load].mass, s.in.further.axles, j.Axle.ForceKn)
	if curve, _ := analysis.CurveAt(j.SpeedKmh); j.Quantity == analysis.Lambda {
		return live(*j.Limit, compliance.Decimals(j), "MIN(%g,%g/%s-%g)", j.Axle.Tabled, curve.C, distance, curve.D)
	}
	return live(*j.Limit, compliance.Decimals(j), "MAX(%g,%s)", j.Axle.Tabled, distance)
}
