package acquire

import (
	"context"
	"math"
	"strconv"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench"
)

// longestStandingS is several times what position G takes.
const longestStandingS = 600

// standingTest is an application at rest, from the crew's start to its result. It is replaced, never changed.
type standingTest struct {
	workbench.StandingTest
	author    string
	fromS     float64
	simulated bool
}

// StandingTest starts a standing test, or gives up the one that is under way.
func (r *recorder) StandingTest(start bool, author string) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.standing = nil
	r.take.Hold(math.Inf(1))
	if !start {
		return nil
	}
	take := r.take.Status()
	if isMoving(take) {
		return errMoving
	}
	// The resting level is read before the start, so that the crew need not wait.
	fromS := take.TimeS - 3
	if len(r.take.Signals(fromS, sensors.Cylinder)) == 0 {
		return words.Errorf("no logger gives cylinder_bar now; check the loggers")
	}
	r.standing = &standingTest{author: author, fromS: fromS, simulated: r.driver != nil}
	r.take.Hold(fromS)
	return nil
}

func (r *recorder) followStanding(ctx context.Context) {
	for pause(ctx, 500*time.Millisecond) {
		r.mu.Lock()
		was := r.standing
		r.mu.Unlock()
		if was == nil || was.Over {
			continue
		}
		take := r.take.Status()
		test := was.advanced(r.take.Signals(was.fromS, sensors.Cylinder), isMoving(take), take.TimeS)
		if test.Over && test.Problem.IsZero() {
			if _, err := r.folder.Amend(test.amendments(take.TimeS)...); err != nil {
				test.Problem = words.Say("the result could not be put on record: %v", err)
			}
		}
		r.mu.Lock()
		if r.standing == was {
			if r.standing = &test; test.Over {
				r.take.Hold(math.Inf(1))
			}
		}
		r.mu.Unlock()
	}
}

func (t standingTest) advanced(signals []analysis.Signal, moving bool, nowS float64) standingTest {
	t.Cylinders = append([]analysis.Standing{}, analysis.MeasureStanding(signals)...)
	var measured int
	for _, c := range t.Cylinders {
		switch c.Phase {
		case analysis.Measured:
			measured++
		case analysis.Failed:
			t.Problem = words.Say("%s: %s", c.Channel, c.Said)
		}
	}
	if moving {
		t.Problem = words.Say("the vehicle moved")
	} else if nowS > t.fromS+longestStandingS {
		t.Problem = words.Say("it was not over within 10 minutes")
	}
	t.Over = !t.Problem.IsZero() || measured > 0 && measured == len(t.Cylinders)
	return t
}

func (t standingTest) amendments(toS float64) (all []campaign.Amendment) {
	reason := words.Say("standing test from %.0f s to %.0f s", t.fromS, toS)
	if t.simulated {
		reason = words.Say("SIMULATED %s", reason)
	}
	for _, c := range t.Cylinders {
		a := because(reason, campaign.Amendment{Run: c.Logger + "/" + c.Channel, Author: t.author})
		filling, release := a, a
		filling.Field, filling.New = campaign.FieldStandingFilling, strconv.FormatFloat(float64(*c.FillingTimeS), 'f', 2, 64)
		release.Field, release.New = campaign.FieldStandingRelease, strconv.FormatFloat(float64(*c.ReleaseTimeS), 'f', 2, 64)
		all = append(all, filling, release)
	}
	return all
}
