package analysis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// logger is an instrument on the simulated wagon.
type logger struct {
	rateHz   float64
	noiseKmh float64
	channels []string
}

var (
	mainLogger   = logger{50, 0.05, []string{sensors.Speed, sensors.Cylinder, sensors.Pipe, sensors.Trigger}}
	backupLogger = logger{10, 0.1, []string{sensors.Speed, sensors.Cylinder, sensors.Pipe}}
)

// record measures a journey with a speed that is out by a factor, on a clock that is ahead.
func (l logger) record(t *testing.T, j *sim.Journey, seed uint64, scale, aheadS float64) analysis.Run {
	t.Helper()
	signals := signalsOf(j.Signals(l.rateHz, sim.Noise{SpeedKmh: l.noiseKmh, PressureBar: 0.01}, seed, l.channels...))
	for i := range signals[0].Values {
		signals[0].Values[i] *= scale
	}
	for _, s := range signals {
		for i := range s.TimeS {
			s.TimeS[i] += aheadS
		}
	}
	stop := onlyStop(t, signals, analysis.Options{})
	return analysis.Run{
		SpeedKmh: &stop.SpeedKmh, DistanceM: &stop.DistanceM, FillingTimeS: stop.FillingTimeS,
		GradientPermille: new(analysis.Permille), Stop: &stop, Fingerprint: analysis.FingerprintOf(signals, stop),
	}
}

// anyStop is one of a brake whose friction scatters by 1.5 %, and which is otherwise the same every time.
func anyStop(random *rand.Rand) *sim.Journey {
	return sim.Laden(sim.Composite).Drive(sim.Stop{
		SpeedKmh: 119 + 4*random.Float64(), GripChange: 0.015 * random.NormFloat64(), CoastS: 12, Flying: true,
	})
}

func repeated(t *testing.T, runs ...analysis.Run) bool {
	t.Helper()
	return slices.Contains(codes(judge(t, runs).Findings), "run-repeated")
}

func TestOneStopFromTwoLoggersIsFound(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 0))
	for seed := range uint64(12) {
		j := anyStop(random)
		truth := j.Truths[0]
		first, scale := mainLogger.record(t, j, seed, 1, 0), 1+0.012*(random.Float64()-0.5)
		for name, second := range map[string]analysis.Run{
			"a copy with other times": mainLogger.record(t, j, seed, 1, 100),
			"a logger of that kind":   mainLogger.record(t, j, seed+100, 1+(scale-1)/3, 3.2),
			"a slower logger":         backupLogger.record(t, j, seed+200, scale, 3.2),
			"a row to one decimal":    typed(math.Round(10*truth.SpeedKmh)/10, math.Round(10*truth.DistanceM)/10, 0),
			"a row in whole numbers":  typed(math.Round(truth.SpeedKmh), math.Round(truth.DistanceM), 0),
		} {
			if !repeated(t, first, second) {
				t.Errorf("seed %d: %s passes for another stop", seed, name)
			}
		}
	}
}

func TestOneStopFromAWornWheelAndAReceiverIsDoubted(t *testing.T) {
	t.Parallel()
	j := anyStop(rand.New(rand.NewPCG(4, 0)))
	runs := []analysis.Run{mainLogger.record(t, j, 1, 1, 0), backupLogger.record(t, j, 2, 0.98, 3.2)}
	if found := codes(judge(t, runs).Findings); !slices.Contains(found, "runs-similar") {
		t.Errorf("the findings are %q", found)
	}
}

func TestTwoStopsAreSeldomTakenForOne(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	random := rand.New(rand.NewPCG(2, 0))
	runs := make([]analysis.Run, 40)
	for i := range runs {
		runs[i] = mainLogger.record(t, anyStop(random), uint64(i), 1, 0)
	}
	var pairs, alarms int
	for i, a := range runs {
		for _, b := range runs[:i] {
			pairs++
			if repeated(t, a, b) {
				alarms++
			}
		}
	}
	t.Logf("%d of %d pairs", alarms, pairs)
	if alarms > pairs/100 {
		t.Errorf("%d of %d pairs of stops are taken for one", alarms, pairs)
	}
}

func TestTimesTellWhereTheCourseCannot(t *testing.T) {
	t.Parallel()
	j := anyStop(rand.New(rand.NewPCG(3, 0)))
	first, worn := mainLogger.record(t, j, 1, 1, 0), backupLogger.record(t, j, 2, 0.975, 18)
	first.Fingerprint.Dated, worn.Fingerprint.Dated = true, true
	if !repeated(t, first, worn) {
		t.Error("a worn wheel on GPS time passes for another stop")
	}
	again := mainLogger.record(t, j, 3, 1, 600)
	first.Fingerprint.Recording, again.Fingerprint.Recording = "day.csv", "day.csv"
	if repeated(t, first, again) {
		t.Error("two stops of one recording are taken for one")
	}
}

func TestARowTypedTwice(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		runs []analysis.Run
		code string
	}{
		"a steady brake":     {level(700, 702, 698, 701), ""},
		"a copied row":       {append(exampleA[:3:3], exampleA[0]), "run-repeated"},
		"with fewer digits":  {append(exampleA[:3:3], typed(121, 702, 0.8)), "run-repeated"},
		"on other track":     {append(exampleA[:3:3], typed(121.3, 702.4, -0.8)), ""},
		"at the nominal":     {level(700.3, 702.4, 698.1, 702.4), "runs-similar"},
		"in whole metres":    {level(700, 702, 698, 702), ""},
		"a decimal that's 0": {level(700.3, 702.4, 698.1, 702), ""},
	} {
		s := judge(t, c.runs)
		if found := codes(s.Findings); (s.Status == analysis.Accepted) == (c.code == "run-repeated") ||
			slices.Contains(found, "runs-similar") != (c.code == "runs-similar") {
			t.Errorf("%s: %s, with %q", name, s.Status, found)
		}
	}
}

func TestARepeatHoldsBothSeriesUntilItIsSettled(t *testing.T) {
	t.Parallel()
	c := unit()
	load := c.Loads[0].ID
	c.Series = []analysis.Series{{ID: "a", Load: load, SpeedKmh: 120}, {ID: "b", Load: load, SpeedKmh: 120}}
	c.Runs = slices.Concat(inSeries("a", exampleA), inSeries("b", append(level(700, 702, 698, 701), exampleA[1])))
	b := evaluate(t, c).Series[1]
	if b.Status != analysis.Accepted || !slices.Contains(codes(b.Findings), "runs-similar") {
		t.Errorf("with a row of series a, series b is %s, with %q", b.Status, codes(b.Findings))
	}
	c.Runs[8].Stop = &analysis.Stop{Usable: true}
	r := evaluate(t, c)
	wantSeries(t, r.Series[0], analysis.MoreRunsNeeded, 4, 4)
	if len(r.Repeats) != 1 || r.Series[1].Status == analysis.Accepted || r.Series[0].Next != nil {
		t.Fatalf("the repeats are %v, and series b is %s", r.Repeats, r.Series[1].Status)
	}
	c.Distinct = r.Repeats
	wantSeries(t, evaluate(t, c).Series[0], analysis.Accepted, 4, 4)
	c.Distinct, c.Runs[8].Discarded = nil, "typed twice"
	wantSeries(t, evaluate(t, c).Series[1], analysis.Accepted, 4, 4)
}
