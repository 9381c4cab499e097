package track

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// next is what follows a series that is accepted or interrupted.
type next struct {
	// Series is empty if none is open. The campaign is then Complete, or else lacks a series or an input.
	Series   string `json:"series"`
	Complete bool   `json:"complete"`
	// Load names the next series' load state if it is another, since the vehicle must then be reloaded.
	Load string `json:"load"`
}

// move offers a run the series that it fits, the likeliest first.
type move struct {
	Run    string   `json:"run"`
	Series []string `json:"series"`
}

// candidate is a series with its settings.
type candidate struct {
	analysis.Series
	status analysis.SeriesStatus
	runs   []analysis.RunResult
	steps  []analysis.Step
}

func isOpen(c candidate) bool { return c.status == analysis.MoreRunsNeeded }

func seriesOf(e *campaign.Evaluation, id string) (candidate, bool) {
	set := slices.IndexFunc(e.Inputs.Series, func(s analysis.Series) bool { return s.ID == id })
	judged := slices.IndexFunc(e.Series, func(s analysis.SeriesResult) bool { return s.ID == id })
	if set < 0 || judged < 0 {
		return candidate{}, false
	}
	result := e.Series[judged]
	return candidate{e.Inputs.Series[set], result.Status, result.Runs, result.Steps}, true
}

// ranked returns the other series that fit. Open ones come first, and then those that ask the least change of a crew.
func ranked(e *campaign.Evaluation, from analysis.Series, fits func(candidate) bool) (ids []string) {
	var all []candidate
	for _, series := range e.Series {
		if c, _ := seriesOf(e, series.ID); c.ID != from.ID && fits(c) {
			all = append(all, c)
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int {
		return cmp.Or(
			trueFirst(isOpen(a), isOpen(b)),
			trueFirst(a.Load == from.Load, b.Load == from.Load),
			trueFirst(a.Alike(from), b.Alike(from)),
			trueFirst(a.SpeedKmh == from.SpeedKmh, b.SpeedKmh == from.SpeedKmh),
		)
	})
	for _, c := range all {
		ids = append(ids, c.ID)
	}
	return ids
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

func nextAfter(e *campaign.Evaluation, ended candidate) *next {
	if isOpen(ended) {
		return nil
	}
	open := ranked(e, ended.Series, isOpen)
	if len(open) == 0 {
		return &next{Complete: e.Complete}
	}
	offer := &next{Series: open[0]}
	if then, _ := seriesOf(e, offer.Series); then.Load != ended.Load {
		offer.Load = then.Load
	}
	return offer
}

// moves never offers a way out for a run that is merely unwelcome, such as an outlier.
func moves(e *campaign.Evaluation, runs []analysis.RunResult, last string) (all []move) {
	for _, run := range runs {
		key := e.Key(run.Run)
		if run.Stop == nil || run.SpeedKmh == nil || run.Status == analysis.Discarded {
			continue
		}
		admits := func(c candidate) bool { return c.Admits(*run.SpeedKmh) && c.status != analysis.Interrupted }
		var fitting []string
		switch own, assigned := seriesOf(e, run.Series); {
		case !assigned:
			fitting = forUnassigned(e, *run.SpeedKmh, admits)
		case !own.Admits(*run.SpeedKmh), run.Status == analysis.AfterInterruption:
			fitting = ranked(e, own.Series, admits)
		case key == last && cameAfterAcceptance(own, run, e.Rules) && !wasMoved(e, key):
			// The vehicle may have been reloaded, and the series left as it was.
			fitting = ranked(e, own.Series, func(c candidate) bool { return admits(c) && isOpen(c) && !c.Alike(own.Series) })
		}
		if len(fitting) > 0 {
			all = append(all, move{key, fitting})
		}
	}
	return all
}

// forUnassigned falls back on the series that the run may have been meant for, though it missed the speed.
func forUnassigned(e *campaign.Evaluation, speed analysis.KmH, admits func(candidate) bool) []string {
	if fitting := ranked(e, analysis.Series{}, admits); len(fitting) > 0 {
		return fitting
	}
	return ranked(e, analysis.Series{}, func(c candidate) bool {
		alone := analysis.Campaign{Series: []analysis.Series{c.Series}}
		return c.status != analysis.Interrupted && alone.SeriesFor(speed) != ""
	})
}

// cameAfterAcceptance says that the criteria and the share of S.3.1.2 stood met before a run.
func cameAfterAcceptance(own candidate, run analysis.RunResult, rules analysis.Rules) bool {
	at := slices.IndexFunc(own.runs, func(r analysis.RunResult) bool { return r.Origin == run.Origin && r.ID == run.ID })
	var valid, performed analysis.Percent
	for _, earlier := range own.runs[:at] {
		if earlier.Status == analysis.Valid {
			valid++
		}
		if earlier.Status.Performed() {
			performed++
		}
	}
	for _, step := range slices.Backward(own.steps) {
		if step.After < at {
			return step.ScatterMet && step.ExtremeMet && 100*valid >= rules.LeastValidPct*performed
		}
	}
	return false
}

func wasMoved(e *campaign.Evaluation, key string) bool {
	return slices.ContainsFunc(e.Amendments, func(a campaign.Amendment) bool {
		return a.Run == key && a.Field == campaign.FieldSeries
	})
}

type taken struct {
	Run    string `json:"run"`
	Series string `json:"series"`
}

// moveRun needs no reason of a person's, and so takes nothing but an offer that still stands.
func moveRun(c api.Call, offer taken) (done api.Nothing, err error) {
	e, err := c.Campaign.Evaluation()
	if err != nil {
		return done, err
	}
	if run, found := e.Run(offer.Run); found && run.Series == offer.Series {
		return done, nil
	}
	var o outlook
	o.addRuns(e, "")
	stands := func(m move) bool { return m.Run == offer.Run && slices.Contains(m.Series, offer.Series) }
	if !slices.ContainsFunc(o.Moves, stands) {
		return done, api.Conflict(words.Errorf("run %s is not offered series %s; change its series with a reason",
			offer.Run, offer.Series))
	}
	folder, err := c.Campaign.Folder()
	if err != nil {
		return done, err
	}
	reason := words.Say("moved at the track to a series that its speed fits")
	_, err = folder.Amend(campaign.Amendment{
		Run: offer.Run, Field: campaign.FieldSeries, New: offer.Series,
		Reason: reason.String(), Said: reason, Author: c.Author,
	})
	return done, err
}
