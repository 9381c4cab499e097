package analysis_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

// rampedStop is a stop whose truth is known in closed form: the deceleration rises evenly, and then
// has one value above 100 km/h and another below 90.
type rampedStop struct {
	kmh, fastMps2, slowMps2 float64
	riseS, pipeDropBar      float64
	rateHz, noiseKmh        float64
	// releaseKmh, if set, is where the brake is released. It is applied again a little later.
	releaseKmh float64
}

const rampTriggerS, rampDelayS = 5.0, 0.3

func usualRamp() rampedStop {
	return rampedStop{kmh: 160, fastMps2: 0.8, slowMps2: 1.1, riseS: 2, pipeDropBar: 5, rateHz: 50, noiseKmh: 0.005}
}

func (r rampedStop) signals(seed uint64) []analysis.Signal {
	const stepS = 0.001
	random := rand.New(rand.NewPCG(seed, 6))
	signals := []analysis.Signal{{Channel: "speed_kmh"}, {Channel: "pipe_bar"}, {Channel: "cylinder_bar"}}
	kmh, restS := r.kmh, math.Inf(1)
	for i := 0; float64(i)*stepS < restS+3; i++ {
		timeS := float64(i) * stepS
		share := min(1, max(0, (timeS-rampTriggerS-rampDelayS)/r.riseS))
		cylinder := 3.8 * share
		if kmh < r.releaseKmh && kmh > r.releaseKmh-10 {
			cylinder = 0.5
		}
		if i%int(1/r.rateHz/stepS+0.5) == 0 {
			pipe := 5 - r.pipeDropBar*(1-math.Exp(-2*max(0, timeS-rampTriggerS)))
			for k, value := range []float64{math.Abs(kmh + r.noiseKmh*random.NormFloat64()), pipe, cylinder} {
				signals[k].TimeS, signals[k].Values = append(signals[k].TimeS, timeS), append(signals[k].Values, value)
			}
		}
		mps2 := r.slowMps2 + (r.fastMps2-r.slowMps2)*min(1, max(0, (kmh-90)/10))
		if kmh = max(0, kmh-share*mps2*3.6*stepS); kmh == 0 {
			restS = min(restS, timeS)
		}
	}
	return signals
}

// record adds four such runs to a campaign's last series.
func (r rampedStop) record(t *testing.T, c *analysis.Campaign) {
	t.Helper()
	id := c.Series[len(c.Series)-1].ID
	c.Vehicle.PipeDelayS = seconds(0)
	for seed := range uint64(4) {
		stop := onlyStop(t, r.signals(seed), c.Options(id))
		c.Runs = append(c.Runs, analysis.Run{ID: fmt.Sprint(id, seed), Series: id, Stop: &stop, SpeedKmh: &stop.SpeedKmh, DistanceM: &stop.DistanceM, Discarded: c.NotATest(stop)})
	}
}

func TestAPlainMeasurementHasNoProfile(t *testing.T) {
	if stop := onlyStop(t, usualRamp().signals(1), wagon(analysis.K).Options("120")); stop.Profile != nil {
		t.Errorf("it has %+v", stop.Profile)
	}
}

func TestASlowingDistanceFromATrace(t *testing.T) {
	r := usualRamp()
	r.kmh, r.noiseKmh, r.rateHz, r.releaseKmh = 200, 0.05, 20, 150
	v, final := 200/3.6, 160/3.6
	wantM := v*(rampDelayS+1) + (v*v-final*final)/1.6 - 0.8*4/24
	for seed := range uint64(5) {
		stop := onlyStop(t, r.signals(seed), analysis.Options{Profile: true, FinalKmh: 160})
		if near(t, "slowing distance", stop.Profile.Slowing.DistanceM, wantM, 0.003*wantM); !stop.Usable {
			t.Errorf("a release after the final speed spoils the run: %v", stop.Findings)
		}
	}
	// 0.12 s is 6.7 m: within 0.5 % of the whole stop, but not of the slowing distance.
	late := analysis.Options{Profile: true, TriggerS: seconds(rampTriggerS + 0.12)}
	held := r
	held.releaseKmh, held.slowMps2 = 0, held.fastMps2
	whole := onlyStop(t, held.signals(1), late)
	if late.FinalKmh = 160; !whole.Usable || onlyStop(t, held.signals(1), late).Usable {
		t.Errorf("a late trigger is not held against the slowing distance alone: %v", whole.Findings)
	}
	held.rateHz, held.noiseKmh = 5, 0.2
	if stop := onlyStop(t, held.signals(1), analysis.Options{Profile: true, FinalKmh: 160}); !slices.Contains(codes(stop.Findings), "final-speed-coarse") {
		t.Errorf("a noisy speed gives %v", stop.Findings)
	}
	for _, kmh := range []analysis.KmH{130, 205} {
		if stop := onlyStop(t, r.signals(1), analysis.Options{Profile: true, FinalKmh: kmh}); stop.Usable {
			t.Errorf("down to %g km/h it is usable", kmh)
		}
	}
}

