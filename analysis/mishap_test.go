package analysis_test

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors/recording"
	"github.com/slipbrake/slipbrake/sensors/sim/mishap"
)

var mishapSeeds = flag.Uint64("mishap-seeds", 3, "how many stops of each kind of mishap to measure")

const (
	// promisedPct is how far off a usable stop may be.
	promisedPct = 0.5
	// A faulty stop may be longer than that, but beyond silentPct only with a warning.
	silentPct = 1.0
	// windowKmh is how far from the nominal speed a series takes a run.
	windowKmh = 4
)

// mishapResult is what became of a trial.
type mishapResult struct {
	stop analysis.Stop
	// refusal says why no series would count the stop.
	refusal string
	// The errors are those of the distance as measured, and as corrected for speed and filling time.
	measuredPct, correctedPct float64
}

func (r mishapResult) leastPct() float64 { return min(r.measuredPct, r.correctedPct) }

func (r mishapResult) mostPct() float64 { return max(r.measuredPct, r.correctedPct) }

func (r mishapResult) String() string {
	lines := []string{fmt.Sprintf("measured %+.2f %%, corrected %+.2f %%", r.measuredPct, r.correctedPct)}
	if r.refusal != "" {
		lines[0] = "refused: " + r.refusal
	}
	for _, f := range r.stop.Findings {
		lines = append(lines, fmt.Sprintf("%s %s: %s", f.Level, f.Code, f.Message))
	}
	return strings.Join(lines, "\n")
}

// onLevelTrackM applies S.3.2.1 and S.3.2.2 b, written out here so as not to rest on the code under test.
func onLevelTrackM(nominalKmh, speedKmh, distanceM, fillingTimeS float64) float64 {
	ratio := nominalKmh / speedKmh
	return distanceM*ratio*ratio + (4-fillingTimeS)/2*nominalKmh/3.6
}

func measureMishap(t *testing.T, trial mishap.Trial) mishapResult {
	t.Helper()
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
	places, err := analysis.Locate(signals, options)
	isAt := func(stop analysis.Stop, place analysis.Place) bool { return stop.Place() == place }
	if err != nil || !slices.EqualFunc(stops, places, isAt) {
		t.Errorf("the stops are located at %v (%v), and measured as %v", places, err, stops)
	}
	if len(stops) == 0 {
		return mishapResult{refusal: "no stop was found"}
	}
	// A false second stop must not hide a wrong first one, so the one that would count is judged.
	results := make([]mishapResult, len(stops))
	for i, stop := range stops {
		results[i] = againstTruth(stop, trial.Truth)
	}
	slices.SortStableFunc(results, func(a, b mishapResult) int { return cmp.Compare(a.refusal, b.refusal) })
	if len(results) > 1 && results[1].refusal == "" {
		t.Errorf("one stop counts twice:\n%v\n%v", results[0], results[1])
	}
	return results[0]
}

func againstTruth(stop analysis.Stop, truth mishap.Truth) mishapResult {
	switch {
	case !stop.Usable:
		return mishapResult{stop: stop, refusal: "not usable"}
	case !stop.Emergency:
		return mishapResult{stop: stop, refusal: "no emergency application"}
	case math.Abs(float64(stop.SpeedKmh)-truth.NominalKmh) > windowKmh:
		return mishapResult{stop: stop, refusal: fmt.Sprintf("from %.1f km/h", stop.SpeedKmh)}
	}
	// Where no filling time is measured, the analyst enters the wagon's.
	fillingTimeS := truth.FillingTimeS
	if stop.FillingTimeS != nil {
		fillingTimeS = float64(*stop.FillingTimeS)
	}
	gotM := onLevelTrackM(truth.NominalKmh, float64(stop.SpeedKmh), float64(stop.DistanceM), fillingTimeS)
	wantM := onLevelTrackM(truth.NominalKmh, truth.SpeedKmh, truth.DistanceM, truth.FillingTimeS)
	return mishapResult{
		stop:         stop,
		measuredPct:  100 * (float64(stop.DistanceM)/truth.DistanceM - 1),
		correctedPct: 100 * (gotM/wantM - 1),
	}
}

const aLittleLong = "the distance is a little too long"

// eachMishap measures some stops of every kind in a class. complaint returns what is wrong, or nothing.
func eachMishap(t *testing.T, class mishap.Class, complaint func(mishapResult) string) {
	testenv.Long(t)
	for _, kind := range mishap.Kinds() {
		if kind.Class != class {
			continue
		}
		t.Run(kind.Name, func(t *testing.T) {
			t.Parallel()
			// Noise may make one stop in ten a little too long.
			mayBeLong := *mishapSeeds / 10
			for seed := range *mishapSeeds {
				result := measureMishap(t, kind.Trial(seed))
				wrong := complaint(result)
				if wrong == aLittleLong && mayBeLong > 0 {
					mayBeLong--
				} else if wrong != "" {
					t.Errorf("seed %d: %s; %v", seed, wrong, result)
				}
			}
		})
	}
}

func TestMishapsThatLeaveARunSound(t *testing.T) {
	eachMishap(t, mishap.Sound, func(r mishapResult) string {
		isContradicted := func(c analysis.Check) bool { return c.Outcome == analysis.Contradicted }
		switch {
		case r.refusal != "":
			return "a good run is lost"
		case slices.ContainsFunc(r.stop.Checks, isContradicted):
			return "a check is contradicted"
		case r.stop.FillingTimeS == nil:
			return "the filling time is lost"
		case !(r.leastPct() >= -promisedPct && r.mostPct() <= silentPct):
			return "the distance is wrong"
		case r.mostPct() > promisedPct:
			return aLittleLong
		}
		return ""
	})
}

func TestMishapsThatShowInTheData(t *testing.T) {
	eachMishap(t, mishap.Faulty, func(r mishapResult) string {
		switch {
		case r.refusal != "":
			return ""
		case !(r.leastPct() >= -promisedPct):
			return "the brake is flattered"
		case r.mostPct() > silentPct && len(r.stop.Findings.Of(analysis.Warning)) == 0:
			return "too long, with no warning"
		}
		return ""
	})
}

// A wheel cannot vouch for itself, so the stop must own up to a speed that was not checked.
func TestMishapsOfALoneWheelAreNotConfirmed(t *testing.T) {
	isCreep := func(k mishap.Kind) bool { return k.Name == "braked axle creeps" }
	kinds := mishap.Kinds()
	for seed := range *mishapSeeds {
		checks := measureMishap(t, kinds[slices.IndexFunc(kinds, isCreep)].Trial(seed)).stop.Checks
		i := slices.IndexFunc(checks, func(c analysis.Check) bool { return c.Code == analysis.CheckSpeed })
		if i < 0 || checks[i].Outcome == analysis.Confirmed {
			t.Errorf("seed %d: the checks are %+v; want the speed not confirmed", seed, checks)
		}
	}
}
