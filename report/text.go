package report

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/digits"
)

// Text is [Terminal.Evaluation] in English.
func Text(w io.Writer, e *campaign.Evaluation) error { return Terminal{Out: w}.Evaluation(e) }

// RunText is [Terminal.Run] in English.
func RunText(w io.Writer, e *campaign.Evaluation, id string) error {
	return Terminal{Out: w}.Run(e, id)
}

// Evaluation writes it all, ending in the verdict.
func (t Terminal) Evaluation(e *campaign.Evaluation) error {
	return t.write(func(p *page) { p.evaluation(e) })
}

// Run writes one run's result, and the state of its series.
func (t Terminal) Run(e *campaign.Evaluation, id string) error {
	return t.Runs(e, []string{id})
}

// Runs writes the results of some runs, and then the state of each of their series.
func (t Terminal) Runs(e *campaign.Evaluation, ids []string) error {
	return t.write(func(p *page) {
		counting := map[string]bool{}
		for _, id := range ids {
			run, _ := e.Run(id)
			p.run(e, id, run)
			counting[run.Series] = counting[run.Series] || run.Status != analysis.Discarded
		}
		for i, series := range e.Series {
			if counting[series.ID] {
				p.seriesHead(series, e.Inputs.Series[i])
				p.seriesState(e.Result, series)
			}
		}
		p.blank()
	})
}

func (p *page) evaluation(e *campaign.Evaluation) {
	if name := e.Inputs.Vehicle.Name; len(e.Loads) > 0 {
		p.line("Campaign %s", strings.TrimSuffix(e.Inputs.ID+": "+name, ": "))
	}
	p.simulated(e.Inputs.Simulated)
	for i, series := range e.Series {
		p.gap()
		p.seriesHead(series, e.Inputs.Series[i])
		p.runs(e.Result, series.Runs)
		p.checks(series.Runs)
		p.seriesState(e.Result, series)
	}
	if len(e.Unassigned) > 0 {
		p.gap()
		p.line("Stops in no series")
		p.runs(e.Result, e.Unassigned)
		p.checks(e.Unassigned)
	}
	for _, load := range e.Loads {
		p.gap()
		p.load(e.Result, load)
	}
	if len(e.Findings) > 0 {
		p.gap()
		p.line("Findings")
		p.findings(e.Findings)
	}
	p.judged(e.Result)
	p.remaining(e)
	p.gap()
	p.verdict(e)
	p.waivers(e)
	p.requirementsVerdict(e.Result)
}

func (p *page) run(e *campaign.Evaluation, id string, run analysis.RunResult) {
	p.line("Run %s: %s m from %s km/h, corrected %s m, t_s %s s: %s%s", id,
		figure(run.DistanceM, 1), figure(run.SpeedKmh, digits.Speed(e.Result, run, 1)),
		figure(run.CorrectedM, 1), figure(run.FillingTimeS, 2), capitals(p.Render(words.Code(run.Status))), simulatedMark(e))
	p.remarks([]analysis.RunResult{run})
	if run.Status != analysis.Discarded {
		p.item("checks: %s", checksInBrief(run.Stop))
	}
}

func simulatedMark(e *campaign.Evaluation) (mark words.Message) {
	if e.Inputs.Simulated {
		return words.Say(" (simulated)")
	}
	return mark
}

func (p *page) seriesHead(s analysis.SeriesResult, plan analysis.Series) {
	var of []words.Message
	if s.Load != "" {
		of = append(of, words.Say("load %s", s.Load))
	}
	if plan.FinalSpeedKmh > 0 {
		of = append(of, words.Say("%g to %g km/h", s.SpeedKmh, plan.FinalSpeedKmh))
	} else {
		of = append(of, words.Say("%g km/h", s.SpeedKmh))
	}
	if plan.IsTrain() {
		of = append(of, trainBrakings[cmp.Or(plan.Braking, analysis.Emergency)])
	}
	if s.Watered {
		of = append(of, words.Say("rail watered with %g %% of detergent", plan.DetergentPct))
	}
	state := capitals(p.Term(string(s.Status)))
	if s.Reason != "" {
		state = p.Textf("%s: %s", state, s.Why())
	}
	p.line("Series %s (%s): %s", s.ID, words.Join(of, ", "), state)
}

