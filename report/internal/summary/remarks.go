package summary

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/advice"
	"github.com/slipbrake/slipbrake/report/internal/evidence"
)

// Remark is a finding, said once for all that it is About, with the places where it can be mended.
type Remark struct {
	Level analysis.Level `json:"level"`
	About []string       `json:"about"`
	Text  string         `json:"text"`
	Links []Link         `json:"links"`
}

// Link leads to one of a Field of the settings, by its dotted path, a Section of Set-up, a Run, by its key,
// and a Series.
type Link struct {
	Label   string `json:"label"`
	Field   string `json:"field"`
	Section string `json:"section"`
	Run     string `json:"run"`
	Series  string `json:"series"`
	// Channel is that of an instrument, and completes the label.
	Channel string `json:"channel"`
}

// place is what a finding is about. All are empty for the campaign.
type place struct{ load, series string }

func (w writer) remark(f analysis.Finding, at place) Remark {
	fields := w.fieldsOf(f, at)
	r := Remark{Level: f.Level, Text: w.asOnForms(w.Render(f.Words()), fields)}
	for _, field := range fields {
		r.Links = append(r.Links, w.fieldLink(field))
	}
	if f.Code == "change-lacks-reason" {
		r.Links = []Link{{Label: w.Text("Changes to the set-up"), Section: "history"}}
	}
	if f.Code != "run-repeated" {
		return r
	}
	for _, run := range w.e.Runs() {
		if len(w.e.MayRepeat(w.e.Key(run.Run))) > 0 && (at.series == "" || at.series == run.Series) {
			r.Links = append(r.Links, w.runLink(run.Run))
		}
	}
	return r
}

func (w writer) runLink(run analysis.Run) Link {
	return Link{Label: w.Textf("Run %s", run.ID), Run: w.e.Key(run)}
}

func (w writer) seriesLink(id string) Link { return Link{Label: w.Textf("Series %s", id), Series: id} }

type remarks []Remark

// add joins a remark to any that says the same.
func (all *remarks) add(r Remark, about ...string) {
	i := slices.IndexFunc(*all, func(other Remark) bool { return other.Text == r.Text })
	if i < 0 {
		i, *all = len(*all), append(*all, Remark{Level: r.Level, Text: r.Text})
	}
	joined := &(*all)[i]
	joined.About, joined.Links = union(joined.About, about), union(joined.Links, r.Links)
}

func union[T comparable](all, more []T) []T {
	for _, one := range more {
		if !slices.Contains(all, one) {
			all = append(all, one)
		}
	}
	return all
}

// gather adds the wanted findings of the campaign, its load states, its series and its requirements.
func (w writer) gather(all *remarks, wanted func(analysis.Finding) bool) {
	add := func(found analysis.Findings, at place, about ...string) {
		for _, f := range found {
			if wanted(f) {
				all.add(w.remark(f, at), about...)
			}
		}
	}
	add(w.e.Findings, place{})
	for _, l := range w.e.Loads {
		add(l.Findings, place{load: l.ID}, w.Textf("Load state %s", l.ID))
	}
	for _, s := range w.e.Series {
		add(s.Findings, place{s.Load, s.ID}, w.Textf("Series %s", s.ID))
	}
	if w.e.Compliance == nil {
		return
	}
	for _, requirement := range w.e.Compliance.Requirements {
		source := w.Render(requirement.Said.Or(requirement.Source))
		add(requirement.Findings, place{}, source)
		for _, line := range requirement.Lines {
			add(line.Findings, place{line.Load, line.Series}, source)
		}
	}
}

func (w writer) reservations() []Remark {
	var all remarks
	for _, waiver := range evidence.Waivers(w.e) {
		r := Remark{Level: analysis.Warning, Text: w.Render(waiver.Sentence())}
		for _, id := range waiver.Runs {
			r.Links = append(r.Links, w.runLink(analysis.Run{ID: id}))
		}
		all.add(r)
	}
	for _, s := range w.e.Series {
		if s.Provisional {
			text, _ := w.Acceptance(s)
			all.add(Remark{Level: analysis.Warning, Text: text}, w.Textf("Series %s", s.ID))
		}
	}
	w.gather(&all, func(f analysis.Finding) bool {
		// A waiver says these, with its reason.
		return f.Level == analysis.Warning && f.Code != "check-overruled" && f.Code != "source-trusted"
	})
	w.gather(&all, func(f analysis.Finding) bool { return f.Level == analysis.Assumption })
	return all
}

func (w writer) ofRuns() []Remark {
	var all remarks
	for _, run := range w.e.Runs() {
		if run.Stop == nil || run.Status != analysis.Valid {
			continue
		}
		for _, f := range slices.Concat(run.Stop.Findings.Of(analysis.Warning), run.Stop.Findings.Of(analysis.Assumption)) {
			all.add(Remark{Level: f.Level, Text: w.Render(f.Words()), Links: []Link{w.runLink(run.Run)}})
		}
	}
	return all
}

// These codes ask for a test, and lead to the list of the settings that must have it.
var testCodes = map[string]string{
	"load-state-missing": "load", "series-missing": "series", "watered-series-missing": "series",
}

// These codes only pass on what a series or a run lacks, which is listed itself.
var passedOn = []string{
	"speed-missing", "series-provisional", "series-not-accepted", "load-without-result", "run-unassigned",
}

func (w writer) tests() []Remark {
	var all remarks
	for _, task := range advice.Tasks(w.e.Result) {
		if task.Series != "" {
			all.add(Remark{Level: analysis.Missing, Text: w.Render(task.Message), Links: []Link{w.seriesLink(task.Series)}})
		}
		if gap := task.Gap; gap != nil {
			text := w.Textf("a new series for load state %s at %g km/h (%s)", gap.Load, gap.SpeedKmh, gap.Clause)
			all.add(Remark{Level: analysis.Missing, Text: text, Links: []Link{w.fieldLink("series")}})
		}
	}
	// No table of Annex S calls for a train's series, so one that was interrupted leaves no gap.
	for _, l := range w.e.Loads {
		for _, s := range w.e.Series {
			said := words.Say("series %s is not accepted: %s", s.ID, s.Why())
			isWanted := slices.ContainsFunc(l.Findings, func(f analysis.Finding) bool { return f.Words() == said })
			if s.Status == analysis.Interrupted && isWanted {
				all.add(Remark{Level: analysis.Missing, Text: w.Render(said), Links: []Link{w.fieldLink("series")}})
			}
		}
	}
	w.gather(&all, func(f analysis.Finding) bool { return testCodes[f.Code] != "" })
	return all
}

func (w writer) inputs() []Remark {
	var all remarks
	for _, run := range w.e.Runs() {
		if run.Status == analysis.Incomplete {
			r := w.remark(analysis.Finding{Level: analysis.Missing, Message: run.Reason, Said: run.Why()}, place{series: run.Series})
			r.Links = append(r.Links, w.runLink(run.Run))
			all.add(r)
		}
	}
	w.gather(&all, func(f analysis.Finding) bool {
		return f.Level == analysis.Missing && testCodes[f.Code] == "" && !slices.Contains(passedOn, f.Code)
	})
	return all
}
