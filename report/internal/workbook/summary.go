package workbook

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// mostOpenPoints keeps the summary to one page that can be read.
const mostOpenPoints = 12

type summarySheet struct {
	*builder
	sheet *sheet.Sheet
}

func (b *builder) summarySheet() *sheet.Sheet {
	s := summarySheet{b, b.newSheet(b.Text("Summary"), b.Subtitle(), 21, 19, 10, 12, 10, 12, 12, 13, 12, 22)}
	s.sheet.Portrait, s.sheet.OnePage = true, true
	verdict, well := b.Standing()
	b.verdict(s.sheet, verdict, well)
	if c := b.e.Compliance; c != nil {
		b.verdict(s.sheet, compliance.Summary(b.Language, c), c.Verdict == analysis.Met)
	}
	s.sheet.Add(b.liveBanner(b.allLiveChecks...).Over(len(s.sheet.Widths)))
	s.sheet.FrozenRows = s.sheet.Rows()
	if notice := b.OwnPhrases(); notice != "" {
		across(s.sheet, sheet.Caution, notice)
	}
	for _, waiver := range b.Waivers() {
		across(s.sheet, sheet.Caution, waiver)
	}
	s.subject()
	s.loadTable()
	s.seriesTable()
	s.openPoints()
	across(s.sheet, sheet.Heading, b.Text("How to check this report"))
	across(s.sheet, sheet.Note, b.Text("Every result is a formula over the input cells, which are yellow with a solid blue frame. The sheet of each series and the Load states sheet give each step with its clause, beside the value that the program issued. Change an input, and the figures follow; the live check above says whether the statuses and verdicts, which are stored, still hold. Findings and traces stay as issued."))
	if notice := b.TranslationNotice(); notice != "" {
		across(s.sheet, sheet.Note, notice)
	}
	return s.sheet
}

func (s summarySheet) subject() {
	across(s.sheet, sheet.Heading, s.Text("What was tested"))
	t := table{s.sheet, []int{1, len(s.sheet.Widths) - 1}}
	fact := func(label, value string) {
		if value != "" {
			t.add(text(s.Text(label)).As(sheet.Result), text(value))
		}
	}
	v := s.e.Inputs.Vehicle
	fact("Report number", s.e.Dossier.Report.Number)
	fact("Campaign", s.e.Inputs.ID)
	fact("Vehicle", v.Name)
	if v.Kind != "" {
		fact("Type", s.Textf("%s, %s brake, up to %g km/h", s.Term(string(v.Kind)), s.Term(string(v.Brake)), v.MaxSpeedKmh))
	}
	fact("Record", s.RecordInBrief()+" "+s.Textf("Stops in no series: %d.", len(s.e.Unassigned)))
	fact("Issued by", s.program)
}

// state is a stored verdict, which gives way when the decisions behind it no longer hold.
func (s summarySheet) state(checks liveChecks, verdict string) sheet.Cell {
	return either(calm(checks.holds), verdict, s.Text("NO LONGER HOLDS")).As(sheet.Result)
}

func (s summarySheet) loadTable() {
	if len(s.loads) == 0 {
		return
	}
	across(s.sheet, sheet.Heading, s.Text("Load states"))
	t := s.newTable(s.sheet, []int{2, 1, 1, 2, 3, 1}, "Load state", "Mass (t)", "λ (%)", "Braked mass (t)", "Mass to mark on each wagon (t)", "State")
	for _, l := range s.loads {
		name, marked, verdict := text(l.result.ID), dash(), s.Text("no result")
		name.Link = l.sheet
		if l.markedMass.Exists() {
			marked = copyOf(l.markedMass)
		}
		if l.brakedMass.Exists() {
			verdict = s.Text("determined")
		} else if l.result.Complete() {
			verdict = s.Text("tested as a train")
		}
		t.add(name, rounded(l.mass), deciding(l.lambda).As(sheet.Result), deciding(l.brakedMass).As(sheet.Result), marked.As(sheet.Result), s.state(l.checks, verdict))
	}
	// These explain a result that is not what the series give, such as a calculated mass that stands.
	for _, l := range s.loads {
		for _, note := range l.result.Findings.Of(analysis.Note) {
			across(s.sheet, sheet.Note, s.Textf("Load state %s, as issued: %s.", l.result.ID, s.Render(note.Words())))
		}
	}
}

func (s summarySheet) seriesTable() {
	across(s.sheet, sheet.Heading, s.Text("Series"))
	if len(s.series) == 0 {
		across(s.sheet, sheet.Note, s.Text("The campaign has no series."))
		return
	}
	t := s.newTable(s.sheet, nil, "Series", "Load state", "V_nom (km/h)", "Tests performed", "Valid", "Mean (m)", "Scatter (%)", "Corrected mean (m)", "λ from its curve (%)", "State")
	for _, series := range s.series {
		r := series.result
		name, scatter, verdict := text(r.ID), dash(), s.Term(string(r.Status))
		name.Link = series.sheet
		if series.scatter.Exists() {
			scatter = copyOf(series.scatter)
		}
		corrected, lambda := deciding(series.correctedMean), deciding(series.lambda)
		if r.Provisional {
			verdict, corrected.Role, lambda.Role = s.Text("accepted, but PROVISIONAL"), sheet.Caution, sheet.Caution
		}
		t.add(name, text(words.Short(r.Load, 36)), number(r.SpeedKmh, sheet.AllDigits), number(r.Performed, 0), number(r.Valid, 0),
			rounded(series.mean), scatter, corrected, lambda, s.state(series.checks, verdict))
	}
	if slices.ContainsFunc(s.e.Loads, func(l analysis.LoadResult) bool { return l.P10 != nil }) {
		across(s.sheet, sheet.Note, s.Text("The λ of a series comes before the P10 correction of S.1.3.1, and that of a load state after it."))
	}
}

// openPoints lists what stands in the way of the result, then what asks for judgement. A fault
// has cost its run already, and shows in that run's status.
func (s summarySheet) openPoints() {
	var points []dossier.Finding
	for _, series := range s.e.Series {
		if series.Status == analysis.Interrupted {
			points = append(points, dossier.Finding{Finding: analysis.Finding{Level: analysis.Warning, Message: s.Render(series.Why())}, About: s.Textf("Series %s", series.ID)})
		}
	}
	if missing := len(s.e.Dossier.Missing); missing > 0 {
		message := s.Textf("particulars that the test report lacks: %d; the Particulars sheet lists them", missing)
		points = append(points, dossier.Finding{Finding: analysis.Finding{Level: analysis.Missing, Message: message}, About: s.Text("Test report")})
	}
	for _, level := range []analysis.Level{analysis.Missing, analysis.Warning, analysis.Assumption} {
		points = append(points, slices.DeleteFunc(s.Findings(), func(f dossier.Finding) bool {
			return f.Level != level || f.Code == "series-provisional" // which only repeats the series' own findings
		})...)
	}
	across(s.sheet, sheet.Heading, s.Text("What is missing, doubtful or assumed"))
	if len(points) == 0 {
		across(s.sheet, sheet.Note, s.Text("Nothing is missing, there are no warnings, and no value was assumed."))
	}
	t := table{s.sheet, []int{1, 1, len(s.sheet.Widths) - 2}}
	for _, p := range points[:min(len(points), mostOpenPoints)] {
		t.add(text(words.Short(p.About, 36)), s.level(p.Level), text(p.Message))
	}
	if more := len(points) - mostOpenPoints; more > 0 {
		across(s.sheet, sheet.Caution, s.Textf("Further points, on the Findings sheet: %d.", more))
	}
}
