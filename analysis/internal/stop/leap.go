package stop

import (
	"math"

	"github.com/slipbrake/slipbrake/internal/units"
)

// checkLostRows finds rows that were lost while the brake came on, with no gap in the time. The
// speed hardly shows that, since it is barely falling yet, but a pressure leaps.
func (r measurer) checkLostRows(stop *Stop, cylinders []filling) bool {
	isSound := func(pressure waveform, lostS, atS float64) bool {
		lostM := Metres(lostS * units.Mps(stop.SpeedKmh))
		if pressure.logger != r.speed.logger || lostM <= faultShare*stop.usableErrorM() {
			return true
		}
		stop.Add(Fault, "speed-step",
			"%s leaps ahead of its own course by %.2f s, %.1f s after the trigger, which may hide %.1f m: "+
				"rows were lost without a gap in the time",
			pressure.channel, lostS, atS-float64(stop.TriggerS), lostM)
		stop.markSuspect(CheckMotion, pressure, atS-float64(stop.TriggerS), 0)
		return false
	}
	for _, f := range cylinders {
		lostS, atS := f.leapS()
		if !isSound(f.waveform, lostS, atS) {
			return false
		}
	}
	for _, pipe := range r.pipes {
		lostS, atS := pipe.ventingLeapS(float64(stop.TriggerS))
		if !isSound(pipe, lostS, atS) {
			return false
		}
	}
	return true
}

// ventingLeapS finds where a pipe falls, in one row, as far as in many rows before and after.
// That covers the in-shot, during which a cylinder has no steady pace.
func (wf waveform) ventingLeapS(triggerS float64) (lostS, atS float64) {
	// Sampled more slowly, a pipe that rings may do the same.
	const ventingS, slowestS, side, leastRatio = 2.0, 0.055, 2, 3.5
	venting := wf.between(triggerS, triggerS+ventingS)
	if len(venting.t) <= 2*side || venting.periodS() > slowestS {
		return 0, 0
	}
	sideS, leastBar := max(0.04, side*venting.periodS())*1.1, 10*wf.noise()+2*wf.quantum
	for i := side + 1; i+side < len(venting.t); i++ {
		stepS, stepBar := venting.t[i]-venting.t[i-1], venting.v[i-1]-venting.v[i]
		if stepBar < leastBar {
			continue
		}
		before := venting.between(venting.t[i-1]-sideS, venting.t[i-1])
		after := venting.between(venting.t[i], venting.t[i]+sideS)
		if len(before.t) <= side || len(after.t) <= side {
			continue
		}
		paceBefore, paceAfter := -before.fitLine().slope, -after.fitLine().slope
		isFalling := min(paceBefore, paceAfter) > 2*before.slopeSigma(wf.noise())
		leapS := stepBar/math.Sqrt(paceBefore*paceAfter) - stepS
		if isFalling && stepBar > leastRatio*stepS*max(paceBefore, paceAfter) && leapS > lostS {
			lostS, atS = leapS, venting.t[i]
		}
	}
	return lostS, atS
}

// leapS finds where the filling leaps ahead of its own pace, and by how long.
func (f filling) leapS() (lostS, atS float64) {
	if f.timeS == 0 {
		return 0, 0
	}
	const inshotS, side = 0.4, 4
	steady := f.between(f.onsetS+inshotS, f.onsetS+f.timeS)
	leastBar := 8*f.noise() + 2*f.quantum
	for i := side; i+side <= len(steady.t); i++ {
		stepBar := steady.v[i] - steady.v[i-1]
		if stepBar < leastBar {
			continue
		}
		sideS := max(0.3, side*f.periodS())
		before := steady.between(steady.t[i-1]-sideS, steady.t[i-1]).fitLine()
		after := steady.between(steady.t[i], steady.t[i]+sideS).fitLine()
		pace, leapBar := max(before.slope, after.slope), after.at(steady.t[i])-before.at(steady.t[i])
		// Where the filling changes its pace, the steps to either side tell more than the lines.
		leapBar = min(leapBar, stepBar-max(steady.v[i-1]-steady.v[i-2], steady.v[i+1]-steady.v[i])+3*f.noise())
		if min(before.slope, after.slope) > 0 && leapBar > leastBar && leapBar/pace > lostS {
			lostS, atS = leapBar/pace, steady.t[i]
		}
	}
	return lostS, atS
}
