package stop

import (
	"math"

	"github.com/slipbrake/slipbrake/internal/units"
)

// checkLag holds the speed against a cylinder on the trigger's logger, where that is not the
// speed's. The deceleration follows the pressure within tenths of a second, so a greater lag, and
// above all a lead, is an error between the two clocks.
func (r recording) checkLag(stop *Stop, cylinder trace, f filling) {
	// A brake that fills slowly shows too little of its start. In a train, other brakes act earlier or later.
	const slowestFillingS, mostLeadS, mostLagS = 6, 0.45, 1.2
	if cylinder.logger != stop.TriggerLogger || cylinder.logger == r.speed.logger || f.timeS > slowestFillingS || r.options.Train || !stop.Usable {
		return
	}
	speed := r.speed.between(float64(stop.TriggerS)-2, f.onsetS+f.timeS+1)
	if len(speed.t) < 15 {
		return
	}
	// impulse is the integral of the pressure, to which the speed lost is in proportion.
	impulse := cylinder.between(f.onsetS, f.onsetS+f.timeS+4)
	bar := impulse.v
	impulse.v = make([]float64, len(bar))
	for i := 1; i < len(bar); i++ {
		impulse.v[i] = impulse.v[i-1] + (bar[i]+bar[i-1])/2*(impulse.t[i]-impulse.t[i-1])
	}
	var lagS float64
	least, leastAllowed := math.Inf(1), math.Inf(1)
	for tenths := -25; tenths <= 40; tenths++ {
		tryS := float64(tenths) / 10
		squares := speed.unexplained(impulse, tryS)
		if squares < least {
			least, lagS = squares, tryS
		}
		if tryS >= -mostLeadS && tryS <= mostLagS {
			leastAllowed = min(leastAllowed, squares)
		}
	}
	if noiseKmh := r.speed.sigma + r.speed.quantum/3; leastAllowed < 1.2*least+10*noiseKmh*noiseKmh {
		return
	}
	if lagS < 0 {
		stop.Add(Fault, "clocks-disagree", "the vehicle slows %.1f s before %s rises, so the distance may be %.0f m short: check the offset between the files, or the loggers' clocks",
			-lagS, cylinder.channel, -lagS*units.Mps(stop.SpeedKmh))
	} else {
		stop.Add(Warning, "clocks-disagree", "the vehicle only slows %.1f s after %s rises, so the distance may be too long: check the offset between the files, or the loggers' clocks", lagS, cylinder.channel)
	}
}

// unexplained is the sum of squares that is left once a straight line, and a multiple of a cause
// that acts after a lag, are fitted to the trace.
func (tr trace) unexplained(cause trace, lagS float64) float64 {
	lagged := trace{t: tr.t, v: make([]float64, len(tr.t))}
	for i, timeS := range tr.t {
		lagged.v[i] = cause.at(timeS - lagS)
	}
	own, other := tr.fitLine(), lagged.fitLine()
	var yy, xy, xx float64
	for i, timeS := range tr.t {
		x, y := lagged.v[i]-other.at(timeS), tr.v[i]-own.at(timeS)
		yy, xy, xx = yy+y*y, xy+x*y, xx+x*x
	}
	if xx == 0 {
		return yy
	}
	return yy - xy*xy/xx
}
