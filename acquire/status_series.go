package acquire

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// programme is the campaign's series, and how each stands. One with no status is taken to be open.
type programme struct {
	analysis.Campaign
	statuses map[string]analysis.SeriesStatus
	// hasSimulatedRuns says that some count, in a campaign that is not labelled as simulated.
	hasSimulatedRuns bool
}

func (p programme) with(status analysis.SeriesStatus) []analysis.Series {
	return slices.DeleteFunc(slices.Clone(p.Series), func(s analysis.Series) bool {
		now, known := p.statuses[s.ID]
		return now != status && (known || status != analysis.MoreRunsNeeded)
	})
}

func (r *recorder) presentProgramme() programme {
	if known := r.programme.Load(); known != nil {
		return *known
	}
	return programme{Campaign: r.settings.Campaign}
}

// followProgramme evaluates the folder when it has changed, so that a status reads no file and waits for nothing.
func (r *recorder) followProgramme(ctx context.Context) {
	var seen string
	for going := true; going; going = pause(ctx, 500*time.Millisecond) {
		if state := r.folderState(); state != seen && r.readProgramme() {
			seen = state
		}
	}
}

// folderState changes with the settings, the amendments and the runs.
func (r *recorder) folderState() string {
	files, err := r.folder.Files(r.settings)
	state := fmt.Appendln(nil, err)
	for _, file := range files {
		if !file.InJournal {
			state = fmt.Appendln(state, file.Path, file.Info.Size(), file.Info.ModTime())
		}
	}
	return string(state)
}

// readProgramme says whether the settings could be read. While they cannot, runs are saved under those of the start.
func (r *recorder) readProgramme() bool {
	p := r.presentProgramme()
	p.Campaign = r.settings.Campaign
	settings, err := r.folder.Settings()
	if err != nil {
		r.programme.Store(&p)
		return false
	}
	p.Campaign = settings.Campaign
	// The recorder tells of a folder that cannot be evaluated. The last statuses hold until it can.
	if e, err := r.folder.Evaluate(); err == nil {
		p.hasSimulatedRuns = e.Inputs.Simulated && !settings.Simulated
		p.statuses = map[string]analysis.SeriesStatus{}
		for _, series := range e.Series {
			p.statuses[series.ID] = series.Status
		}
	}
	r.programme.Store(&p)
	return true
}

// judgeSimulated keeps the runs of a rehearsal from deciding a real series.
func (s *Status) judgeSimulated(p programme) {
	if p.hasSimulatedRuns && !s.Simulated {
		s.hinder(words.Say("the campaign has simulated runs, which would count with the real ones: discard them"))
	}
}

// judgeSeries says what would keep the next run from counting in a series.
func (s *Status) judgeSeries(p programme) {
	switch {
	case len(p.Series) == 0:
		s.hinder(words.Say("the campaign has no series for a run to go to: add one"))
	case len(p.with(analysis.Interrupted)) == len(p.Series):
		s.hinder(words.Say("every series is interrupted: add a new one"))
	case s.Series == "":
		s.judgeBySpeed(p)
	case !slices.ContainsFunc(p.Series, func(one analysis.Series) bool { return one.ID == s.Series }):
		s.hinder(words.Say("series %s is no longer in the campaign: choose another", s.Series))
	case p.statuses[s.Series] == analysis.Interrupted:
		s.hinder(words.Say("series %s is interrupted, and no further run counts in it: choose another", s.Series))
	case p.statuses[s.Series] == analysis.Accepted:
		// A crew may want a further run, and it is not lost.
		s.warn(words.Say("series %s is accepted already: a further run counts in it, and may reopen it", s.Series))
	}
}

// judgeBySpeed looks at the series that are still open, since the crew will aim for one of those.
func (s *Status) judgeBySpeed(p programme) {
	aims := p.with(analysis.MoreRunsNeeded)
	if len(aims) == 0 {
		aims = p.with(analysis.Accepted)
	}
	if i := slices.IndexFunc(aims, func(aim analysis.Series) bool { return !p.SpeedDecides(aim) }); i >= 0 {
		s.hinder(words.Say("choose a series: at %g km/h the speed alone cannot decide", aims[i].SpeedKmh))
		return
	}
	for _, series := range p.with(analysis.Interrupted) {
		s.warn(words.Say("series %s is interrupted: a run at %g km/h does not count", series.ID, series.SpeedKmh))
	}
}
