package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
)

// Text writes the evaluation for a terminal, ending in the verdict.
func Text(w io.Writer, e *campaign.Evaluation) error {
	var p page
	if name := e.Inputs.Vehicle.Name; len(e.Loads) > 0 {
		p.line("Campaign %s", strings.TrimSuffix(e.Inputs.ID+": "+name, ": "))
	}
	p.simulated(e.Inputs.Simulated)
	for i, series := range e.Series {
		p.gap()
		p.seriesHead(series, e.Inputs.Series[i])
		p.runs(series.Runs)
		p.checks(series.Runs)
		p.seriesState(series)
	}
	if len(e.Unassigned) > 0 {
		p.gap()
		p.line("Stops in no series")
		p.runs(e.Unassigned)
		p.checks(e.Unassigned)
	}
	for _, load := range e.Loads {
		p.gap()
		p.load(load)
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
	return p.writeTo(w)
}

// RunText writes one run's result, and the state of its series.
func RunText(w io.Writer, e *campaign.Evaluation, id string) error {
	var p page
	run, _ := e.Run(id)
	p.line("Run %s: %s m from %s km/h, corrected %s m, t_s %s s: %s%s", id, figure(run.DistanceM, 1), figure(run.SpeedKmh, 1),
		figure(run.CorrectedM, 1), figure(run.FillingTimeS, 2), strings.ToUpper(string(run.Status)), simulatedMark(e))
	p.remarks([]analysis.RunResult{run})
	if run.Status != analysis.Discarded {
		p.line("  checks: %s", checksInBrief(run.Stop))
	}
	for i, series := range e.Series {
		if series.ID == run.Series && run.Status != analysis.Discarded {
			p.seriesHead(series, e.Inputs.Series[i])
			p.seriesState(series)
		}
	}
	p.line("")
	return p.writeTo(w)
}

func simulatedMark(e *campaign.Evaluation) string {
	if e.Inputs.Simulated {
		return " (simulated)"
	}
	return ""
}

func (p *page) seriesHead(s analysis.SeriesResult, plan analysis.Series) {
	of := fmt.Sprintf("%g km/h", s.SpeedKmh)
	if plan.FinalSpeedKmh > 0 {
		of = fmt.Sprintf("%g to %g km/h", s.SpeedKmh, plan.FinalSpeedKmh)
	}
	if plan.IsTrain() {
		of += fmt.Sprintf(", whole train, %s braking", cmp.Or(plan.Braking, analysis.Emergency))
	}
	if s.Watered {
		of += fmt.Sprintf(", rail watered with %g %% of detergent", plan.DetergentPct)
	}
	if s.Load != "" {
		of = "load " + s.Load + ", " + of
	}
	p.line("Series %s (%s): %s", s.ID, of, strings.TrimSuffix(strings.ToUpper(strings.ReplaceAll(string(s.Status), "-", " "))+": "+s.Reason, ": "))
}

func (p *page) runs(runs []analysis.RunResult) {
	if len(runs) == 0 {
		return
	}
	rows := [][]string{{"run", "speed km/h", "distance m", "gradient ‰", "corrected m", "t_s s", "status"}}
	for _, r := range runs {
		rows = append(rows, []string{
			r.ID, figure(r.SpeedKmh, 1), figure(r.DistanceM, 1), figure(r.GradientPermille, 2),
			figure(r.CorrectedM, 1), figure(r.FillingTimeS, 2), string(r.Status),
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
			alike.add(run.ID, fmt.Sprintf("%s: %s", run.Status, run.Reason))
		}
		if run.Stop == nil || run.Status == analysis.Discarded {
			continue
		}
		for _, f := range run.Stop.Findings {
			if f.Code != "distance-source" && !strings.Contains(run.Reason, f.Message) {
				alike.add(run.ID, fmt.Sprintf("%s: %s", f.Level, f.Message))
			}
		}
	}
	for _, text := range alike.texts {
		p.line("  run %s, %s", strings.Join(alike.ids[text], ", "), text)
	}
}

func met(is bool) string {
	if is {
		return "met"
	}
	return "NOT MET"
}

func (p *page) seriesState(s analysis.SeriesResult) {
	if s.Performed > 0 && s.Watered {
		p.line("  %d valid of %d performed (at least 4); mean %s m, σ %s m", s.Valid, s.Performed, figure(s.MeanM, 1), figure(s.SigmaM, 2))
	} else if s.Performed > 0 {
		p.line("  %d valid of %d performed, %.0f %% (at least 70 %%); mean %s m, σ %s m",
			s.Valid, s.Performed, 100*float64(s.Valid)/float64(s.Performed), figure(s.MeanM, 1), figure(s.SigmaM, 2))
	}
	if c := s.Criteria; c != nil {
		p.line("  criterion 1, σ/mean at most 3 %%: %.2f %%, %s", c.ScatterPct, met(c.ScatterMet))
		p.line("  criterion 2, furthest run within 1.95 σ = %.2f m: %.2f m, %s", c.ExtremeLimitM, c.ExtremeM, met(c.ExtremeMet))
	}
	if c := s.Efficiency; c != nil {
		p.line("  corrected for efficiency, %.3f to %.3f, and a wheel ratio of %.3f (S.3.2.2 a): %.1f m", c.EfficiencyTest, c.EfficiencyService, c.WheelRatio, c.MeanM)
	}
	if c := s.Filling; c != nil && c.Applied {
		p.line("  corrected for a filling time of %.2f s (S.3.2.2 b): %.1f m", c.FillingTimeS, c.MeanM)
	}
	if s.LambdaPct != nil && s.Provisional {
		p.line("  λ = %.1f %% (%s), PROVISIONAL: a mandatory correction could not be made", *s.LambdaPct, curveName(s.Curve))
	} else if s.LambdaPct != nil {
		p.line("  λ = %.1f %% (%s)", *s.LambdaPct, curveName(s.Curve))
	}
	p.findings(s.Findings)
	p.next(s)
}

func (p *page) load(l analysis.LoadResult) {
	if l.BrakedMassT == nil {
		state := "NO RESULT YET"
		if l.Complete() {
			state = "every series is accepted"
		}
		p.line("Load %s (%g t): %s", l.ID, l.MassT, state)
		p.findings(l.Findings)
		return
	}
	p.line("Load %s (%g t): λ = %.1f %%, braked mass %.1f t", l.ID, l.MassT, *l.LambdaPct, *l.BrakedMassT)
	p.line("  the least λ is that of series %s: %.1f %%, or %.1f t", l.DecidingSeries, *l.TestLambdaPct, *l.TestBrakedMassT)
	if c := l.P10; c != nil {
		p.line("  corrected for P10 blocks, efficiency %.3f to %.3f (S.1.3.1): %.1f t", c.EfficiencyTest, c.EfficiencyService, c.BrakedMassT)
	}
	p.findings(l.Findings)
}

func (p *page) verdict(e *campaign.Evaluation) {
	if len(e.Loads) == 0 {
		for _, s := range e.Series {
			p.line("Verdict: %s%s", strings.ReplaceAll(string(s.Status), "-", " "), simulatedMark(e))
		}
		return
	}
	state := "every load state has its result"
	if !e.Complete {
		state = "NOT COMPLETE"
	} else if len(e.Findings.Of(analysis.Missing)) > 0 {
		state += ", but the programme lacks what is marked as missing above"
	}
	p.line("Verdict: %s%s", state, simulatedMark(e))
	for _, l := range e.Loads {
		switch {
		case l.MarkedMassT != nil:
			p.line("  %s: λ = %.1f %%, braked mass %.1f t; mark %.0f t on each wagon", l.ID, *l.LambdaPct, *l.BrakedMassT, *l.MarkedMassT)
		case l.BrakedMassT != nil:
			p.line("  %s: λ = %.1f %%, braked mass %.1f t of all the vehicles slipped together", l.ID, *l.LambdaPct, *l.BrakedMassT)
		case l.Complete():
			p.line("  %s: tested as a whole train; every series is accepted", l.ID)
		default:
			lacks := append(l.Findings.Of(analysis.Missing), analysis.Finding{})
			p.line("  %s: no result: %s", l.ID, cmp.Or(lacks[0].Message, "see above"))
		}
	}
}
