package workbook

import (
	"fmt"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/changeover"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// furtherSheet works out the [analysis.Figures] of the requirements, and all that has no verdict.
type furtherSheet struct {
	// sheet is nil if there are none.
	sheet       *sheet.Sheet
	performance *performanceSheet
	// checks are those of the blocks that a verdict rests on.
	checks []liveChecks

	adhesions                map[string]sheet.Ref
	choices, leastMc, mostMc sheet.Ref
	// held and needed are by clause.
	held, needed map[string]sheet.Ref
}

// furtherBlock is the calculation of one name of the requirements.
type furtherBlock struct {
	calculation
	all       *furtherSheet
	decisions []condition
}

func (b *builder) furtherSheet(performance *performanceSheet) *furtherSheet {
	f := &furtherSheet{
		performance: performance,
		adhesions:   map[string]sheet.Ref{}, held: map[string]sheet.Ref{}, needed: map[string]sheet.Ref{},
	}
	judged := slices.DeleteFunc(slices.Clone(requirementsOf(b.e.Result)), func(r analysis.Requirement) bool {
		return len(r.Figures.Adhesions)+len(r.Figures.Balances) == 0 && r.Figures.Changeover == nil
	})
	if len(judged) == 0 && !slices.ContainsFunc(b.e.Information, isApplied) {
		return f
	}
	f.sheet = b.newSheet(b.Text("Further figures"), b.Text("Figures beyond the stopping distances"),
		14, 32, 15, 7, 15, 13, 50)
	f.sheet.Portrait = true
	banner := across(f.sheet, sheet.Banner, "")
	f.sheet.FrozenRows = f.sheet.Rows()
	for _, r := range judged {
		block := b.furtherBlock(f, b.Render(r.Said.Or(r.Source)), r.Figures)
		f.checks = append(f.checks, block.close(r.Findings))
	}
	checks := slices.Clone(f.checks)
	for _, info := range b.e.Information {
		if isApplied(info) {
			block := b.furtherBlock(f, b.Textf("%s: %s", compliance.InformationTitle(b.Language), info.Said), info.Figures)
			checks = append(checks, block.close(slices.Concat(block.outcomes(info.Lines), info.Findings)))
		}
	}
	banner.Set(b.liveBanner(checks...))
	return f
}

func requirementsOf(r analysis.Result) []analysis.Requirement {
	if r.Compliance == nil {
		return nil
	}
	return r.Compliance.Requirements
}

func isApplied(info analysis.Information) bool { return info.Name != "" }

func (b *builder) furtherBlock(f *furtherSheet, title string, figures analysis.Figures) *furtherBlock {
	p := &furtherBlock{calculation: calculation{builder: b, sheet: f.sheet, spans: []int{2}}, all: f}
	f.sheet.Add()
	across(f.sheet, sheet.Title, title)
	for _, used := range figures.Adhesions {
		p.adhesion(used)
	}
	if figures.Changeover != nil {
		p.changeover(*figures.Changeover)
	}
	for _, d := range figures.Descents {
		p.descent(d)
	}
	for _, balance := range figures.Balances {
		p.balance(balance)
	}
	for _, s := range figures.Speeds {
		p.isolatedSpeed(s)
	}
	return p
}

func (p *furtherBlock) close(found analysis.Findings) liveChecks {
	p.findings(found)
	return p.addLiveChecks("The decisions above hold, and those of the series and load states that are used",
		p.decisions...)
}

// seriesUsed returns the sheet of a series, whose decisions the block then rests on.
func (p *furtherBlock) seriesUsed(id string) *seriesSheet {
	s := p.seriesNamed(id)
	p.decisions = append(p.decisions, calm(s.checks.holds))
	return s
}

func (p *furtherBlock) loadUsed(id string) *loadBlock {
	l := p.loads[compliance.LoadIndex(p.e.Result, id)]
	p.decisions = append(p.decisions, calm(l.checks.holds))
	return l
}

func (p *furtherBlock) figure(series string, q analysis.Quantity) sheet.Ref {
	return p.all.performance.cells[judgedFigure{series: series, quantity: q}]
}

// massOf is the stated tare where there is no load state.
func (p *furtherBlock) massOf(load string) sheet.Ref {
	if load == "" {
		return p.in.further.tare
	}
	return p.in.loads[load].mass
}

func (p *furtherBlock) adhesion(used analysis.AdhesionUsed) {
	const clause = "4.2.4.3.4"
	s, in := p.seriesUsed(used.Series), p.in.further
	p.section(p.Textf("Series %s", used.Series))
	mean := p.line("Mean distance, s", copyOf(s.mean), "m", "S.3.2.1", "From the sheet of the series")
	buildUp := p.line("Equivalent build-up time, t_e", copyOf(p.figure(used.Series, analysis.EquivalentTime)), "s",
		clause, "From the Performance sheet")
	value := live(used.DecelerationMps2, 3, "(%s^2-%g^2)/3.6^2/(2*(%s-%[1]s/3.6*%[4]s))",
		s.nominal, s.plan.FinalSpeedKmh, mean, buildUp)
	deceleration := p.line("a_e as tested", value, "m/s²", clause, "(V² − V_final²) / (2 · (that distance − V · t_e))")
	value = live(used.AdhesionPct, compliance.AdhesionDecimals(used), "100*%s/%g*%s/%s",
		deceleration, p.e.Rules.GravityMps2, in.axles, in.brakedAxles)
	tau := p.line("Mean use of adhesion, τ", value.As(sheet.Result), "%", clause, "a_e / g · axles / braked axles")
	p.all.adhesions[used.Series] = tau
}

func (p *furtherBlock) changeover(w analysis.ChangeoverWindow) {
	const clause = "Table C.3"
	p.section(p.Text("The changeover window of one wagon"))
	tare := p.line("Tare", live(w.TareT, 2, "%s/%s", p.massOf(w.TareLoad), p.in.wagons), "t", clause, "Mass / wagons")
	most := p.line("Greatest mass", live(w.MaxMassT, 2, "%s/%s", p.massOf(w.HeaviestLoad), p.in.wagons), "t", clause,
		"Mass / wagons")
	empty := p.line("Braked mass in the empty position, B_e",
		live(w.EmptyBrakedT, 0, "MIN(%s)", p.markedMasses(analysis.Transition)), "t", clause,
		"The least mass to mark of the transition loads")
	loaded := p.line("Braked mass in the loaded position, B_l",
		live(w.LoadedBrakedT, 0, "MAX(%s)", p.markedMasses(analysis.Loaded)), "t", clause,
		"The greatest mass to mark of the loaded wagon")
	value := live(w.LeastT, compliance.WindowDecimals(w.LeastT), "MAX(%s,100*%s/%d)", tare, loaded,
		changeover.MostLambdaPct)
	p.all.leastMc = p.line("Least changeover mass", value.As(sheet.Result), "t", clause, "100 · B_l / 125, or the tare")
	value = live(w.MostT, compliance.WindowDecimals(w.MostT), "MIN(%s,100*%s/%d)", most, empty, changeover.LeastLambdaPct)
	p.all.mostMc = p.line("Greatest changeover mass", value.As(sheet.Result), "t", clause,
		"100 · B_e / 55, or the greatest mass")
	var count analysis.Tonnes
	if w.FromT != nil {
		count = *w.ToT - *w.FromT + 1
	}
	value = live(count, 0, "MAX(0,ROUNDDOWN(%s+%s,0)-ROUNDUP(%s-%[2]s,0)+1)", p.all.mostMc, toleranceText, p.all.leastMc)
	p.all.choices = p.line("Whole tonnes in the changeover window", value.As(sheet.Result), "", clause, "")
}

func (p *furtherBlock) markedMasses(state analysis.LoadState) string {
	var cells []sheet.Ref
	for _, load := range p.e.Inputs.Loads {
		if load.State == state {
			cells = append(cells, p.loadUsed(load.ID).markedMass)
		}
	}
	return listOf(cells)
}

// outcomes adds each hazard, and returns what the other lines lack.
func (p *furtherBlock) outcomes(lines []analysis.Judgement) (lacking analysis.Findings) {
	for _, j := range lines {
		heading := compliance.Figure(p.Language, j)
		if j.Series != "" {
			heading = p.Textf("%s: %s", p.Textf("Series %s", j.Series), heading)
		}
		lacking = append(lacking, j.Findings...)
		if j.Value == nil {
			across(p.sheet, sheet.Caution, p.Textf("%s: %s", heading, compliance.Outcome(p.Language, j)))
			continue
		}
		p.section(heading)
		p.seriesUsed(j.Series)
		value := p.wordedLine(compliance.Figure(p.Language, j),
			live(*j.Value, compliance.Decimals(j), "%s", p.figure(j.Series, j.Quantity)), j.Quantity.Unit(), j.Clause,
			p.Text("From the Performance sheet"))
		within := when(j.Verdict == analysis.NotReached, "%s<=%g+%s", value, *j.Limit, toleranceText)
		if j.Bound == analysis.AtLeast {
			within.formula = fmt.Sprintf("%s>=%g-%s", value, *j.Limit, toleranceText)
		}
		outcome := either(within, p.Textf("%s not reached", j.Hazard), p.Textf("%s REACHED", j.Hazard))
		at := p.wordedLine(p.Text("Outcome"), outcome, "", j.Clause,
			p.Textf("%s: %s", p.Text("Reached if"), compliance.Threshold(p.Language, j)))
		p.decisions = append(p.decisions, unchanged(at))
	}
	return lacking
}
