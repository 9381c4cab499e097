package campaign_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var rigs = [][]string{
	fullRig, {sensors.Speed, sensors.Pipe}, {sensors.Speed, sensors.Trigger},
	{sensors.Speed, sensors.Cylinder, sensors.Trigger}, {sensors.Speed, sensors.Cylinder, sensors.Pipe},
}

// eachWayAndRig runs a test live and imported, with each of the rigs.
func eachWayAndRig(t *testing.T, test func(f field, enter func(series, rows string))) {
	for name, way := range ways {
		for _, rig := range rigs {
			t.Run(fmt.Sprint(name, rig), func(t *testing.T) {
				t.Parallel()
				f := newField(t, rig...)
				test(f, func(series, rows string) { way(f, series, rows) })
			})
		}
	}
}

func TestARecordingThatBeganLateIsAnInvalidTest(t *testing.T) {
	t.Parallel()
	eachWayAndRig(t, func(f field, enter func(series, rows string)) {
		for i, lateS := range []float64{0.05, 1.5, 5, 20} {
			j := stopFrom(119+float64(i), 0.02*float64(i))
			enter("laden-120", f.rows(j.At, j.Truths[0].TriggerS+lateS, j.DurationS()))
		}
		e := f.evaluate()
		if got := statuses(e); !slices.Equal(got, slices.Repeat([]string{"invalid in laden-120"}, 4)) {
			f.Errorf("the runs are %q", got)
		}
		for _, run := range e.Runs() {
			wrong := message(run.Stop.Findings, "not-emergency") + message(run.Stop.Findings, "cylinder-flat")
			if wrong != "" {
				f.Errorf("run %s is told that %s", run.ID, wrong)
			}
		}
		if s := e.Series[0]; s.Performed != 4 || len(e.Repeats) > 0 {
			f.Errorf("%d tests count, and %v are taken for one", s.Performed, e.Repeats)
		}
	})
}

func TestTheSpeedThatIsLeftChoosesNoSeries(t *testing.T) {
	t.Parallel()
	f, j := newField(t, fullRig...), stopFrom(121, 0)
	// After 9 s the wagon is near 100 km/h, and after 4 s still too fast for that series.
	for _, lateS := range []float64{4, 9} {
		f.importTable("", f.rows(j.At, j.Truths[0].TriggerS+lateS, j.DurationS()))
	}
	e := f.evaluate()
	if got := statuses(e); !slices.Equal(got, []string{"invalid in laden-120", "incomplete in "}) {
		t.Errorf("the runs are %q", got)
	}
	if message(e.Loads[0].Findings, "run-unassigned") == "" {
		t.Error("the load state is not held back")
	}
}

// aborted is an emergency application at 40 s and 120 km/h that is released after heldS. The wagon runs on.
func aborted(heldS float64) func(timeS float64) sim.State {
	const appliedS, stepS = 40, 0.01
	states := []sim.State{{SpeedKmh: 120, PipeBar: 5}}
	for i := range int(150 / stepS) {
		s, sinceS := states[i], float64(i)*stepS-appliedS
		s.Trigger = sinceS >= 0 && sinceS < heldS
		switch {
		case s.Trigger:
			s.PipeBar -= s.PipeBar * stepS / 0.4
		case sinceS > 0:
			s.PipeBar += (5 - s.PipeBar) * stepS / 1.5
		}
		if s.PipeBar < 4 {
			s.CylinderBar = min(3.8, s.CylinderBar+0.9*stepS)
		} else {
			s.CylinderBar -= s.CylinderBar * stepS / 4
		}
		s.SpeedKmh -= 3.6 * stepS * max(0, s.CylinderBar-0.3) / 3.5
		states = append(states, s)
	}
	return func(timeS float64) sim.State { return states[int(math.Round(timeS/stepS))] }
}

func TestAnApplicationThatWasReleasedIsAnInvalidTest(t *testing.T) {
	t.Parallel()
	eachWayAndRig(t, func(f field, enter func(series, rows string)) {
		for _, heldS := range []float64{0.5, 1, 3, 12} {
			enter("", f.rows(aborted(heldS), 0, 130))
		}
		e := f.evaluate()
		if got := statuses(e); !slices.Equal(got, slices.Repeat([]string{"invalid in laden-120"}, 4)) {
			f.Errorf("the runs are %q", got)
		}
		if len(e.Repeats) > 0 {
			f.Errorf("%v are taken for one", e.Repeats)
		}
	})
}

// releaseThenStop has an application that is released after 1 s, and a minute later a stop.
func (f field) releaseThenStop() (rows string, distanceM float64) {
	const secondS = 100
	first := aborted(1)
	j := sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: first(secondS).SpeedKmh, Flying: true, CoastS: 10})
	both := func(timeS float64) sim.State {
		if timeS < secondS {
			return first(timeS)
		}
		return j.At(timeS - secondS)
	}
	return f.rows(both, 0, secondS+j.DurationS()), j.Truths[0].DistanceM
}

func TestTheStopAfterAReleaseIsMeasuredByItself(t *testing.T) {
	t.Parallel()
	eachWayAndRig(t, func(f field, enter func(series, rows string)) {
		rows, wantM := f.releaseThenStop()
		enter("laden-120", rows)
		runs := f.evaluate().Runs()
		if len(runs) != 2 || message(runs[0].Stop.Findings, "released-early") == "" || !runs[1].Stop.Usable {
			f.Fatalf("the runs are %q", statuses(f.evaluate()))
		}
		if gotM := float64(*runs[1].DistanceM); math.Abs(gotM/wantM-1) > 0.003 {
			f.Errorf("the stop is %.1f m; want %.1f m", gotM, wantM)
		}
	})
}
