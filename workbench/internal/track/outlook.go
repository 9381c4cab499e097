package track

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// outlook is what the view shows of a campaign, and what it offers to do.
type outlook struct {
	// NoLogger says that there is nothing to record from.
	NoLogger bool `json:"no_logger"`
	// Last is the key of the latest run, and Passed that of a later stop which was plainly no test. Each may be empty.
	Last   string `json:"last"`
	Passed string `json:"passed"`
	// Series is the one that the crew is at work on, if there is any.
	Series string `json:"series"`
	// Next is nil unless that series has ended.
	Next *next `json:"next"`
	// Moves has the latest run first.
	Moves []move    `json:"moves"`
	Wind  condition `json:"wind"`
	Rail  condition `json:"rail"`
	// Cover is the key of a run that was made just before the wind or rail was set, and could take it too.
	Cover string `json:"cover"`
	// Problem says why the wind and rail are not known.
	Problem words.Message `json:"problem"`
}

// present is the journal's time and the chosen series while the campaign is being recorded, or else the clock's time.
func present(c api.Call) (now time.Time, series string) {
	recorder, err := c.Desk.RecorderOf(c.Campaign)
	if err != nil {
		return time.Now(), ""
	}
	live := recorder.Live()
	if live.TimeS <= 0 {
		return time.Now(), live.Series
	}
	return time.UnixMilli(int64(live.TimeS * 1e3)), live.Series
}

func outlookOf(c api.Call, _ api.Nothing) (o outlook, err error) {
	folder, err := c.Campaign.Folder()
	if err != nil {
		return o, err
	}
	now, chosen := present(c)
	carried, err := folder.Carried()
	if err != nil {
		o.Problem = words.Of(err)
	}
	o.Wind, o.Rail = conditionOf(carried, campaign.FieldWind, now), conditionOf(carried, campaign.FieldRail, now)
	// The wind and rail can be set while the campaign cannot be evaluated, of which every view tells.
	if settings, err := folder.Settings(); err == nil {
		o.NoLogger = len(settings.Loggers) == 0
	}
	if e, err := c.Campaign.Evaluation(); err == nil {
		o.addRuns(e, chosen)
		o.addCover(e, carried, now)
	}
	return o, nil
}

func (o *outlook) addRuns(e *campaign.Evaluation, chosen string) {
	runs := latestFirst(e)
	var lastSeries string
	if len(runs) > 0 {
		i := max(0, slices.IndexFunc(runs, func(run analysis.RunResult) bool { return !isShunting(e, run) }))
		o.Last, lastSeries = e.Key(runs[i].Run), runs[i].Series
		if i > 0 {
			o.Passed = e.Key(runs[0].Run)
		}
	}
	o.Moves = moves(e, runs, o.Last)
	at, found := seriesOf(e, cmp.Or(chosen, lastSeries))
	if found {
		o.Series, o.Next = at.ID, nextAfter(e, at)
	} else if open := ranked(e, analysis.Series{}, isOpen); len(open) > 0 {
		o.Series = open[0]
	} else if len(e.Series) > 0 {
		o.Series = e.Series[0].ID
	}
}

// latestFirst orders the runs by their date. Those with none count as older, and keep their order.
func latestFirst(e *campaign.Evaluation) []analysis.RunResult {
	runs := e.Runs()
	slices.Reverse(runs)
	slices.SortStableFunc(runs, func(a, b analysis.RunResult) int { return madeAt(b).Compare(madeAt(a)) })
	return runs
}

func madeAt(run analysis.RunResult) time.Time {
	if at, dated := campaign.RunTime(run.Run); dated {
		return at
	}
	return time.Time{}
}

// isShunting says that a stop was a gentle one from far below every test speed, as on the way back. Any other
// that was discarded takes the screen, lest the result before it be read as its own.
func isShunting(e *campaign.Evaluation, run analysis.RunResult) bool {
	const farKmh = 15
	slowestKmh := analysis.KmH(math.Inf(1))
	for _, series := range e.Series {
		slowestKmh = min(slowestKmh, series.SpeedKmh)
	}
	stop := run.Stop
	return run.Status == analysis.Discarded && stop != nil && !stop.Emergency && stop.SpeedKmh < slowestKmh-farKmh
}