var trainBrakings = map[analysis.Braking]words.Message{
	analysis.Emergency:   words.Say("whole train, emergency braking"),
	analysis.FullService: words.Say("whole train, service braking"),
	analysis.DirectBrake: words.Say("whole train, direct braking"),
}

func (p *page) runs(result analysis.Result, runs []analysis.RunResult) {
	if len(runs) == 0 {
		return
	}
	rows := [][]words.Message{{
		words.Say("run"), words.Say("speed km/h"), words.Say("distance m"), words.Say("gradient ‰"),
		words.Say("corrected m"), words.Say("t_s s"), words.Say("status"),
	}}
	for _, r := range runs {
		rows = append(rows, []words.Message{
			words.Verbatim(r.ID), figure(r.SpeedKmh, digits.Speed(result, r, 1)), figure(r.DistanceM, 1),
			figure(r.GradientPermille, digits.Gradient(result, r)), figure(r.CorrectedM, 1),
			figure(r.FillingTimeS, 2), words.Code(r.Status),
		})
	}
	p.table(rows)
	p.remarks(runs)
}

// grouped holds texts in the order of their first coming, each with the runs that have it.
type grouped struct {
	texts []string
	ids   map[string][]string
}

func (g *grouped) add(id, text string) {
	if g.ids == nil {
		g.ids = map[string][]string{}
	}
	if g.ids[text] == nil {
		g.texts = append(g.texts, text)
	}
	if !slices.Contains(g.ids[text], id) {
		g.ids[text] = append(g.ids[text], id)
	}
}

// remarks gives each reason and finding once, with the runs that have it.
func (p *page) remarks(runs []analysis.RunResult) {
	var alike grouped
	for _, run := range runs {
		if run.Reason != "" {
			alike.add(run.ID, p.Textf("%s: %s", words.Code(run.Status), run.Why()))
		}
		if run.Stop == nil || run.Status == analysis.Discarded {
			continue
		}
		for _, f := range run.Stop.Findings {
			if f.Code != "distance-source" && !strings.Contains(run.Reason, f.Message) {
				alike.add(run.ID, p.Textf("%s: %s", words.Code(f.Level), f.Words()))
			}
		}
	}
	for _, text := range alike.texts {
		p.item("run %s, %s", strings.Join(alike.ids[text], ", "), text)
	}
}

func met(is bool) words.Message {
	if is {
		return words.Say("met")
	}
	return words.Say("NOT MET")
}

func (p *page) seriesState(r analysis.Result, s analysis.SeriesResult) {
	rules := r.Rules
	if s.Performed > 0 && s.Watered {
		p.item("%d valid of %d performed (at least 4); mean %s m, σ %s m", s.Valid, s.Performed, figure(s.MeanM, 1), figure(s.SigmaM, 2))
	} else if s.Share != nil {
		p.item("%d valid of %d performed, %s %% (at least 70 %%); mean %s m, σ %s m",
			s.Valid, s.Performed, figure(&s.Share.ValidPct, digits.Share(*s.Share, rules)), figure(s.MeanM, 1), figure(s.SigmaM, 2))
	}
	if c := s.Criteria; c != nil {
		p.item("criterion 1, σ/mean at most 3 %%: %s %%, %s", figure(&c.ScatterPct, digits.Scatter(*c, rules)), met(c.ScatterMet))
		p.item("criterion 2, furthest run within 1.95 σ = %s m: %s m, %s",
			figure(&c.ExtremeLimitM, digits.Extreme(*c)), figure(&c.ExtremeM, digits.Extreme(*c)), met(c.ExtremeMet))
	}
	if c := s.Efficiency; c != nil {
		p.item("corrected for efficiency, %.3f to %.3f, and a wheel ratio of %.3f (S.3.2.2 a): %.1f m",
			c.EfficiencyTest, c.EfficiencyService, c.WheelRatio, digits.Against(r, c.MeanM))
	}
	if c := s.Filling; c != nil && c.Applied {
		p.item("corrected for a filling time of %.2f s (S.3.2.2 b): %.1f m",
			digits.FillingAgainst(r, c.FillingTimeS), digits.Against(r, c.MeanM))
	}
	if s.LambdaPct != nil && s.Provisional {
		p.item("λ = %.1f %% (%s), PROVISIONAL: a mandatory correction could not be made",
			digits.Against(r, *s.LambdaPct), curveName(s.Curve))
	} else if s.LambdaPct != nil {
		p.item("λ = %.1f %% (%s)", digits.Against(r, *s.LambdaPct), curveName(s.Curve))
	}
	p.findings(s.Findings)
	p.next(s)
}

