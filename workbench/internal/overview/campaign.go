package overview

import (
	"slices"
	"strconv"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
)

// Campaign is the evaluation, with the wording that the page shares with the terminal.
type Campaign struct {
	Evaluation campaign.Evaluation `json:"evaluation"`
	// Keys gives what amendments call each run, by its origin and ID. Next is by series.
	Keys      map[string]string   `json:"keys"`
	Next      map[string][]string `json:"next"`
	Remaining []string            `json:"remaining"`
	Standing  []standingResult    `json:"standing"`
	Checks    checksView          `json:"checks"`
	// MayRepeat gives, by a run's key, those that may be the same stop.
	MayRepeat map[string][]string `json:"may_repeat"`
	// Sources gives each run's files, and Rereadings the figures before and after, by the index of the amendment.
	Sources    map[string]string `json:"sources"`
	Rereadings map[int][2]string `json:"rereadings"`
	// Movable has the keys of the runs that an amendment may put elsewhere in the order.
	Movable []string `json:"movable"`
}

// checksView is what the page says of the checks.
type checksView struct {
	Runs    map[string][]report.CheckRemark `json:"runs"`
	Gaps    map[string][]string             `json:"gaps"`
	Waivers []string                        `json:"waivers"`
}

// standingResult is a sensor's latest standing test.
type standingResult struct {
	Sensor    string           `json:"sensor"`
	FillingS  analysis.Seconds `json:"filling_s"`
	ReleaseS  analysis.Seconds `json:"release_s"`
	Positions []position       `json:"positions"`
}

type position struct {
	Name       string              `json:"name"`
	FillingS   [2]analysis.Seconds `json:"filling_s"`
	ReleaseS   [2]analysis.Seconds `json:"release_s"`
	FillingMet bool                `json:"filling_met"`
	ReleaseMet bool                `json:"release_met"`
}

// Of words an evaluation in a language.
func Of(e *campaign.Evaluation, lang words.Language) (Campaign, error) {
	remarks, err := report.RemarksOn(e, lang.Code())
	if err != nil {
		return Campaign{}, err
	}
	v := Campaign{
		Evaluation: *e, Keys: map[string]string{}, MayRepeat: map[string][]string{}, Movable: []string{},
		Sources: map[string]string{}, Rereadings: rereadings(e.Amendments, lang),
		Next: remarks.Next, Remaining: remarks.Remaining, Standing: standingResults(e.Amendments),
		Checks: checksView{remarks.Checks, remarks.Gaps, append([]string{}, remarks.Waivers...)},
	}
	for _, run := range e.Runs() {
		key := e.Key(run.Run)
		v.Keys[run.Origin+" "+run.ID], v.MayRepeat[key] = key, e.MayRepeat(key)
		v.Sources[key] = lang.Render(run.Whence())
		if e.Movable(key) {
			v.Movable = append(v.Movable, key)
		}
	}
	return v, nil
}

func rereadings(amendments []campaign.Amendment, lang words.Language) map[int][2]string {
	figures := map[int][2]string{}
	for i, a := range amendments {
		if r := a.Rereading; r != nil {
			figures[i] = [2]string{lang.Render(r.Before.Figures()), lang.Render(r.After.Figures())}
		}
	}
	return figures
}

func standingResults(amendments []campaign.Amendment) (results []standingResult) {
	for _, a := range amendments {
		if a.Field != campaign.FieldStandingFilling && a.Field != campaign.FieldStandingRelease {
			continue
		}
		i := slices.IndexFunc(results, func(r standingResult) bool { return r.Sensor == a.Run })
		if i < 0 {
			i, results = len(results), append(results, standingResult{Sensor: a.Run})
		}
		seconds, _ := strconv.ParseFloat(a.New, 64)
		if a.Field == campaign.FieldStandingFilling {
			results[i].FillingS = analysis.Seconds(seconds)
		} else {
			results[i].ReleaseS = analysis.Seconds(seconds)
		}
	}
	for i, r := range results {
		for _, limits := range analysis.Positions() {
			p := position{Name: limits.Position, FillingS: limits.FillingS, ReleaseS: limits.ReleaseS}
			p.FillingMet, p.ReleaseMet = limits.Met(r.FillingS, r.ReleaseS)
			results[i].Positions = append(results[i].Positions, p)
		}
	}
	return results
}