func TestBandsAndAdhesionFromTraces(t *testing.T) {
	c := unit()
	c.Vehicle.BrakedAxles, c.Track.GradientPermille, c.Wheels.DiameterNewMm = new(6), new(analysis.Permille(2)), new(analysis.Millimetres(935))
	c.Limits = []analysis.Limit{
		{Source: "own", Quantity: analysis.DryDeceleration, Series: "s", BandKmh: []analysis.KmH{160, 110}, AtLeast: new(0.75)},
		{Source: "own", Quantity: analysis.DegradedDeceleration, Series: "s", BandKmh: []analysis.KmH{160, 115}, AtLeast: new(0.1)},
	}
	trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: 160, EquivalentTimeS: seconds(rampDelayS + 1), AdhesionLengtheningPct: new(analysis.Percent)})
	usualRamp().record(t, &c)
	r := evaluate(t, c)
	const slope = 9.81 * 0.002 / 1.05
	p := r.Series[0].Performance
	if len(p.Bands) != 8 {
		t.Fatalf("the bands are %v, of runs that are %s", p.Bands, statuses(r.Series[0]))
	}
	for _, b := range p.Bands {
		if b.ToKmh >= 100 {
			near(t, "a_e above 100 km/h", b.DecelerationMps2, 0.8-slope, 0.003)
		} else if b.FromKmh < 90 {
			near(t, "a_e below 90 km/h", b.DecelerationMps2, 1.1-slope, 0.003)
		}
	}
	near(t, "adhesion", *p.AdhesionPct, 100*(1.1-slope)/9.81*8/6, 0.05)
	// New wheels are a tenth larger.
	j := lineOf(t, r, "s", analysis.DryDeceleration)
	if near(t, "a_e of the band with new wheels", *j.Value, (0.8-slope)/1.1, 0.002); j.Verdict != analysis.NotMet {
		t.Errorf("it is %s", j.Verdict)
	}
	wantUnassessed(t, lineOf(t, r, "s", analysis.DegradedDeceleration), "band-unknown")
}

func TestATrainWithoutSlideProtectionMustDemandLittle(t *testing.T) {
	for _, row := range []struct {
		brake  analysis.Brake
		mps2   float64
		exempt bool
	}{{analysis.Disc, 0.77, true}, {analysis.Disc, 0.8, false}, {analysis.P10Bg, 0.97, true}, {analysis.P10Bg, 1, false}} {
		c := unit("sam-f005-aut-160")
		c.Vehicle.Brake, c.Vehicle.SlideProtection = row.brake, new(false)
		trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: 160, EquivalentTimeS: seconds(rampDelayS + 1)})
		r := usualRamp()
		r.fastMps2, r.rateHz = row.mps2, 10
		r.record(t, &c)
		if j := lineOf(t, evaluate(t, c), "s", analysis.DegradedDistance); (j.Value != nil) != row.exempt {
			t.Errorf("%s at %g m/s² is %s: %v", row.brake, row.mps2, j.Verdict, j.Findings)
		}
	}
}

func TestOnlyAFullServiceApplicationIsAServiceTest(t *testing.T) {
	c := unit()
	c.Vehicle.PipeDelayS = seconds(0)
	trainSeries(&c, analysis.Series{ID: "emergency", SpeedKmh: 160})
	trainSeries(&c, analysis.Series{ID: "service", SpeedKmh: 160, Braking: analysis.FullService})
	trainSeries(&c, analysis.Series{ID: "direct", SpeedKmh: 160, Braking: analysis.DirectBrake})
	for dropBar, fits := range map[float64][]string{5: {"emergency", ""}, 1.6: {"service", ""}, 0.9: nil} {
		r := usualRamp()
		r.pipeDropBar, r.rateHz = dropBar, 10
		signals := r.signals(1)
		for _, series := range []string{"emergency", "service", "direct", ""} {
			if reason := c.NotATest(onlyStop(t, signals, c.Options(series))); (reason == "") != slices.Contains(fits, series) {
				t.Errorf("a drop of %g bar in series %q: %q", dropBar, series, reason)
			}
		}
	}
}

// The greatest mean jerk over 200 ms of a ramp is a over its time, or over 200 ms if it is quicker.
func TestTheJerkIsBracketed(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 2))
	var decided int
	const stops = 60
	for seed := range uint64(stops) {
		r := rampedStop{
			kmh: 50, slowMps2: 0.8 + 1.2*random.Float64(), riseS: 0.02 * math.Pow(100, random.Float64()), pipeDropBar: 5,
			rateHz: []float64{20, 50, 100}[seed%3], noiseKmh: []float64{0, 0.005, 0.02, 0.1}[seed%4],
		}
		want := r.slowMps2 / max(0.2, r.riseS)
		j := onlyStop(t, r.signals(seed), analysis.Options{Profile: true}).Profile.Jerk
		if j == nil || want < j.LeastMps3-0.01 || want > j.MostMps3 {
			t.Errorf("%+v: the jerk of %.2f is bracketed by %+v", r, want, j)
		} else if j.MostMps3 <= 4 || j.LeastMps3 > 4 {
			decided++
		}
	}
	if t.Logf("%d of %d are decided against 4 m/s³", decided, stops); decided < stops/2 {
		t.Error("which is less than half")
	}
}

func TestTheJerkIsJudgedOnlyWhereTheSignalCanTell(t *testing.T) {
	for _, row := range []struct {
		riseS, rateHz, noiseKmh float64
		want                    string
	}{{2, 100, 0.01, "met"}, {0.1, 100, 0.01, "not-met"}, {0.3, 20, 0.1, "not-assessed jerk-undecided"}, {2, 10, 0.01, "not-assessed jerk-unknown"}} {
		c := unit("sam-f005-jerk")
		trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: 50})
		rampedStop{kmh: 50, slowMps2: 1.2, riseS: row.riseS, pipeDropBar: 5, rateHz: row.rateHz, noiseKmh: row.noiseKmh}.record(t, &c)
		j := lineOf(t, evaluate(t, c), "s", analysis.JerkRate)
		if got := strings.Join(append([]string{string(j.Verdict)}, codes(j.Findings)...), " "); got != row.want {
			t.Errorf("%+v: got %s: %v", row, got, j.Findings)
		}
	}
}
