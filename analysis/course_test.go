package analysis_test

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors/recording"
	"github.com/slipbrake/slipbrake/sensors/sim/mishap"
)

// eachKindOnce measures one stop of every kind.
func eachKindOnce(t *testing.T, test func(*testing.T, mishap.Kind, mishap.Truth, []analysis.Signal, analysis.Stop)) {
	for _, kind := range mishap.Kinds() {
		t.Run(kind.Name, func(t *testing.T) {
			t.Parallel()
			trial := kind.Trial(1)
			var signals []analysis.Signal
			for i, file := range trial.Files {
				read, err := recording.Read(fmt.Sprintf("logger%d.csv", i+1), file, nil)
				if err != nil {
					t.Fatal(err)
				}
				signals = append(signals, signalsOf(read.Signals)...)
			}
			options := analysis.Options{CylinderDelayS: (*analysis.Seconds)(trial.CylinderDelayS)}
			stops, err := analysis.Measure(signals, options)
			if err != nil {
				t.Fatal(err)
			}
			for _, stop := range stops {
				test(t, kind, trial.Truth, signals, stop)
			}
		})
	}
}

func TestWhatIsShownOfAStopIsWhatWasMeasured(t *testing.T) {
	t.Parallel()
	eachKindOnce(t, func(t *testing.T, kind mishap.Kind, truth mishap.Truth, signals []analysis.Signal, stop analysis.Stop) {
		wantCourse(t, signals, stop)
		wantSuspects(t, stop)
		if kind.Class == mishap.Sound && stop.Usable {
			wantLandmarks(t, truth, stop)
		}
	})
}

// wantCourse holds the last sample of a distance against the measured one, which is put in after it.
func wantCourse(t *testing.T, signals []analysis.Signal, stop analysis.Stop) {
	t.Helper()
	course, err := stop.Course(signals)
	if err != nil {
		t.Fatal(err)
	}
	timesS, metres := course.Travelled.TimeS, course.Travelled.Values
	start, end := sort.SearchFloat64s(timesS, float64(stop.TriggerS)), sort.SearchFloat64s(timesS, float64(stop.StandstillS()))
	if !slices.IsSorted(timesS) || !slices.IsSorted(metres) || metres[start] != 0 || metres[end] != float64(stop.DistanceM) {
		t.Fatalf("the course goes from %g m to %g m, or falls; the stop has %g m", metres[start], metres[end], stop.DistanceM)
	}
	if !stop.Usable {
		return
	}
	// At 2.5 m/s², which is more than a wagon has, a stop has this far to go.
	leftS := timesS[end] - timesS[end-1]
	if leftM := metres[end] - metres[end-1]; !course.Rested || leftM > 1.25*leftS*leftS+0.002*metres[end] {
		t.Errorf("rested is %t, and the samples end %.2f m before the distance", course.Rested, leftM)
	}
}

func wantSuspects(t *testing.T, stop analysis.Stop) {
	t.Helper()
	for _, l := range stop.Landmarks {
		if sinceS := float64(l.FromS - stop.TriggerS); l.ToS < l.FromS || math.IsNaN(sinceS) || math.Abs(float64(l.ToS-stop.TriggerS)) > 200 {
			t.Errorf("the trigger is at %g s, and a landmark is %+v", stop.TriggerS, l)
		}
	}
	for _, check := range stop.Checks {
		isSuspect := func(l analysis.Landmark) bool { return l.Kind == "suspect" && l.Check == check.Code }
		hasPlace := check.Code == analysis.CheckMotion || check.Code == analysis.CheckClocks
		if check.Outcome == analysis.Contradicted && hasPlace && !slices.ContainsFunc(stop.Landmarks, isSuspect) {
			t.Errorf("nothing shows where %s", check.Message)
		}
	}
}

// wantLandmarks allows what a channel at 5 Hz, or a gauge on a long hose, leaves open.
func wantLandmarks(t *testing.T, truth mishap.Truth, stop analysis.Stop) {
	t.Helper()
	atS := map[string]float64{}
	for _, l := range stop.Landmarks {
		atS[l.Kind] = float64(l.FromS)
	}
	if fallS, falls := atS["pipe-fall"]; falls && stop.Checks[0].Outcome == analysis.Confirmed && math.Abs(fallS-truth.TriggerS) > 0.25 {
		t.Errorf("the pipe falls at %.2f s; the application was at %.2f s", fallS, truth.TriggerS)
	}
	if filledS, fills := atS["filled"]; fills && math.Abs(filledS-atS["first-air"]-truth.FillingTimeS) > 0.1*truth.FillingTimeS {
		t.Errorf("the cylinder fills from %.2f s to %.2f s; it took %.2f s", atS["first-air"], filledS, truth.FillingTimeS)
	}
	if kneeS, bends := atS["knee"]; bends && (kneeS < truth.TriggerS-0.5 || kneeS > truth.TriggerS+1.5) {
		t.Errorf("the knee is at %.2f s; the application was at %.2f s", kneeS, truth.TriggerS)
	}
}
