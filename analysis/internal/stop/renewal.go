package stop

import (
	"cmp"
	"math"
	"slices"
)

// A channel's time is only as fine as its true updates. A slow sensor that is logged at a fast rate
// has its rows filled forward, or joined by straight lines.

// collapseHeld leaves out the rows that only repeat a slow sensor's last value. Its staircase lags
// by half a step, and goes on showing a resting pressure after the application. Only a signal that
// changes by leastStep shows its stairs, and there must be leastStairs of them.
func (wf *waveform) collapseHeld(leastStep float64, leastStairs int) {
	wf.heldS = wf.stairS(leastStep, leastStairs)
	if wf.heldS == 0 {
		return
	}
	t, v, periodS := wf.t, wf.v, wf.periodS()
	renewed, keptS := 0, math.Inf(-1)
	wf.drop(func(i int) bool {
		for renewed < len(v) && (renewed <= i || v[renewed] == v[renewed-1]) {
			renewed++
		}
		// A value that stands for several updates was confirmed by each, but not since the last.
		stale := renewed < len(v) && t[renewed]-t[i] < 0.9*wf.heldS-periodS/2
		if i > 0 && v[i] == v[i-1] && (stale || t[i]-keptS < wf.heldS-periodS/2) {
			return true
		}
		keptS = t[i]
		return false
	})
}

// stairS returns the period at which a channel is renewed, or 0 if every row renews it.
func (wf waveform) stairS(leastStep float64, leastStairs int) float64 {
	const longestS = 2.5
	type stair struct{ lengthS, height float64 }
	var stairs []stair
	finest, into := math.Inf(1), 0.0
	for i, start := 1, 0; i < len(wf.v) && len(stairs) < mostForStatistics; i++ {
		out := wf.v[i] - wf.v[i-1]
		if out == 0 {
			continue
		}
		finest = min(finest, math.Abs(out))
		if height := min(math.Abs(into), math.Abs(out)); height > leastStep && into*out > 0 {
			stairs = append(stairs, stair{wf.t[i] - wf.t[start], height})
		}
		start, into = i, out
	}
	var lengthsS []float64
	for _, s := range stairs {
		// Rounding gives stairs too, of the finest step.
		if s.height > 2.5*finest && s.lengthS <= longestS {
			lengthsS = append(lengthsS, s.lengthS)
		}
	}
	if len(lengthsS) < leastStairs {
		return 0
	}
	// A timed pulse also stands until the next, but only at low speed.
	heldS, periodS := median(lengthsS), wf.periodS()
	if heldS < 1.5*periodS || quantile(lengthsS, 0.2) < 0.7*heldS-periodS/2 {
		return 0
	}
	return heldS
}

// renewedAt says whether a held channel was updated in the row of this time.
func (wf waveform) renewedAt(timeS float64) bool {
	i := wf.index(timeS)
	return wf.heldS > 0 && i > 0 && i < len(wf.t) && wf.t[i] == timeS
}

// kink is an instant at which a signal changes its slope.
type kink struct{ timeS, size float64 }

// unjoined returns the true samples of a change whose rows were joined by straight lines. Such rows
// have no noise, and bend only at even intervals. Any other waveform is returned as it is.
func (wf waveform) unjoined() waveform {
	const mostIntervals, leastRows = 8, 2.5
	rounding := wf.rounding()
	kinks := wf.kinks(4 * rounding)
	if len(kinks) < 2 {
		return wf
	}
	slices.SortFunc(kinks, func(a, b kink) int { return cmp.Compare(b.size, a.size) })
	apartS, periodS := math.Abs(kinks[0].timeS-kinks[1].timeS), wf.periodS()
	for n := 1.0; n <= mostIntervals && apartS/n >= leastRows*periodS; n++ {
		if knots, straight := wf.knots(kinks[0].timeS, apartS/n, rounding); straight {
			return knots
		}
	}
	return wf
}

// rounding is the last decimal place of the values, or a millionth.
func (wf waveform) rounding() float64 {
	for _, step := range []float64{0.1, 0.01, 1e-3, 1e-4, 1e-5} {
		if !slices.ContainsFunc(wf.v, func(v float64) bool { return math.Abs(math.Remainder(v, step)) > 1e-6*step }) {
			return step
		}
	}
	return 1e-6
}

// kinks returns none if the signal bends all along, as noise and true curves do.
func (wf waveform) kinks(least float64) (kinks []kink) {
	bend := func(i int) float64 {
		share := (wf.t[i] - wf.t[i-1]) / (wf.t[i+1] - wf.t[i-1])
		return 2 * math.Abs(wf.v[i]-wf.v[i-1]-share*(wf.v[i+1]-wf.v[i-1]))
	}
	for i := 2; i+2 < len(wf.t); i++ {
		before, here, after := bend(i-1), bend(i), bend(i+1)
		if here <= least || here <= before || here < after {
			continue
		}
		// A kink between two rows is shared by them.
		other, share := i+1, after
		if before > after {
			other, share = i-1, before
		}
		kinks = append(kinks, kink{(here*wf.t[i] + share*wf.t[other]) / (here + share), here + share})
	}
	return kinks
}

// knots samples a signal at even intervals from a time, and says whether straight lines between
// those samples are all that it holds.
func (wf waveform) knots(fromS, everyS, rounding float64) (knots waveform, straight bool) {
	// One bend begins a ramp, and another ends it.
	const leastBends = 3
	knots = wf
	knots.t, knots.v, knots.heldS = nil, nil, everyS
	marginS, bends := 0.2*wf.periodS()+0.02*everyS, 0
	var last line
	for n := math.Ceil((wf.t[0] - fromS) / everyS); fromS+(n+1)*everyS <= wf.t[len(wf.t)-1]; n++ {
		atS := fromS + n*everyS
		inside := wf.between(atS+marginS, atS+everyS-marginS)
		if len(inside.t) < 2 {
			return wf, false
		}
		fit := inside.fitLine()
		if fit.residual > 0.5*rounding+1e-3*math.Abs(fit.slope)*wf.periodS() {
			return wf, false
		}
		if len(knots.t) > 0 {
			turn := math.Abs(fit.slope - last.slope)
			// Two rows of noise also lie on a line, but it does not meet the line before.
			if math.Abs(fit.at(atS)-last.at(atS)) > 5*rounding+turn*marginS {
				return wf, false
			}
			if turn*everyS > 10*rounding {
				bends++
			}
		}
		knots.t, knots.v, last = append(knots.t, atS), append(knots.v, fit.at(atS)), fit
	}
	return knots, bends >= leastBends
}
