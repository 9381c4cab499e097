package stop

import (
	"maps"
	"math"
	"slices"
)

const (
	// emergencyPipeBar is below what a full service application leaves in the pipe.
	emergencyPipeBar = 2.5
	// A charged pipe stands at 5 bar, or a little more.
	leastChargeBar, overchargeBar, mostChargeBar = 4.5, 5.25, 6.5
	// stirBar is a change of pressure that is an application, and not noise or leakage.
	stirBar = 0.3
	// falling and rising are the ways in which the pipe and a cylinder answer an application.
	falling, rising = -1.0, 1.0
)

func preparePressures(all samples, kind string) []trace {
	const leastStepBar, leastStairs = 0.05, 2
	traces := all.tracesOf(kind)
	for i := range traces {
		traces[i].fits = map[float64]onsetFit{}
		traces[i].collapseHeld(leastStepBar, leastStairs)
		traces[i].gauge(math.Inf(-1), 0.05)
		traces[i].despike(0.1, 1)
	}
	return traces
}

// crossings returns the times at which a pressure passes a level in a direction. It must have
// been clear of the level before, so that noise gives no second crossing.
func (tr trace) crossings(level, direction float64) (timesS []float64) {
	armed := false
	for i, v := range tr.v {
		switch beyond := direction * (v - level); {
		case beyond < -stirBar/2:
			armed = true
		case beyond > 0 && armed:
			timesS, armed = append(timesS, tr.t[i]), false
		}
	}
	return timesS
}

// onset is the start of an application as one pressure shows it.
type onset struct {
	trace
	timeS, restingBar float64
	// gapS is the longest interval between samples around it.
	gapS float64
	// movedS is the time of the first sample that shows the change.
	movedS float64
	// dipBar is what the pipe had lost shortly before, without applying the brake.
	dipBar float64
	// abrupt says that this sample shows all of it. Where it shows a leap into a slower change,
	// missedS is how long that change must have been under way.
	abrupt  bool
	missedS float64
	// reopened says that a trigger fired again soon after; unreleased, that it had fired shortly
	// before, with no pressure to show that the brake let go.
	reopened, unreleased bool
}

// onsetBefore finds where the change that is under way at crossingS began. It fails if the
// pressure was not seen at rest before it.
func (tr trace) onsetBefore(crossingS, direction, endS float64) (onset, bool) {
	tr = tr.asSampled(crossingS)
	rest, rested := tr.restBefore(crossingS, direction)
	if !rested {
		return onset{}, false
	}
	after := tr.between(crossingS, min(endS, crossingS+15))
	if len(after.v) == 0 {
		after = tr.slice(tr.index(crossingS), tr.index(crossingS)+1)
	}
	rangeBar := settledBar(after, direction) - rest.bar
	if direction*rangeBar < stirBar/2 {
		return onset{}, false
	}
	// The fit looks no further than to where the change is all but complete.
	done := slices.IndexFunc(after.v, func(v float64) bool { return (v-rest.bar)/rangeBar > 0.97 })
	if done >= 0 {
		after = after.slice(0, min(done+2, len(after.t)))
	}
	span := tr.between(rest.fromS, after.t[len(after.t)-1])
	c := change{trace: trace{t: span.t, v: make([]float64, 0, mostForStatistics), sigma: rest.noiseBar / math.Abs(rangeBar)}}
	for _, bar := range span.v {
		c.v = append(c.v, (bar-rest.bar)/rangeBar)
	}
	c.moved = c.index(crossingS)
	for c.moved > 1 && c.v[c.moved-1] > 4*c.sigma {
		c.moved--
	}
	found := onset{
		trace: tr, timeS: tr.fitOnce(c, rangeBar), restingBar: rest.bar, dipBar: rest.dipBar,
		movedS: c.t[c.moved], abrupt: c.v[c.moved] > 0.93, missedS: c.missedS(),
	}
	found.gapS, _ = tr.longestGap(found.timeS, c.t[c.moved])
	return found, true
}

// asSampled returns the true samples of a change, if its rows were joined by straight lines.
func (tr trace) asSampled(crossingS float64) trace {
	const beforeS, afterS = 8, 8
	knots := tr.between(crossingS-beforeS, crossingS+afterS).unjoined()
	if knots.heldS == tr.heldS || knots.t[len(knots.t)-1] < crossingS {
		return tr
	}
	knots.gauge(math.Inf(-1), 0)
	return knots
}

// onsetFit is the onset found for a change of some size.
type onsetFit struct{ onsetS, rangeBar float64 }

func withOwnFits(pressures []trace) []trace {
	own := slices.Clone(pressures)
	for i := range own {
		own[i].fits = maps.Clone(own[i].fits)
	}
	return own
}

// fitOnce gives a cylinder one onset, whether it is sought as the trigger or as the start of filling.
func (tr trace) fitOnce(c change, rangeBar float64) float64 {
	f, known := tr.fits[c.t[c.moved]]
	if !known || math.Abs(f.rangeBar/rangeBar-1) > 0.005 {
		f = onsetFit{c.onsetS(), rangeBar}
		tr.fits[c.t[c.moved]] = f
	}
	return f.onsetS
}

// settledBar returns the level that a change ends at, unmoved by noise or by a release.
func settledBar(after trace, direction float64) float64 {
	extreme := quantile(after.v, 0.5+0.48*direction)
	settled := make([]float64, 0, mostForStatistics)
	for _, v := range after.v {
		if math.Abs(v-extreme) <= 0.01+5*after.sigma {
			settled = append(settled, v)
		}
	}
	return quantileInPlace(settled, 0.5)
}