func lambdaOf(r analysis.Result, l analysis.LoadResult) words.Message {
	return figure(l.LambdaPct, digits.Lambda(r, l))
}

func massOf(r analysis.Result, l analysis.LoadResult, mass analysis.Tonnes) words.Message {
	return figure(&mass, digits.Mass(r, l, mass, 1))
}

func (p *page) load(r analysis.Result, l analysis.LoadResult) {
	if l.BrakedMassT == nil {
		state := words.Say("NO RESULT YET")
		if l.Complete() {
			state = words.Say("every series is accepted")
		}
		p.line("Load %s (%g t): %s", l.ID, l.MassT, state)
		p.findings(l.Findings)
		return
	}
	p.line("Load %s (%g t): λ = %s %%, braked mass %s t", l.ID, l.MassT, lambdaOf(r, l), massOf(r, l, *l.BrakedMassT))
	p.item("the least λ is that of series %s: %.1f %%, or %s t",
		l.DecidingSeries, digits.Against(r, *l.TestLambdaPct), massOf(r, l, *l.TestBrakedMassT))
	if c := l.P10; c != nil {
		p.item("corrected for P10 blocks, efficiency %.3f to %.3f (S.1.3.1): %s t",
			c.EfficiencyTest, c.EfficiencyService, massOf(r, l, c.BrakedMassT))
	}
	p.findings(l.Findings)
}

func (p *page) verdict(e *campaign.Evaluation) {
	if len(e.Loads) == 0 {
		for _, s := range e.Series {
			p.line("Verdict: %s%s", p.Term(string(s.Status)), simulatedMark(e))
		}
		return
	}
	state := words.Say("every load state has its result")
	if !e.Complete {
		state = words.Say("NOT COMPLETE")
	} else if len(e.Findings.Of(analysis.Missing)) > 0 {
		state = words.Say("every load state has its result, but the programme lacks what is marked as missing above")
	}
	p.line("Verdict: %s%s", state, simulatedMark(e))
	for _, l := range e.Loads {
		switch {
		case l.MarkedMassT != nil:
			p.item("%s: λ = %s %%, braked mass %s t; mark %.0f t on each wagon",
				l.ID, lambdaOf(e.Result, l), massOf(e.Result, l, *l.BrakedMassT), *l.MarkedMassT)
		case l.BrakedMassT != nil:
			p.item("%s: λ = %.1f %%, braked mass %.1f t of all the vehicles slipped together",
				l.ID, digits.Against(e.Result, *l.LambdaPct), digits.MassAgainst(e.Result, l))
		case l.Complete():
			p.item("%s: tested as a whole train; every series is accepted", l.ID)
		default:
			lacks := append(l.Findings.Of(analysis.Missing), analysis.Finding{})
			p.item("%s: no result: %s", l.ID, cmp.Or(lacks[0].Words(), words.Say("see above")))
		}
	}
}
