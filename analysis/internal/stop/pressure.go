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

func preparePressures(signals []Signal, kind string) []trace {
	traces := tracesOf(signals, kind)
	for i := range traces {
		traces[i].fits = map[float64]onsetFit{}
		traces[i].collapseStairs()
		traces[i].gauge(math.Inf(-1), 0.05)
		traces[i].despike(0.1, 1)
	}
	return traces
}

// collapseStairs undoes a slow sensor logged at a fast rate, whose rows would go on showing the
// resting pressure after the application. Only a changing pressure shows its stairs.
func (tr *trace) collapseStairs() {
	const leastStairBar, longestS = 0.05, 2.5
	type stair struct{ lengthS, heightBar float64 }
	var stairs []stair
	t, v := tr.t, tr.v
	finestBar, intoBar := math.Inf(1), 0.0
	for i, start := 1, 0; i < len(v) && len(stairs) < mostForStatistics/10; i++ {
		outBar := v[i] - v[i-1]
		if outBar == 0 {
			continue
		}
		if math.Abs(outBar) < finestBar {
			finestBar = math.Abs(outBar)
		}
		if math.Abs(outBar) > leastStairBar && math.Abs(intoBar) > leastStairBar && intoBar*outBar > 0 {
			stairs = append(stairs, stair{t[i] - t[start], min(math.Abs(intoBar), math.Abs(outBar))})
		}
		start, intoBar = i, outBar
	}
	var lengthsS []float64
	for _, s := range stairs {
		if s.heightBar > 2.5*finestBar && s.lengthS <= longestS { // rounding gives stairs too, of the finest step
			lengthsS = append(lengthsS, s.lengthS)
		}
	}
	periodS, heldS := tr.periodS(), median(lengthsS)
	if len(lengthsS) < 2 || heldS < 1.5*periodS {
		return
	}
	tr.heldS = heldS
	renewed := 0
	tr.drop(func(i int) bool {
		for renewed < len(v) && (renewed <= i || v[renewed] == v[renewed-1]) {
			renewed++
		}
		return i > 0 && v[i] == v[i-1] && renewed < len(v) && t[renewed]-t[i] < heldS-periodS/2
	})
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
	// Back to the foot of the change: the last sample near the level that the pressure came from.
	lead := tr.between(crossingS-6, crossingS)
	fromBar := quantile(lead.v, 0.5-0.4*direction)
	foot := len(lead.v) - 1
	for foot >= 0 && direction*(lead.v[foot]-fromBar) > stirBar/2+2*tr.sigma {
		foot--
	}
	if foot < 2 {
		return onset{}, false
	}
	footS := lead.t[foot]
	resting := tr.between(footS-3, footS)
	resting = resting.between(footS-3, footS-min(0.5, (footS-resting.t[0])/2))
	if len(resting.t) < 2 || footS-resting.t[0] < 0.2 {
		return onset{}, false
	}
	rest := resting.fitLine()
	noiseBar := max(tr.sigma, 0.8*rest.residual, tr.quantum/3, 0.001)
	if math.Abs(rest.slope)*(resting.t[len(resting.t)-1]-resting.t[0]) > 0.05+4*noiseBar {
		return onset{}, false
	}

	after := tr.between(crossingS, min(endS, crossingS+15))
	if len(after.v) == 0 {
		after = tr.between(crossingS, crossingS)
	}
	rangeBar := settledBar(after, direction) - rest.value
	if direction*rangeBar < stirBar/2 {
		return onset{}, false
	}
	// The fit looks no further than to where the change is all but complete.
	done := slices.IndexFunc(after.v, func(v float64) bool { return (v-rest.value)/rangeBar > 0.97 })
	if done >= 0 {
		after = after.slice(0, min(done+2, len(after.t)))
	}
	span := tr.between(resting.t[0], after.t[len(after.t)-1])
	c := change{trace: trace{t: span.t, v: make([]float64, 0, mostForStatistics), sigma: noiseBar / math.Abs(rangeBar)}}
	for _, bar := range span.v {
		c.v = append(c.v, (bar-rest.value)/rangeBar)
	}
	c.moved = c.index(crossingS)
	for c.moved > 1 && c.v[c.moved-1] > 4*c.sigma {
		c.moved--
	}
	found := onset{trace: tr, timeS: tr.fitOnce(c, rangeBar), restingBar: rest.value, movedS: c.t[c.moved], abrupt: c.v[c.moved] > 0.93, missedS: c.missedS()}
	found.gapS, _ = tr.longestGap(found.timeS, c.t[c.moved])
	return found, true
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
