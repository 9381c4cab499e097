package acquire_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

func TestAWrongPaceGivesTheRightDistanceOrNoValidRun(t *testing.T) {
	stop := demo.Stop(100, 0)
	stop.Flying, stop.CoastS = true, 10
	journey := sim.Laden(sim.CastIron).Drive(stop)
	for logger := range demo.Loggers(morning) {
		for _, pace := range []float64{1.0 / 3, 0.975, 0.985, 1.015, 1.025, 3} {
			t.Run(fmt.Sprintf("logger %d at %.3f", logger, pace), func(t *testing.T) {
				s := newSite(t)
				rehearsal := acquire.Rehearsal{Journey: journey, Loggers: demo.Loggers(morning), Start: morning}
				rehearsal.Loggers[logger].DriftPpm = 1e6 * (pace - 1)
				s.check(acquire.Rehearse(t.Context(), s.folder(), rehearsal, acquire.Options{}))
				var valid int
				for _, run := range s.runs() {
					if math.Abs(pace-1) > 0.02 && !has(run, "clock-pace") && !has(run, "not-measured") {
						t.Errorf("run %s does not name the pace: %v", run.ID, run.Stop.Findings)
					}
					if run.Status == analysis.Valid {
						valid++
						s.wantDistance(run, journey.Truths[0].DistanceM)
					}
				}
				if math.Abs(pace-1) < 0.02 && valid != 1 {
					t.Errorf("a pace that can be followed gave %d valid runs", valid)
				}
			})
		}
	}
}
