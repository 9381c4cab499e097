package mishap

import (
	"math"
	"slices"
)

// run is what really happened. Its times count from the application, and so does its distance.
type run struct {
	speedKmh, distanceM     curve
	cylinderBar, pipeBar    curve
	leadS, restS, endS      float64
	firstAirS, fillingTimeS float64
}

const (
	// longestS ends a run whose brake was released.
	longestS = 90.0
	// standS is recorded after the wagon has come to rest.
	standS = 8.0
)

// drive works out the run. It integrates both ways from the application, whose speed is then exact.
func (p *plan) drive() run {
	r := run{leadS: p.leadS, pipeBar: p.pipeBar, cylinderBar: joined(-p.leadS, stepS, p.fill(longestS))}
	r.firstAirS = firstS(r.cylinderBar, func(bar float64) bool { return bar > 0 }) - stepS
	r.fillingTimeS = firstS(r.cylinderBar, func(bar float64) bool { return bar >= 0.95*p.fullBar }) - r.firstAirS

	acting := r.cylinderBar.delayed(p.forceLagS)
	before := p.roll(acting, -stepS, int(math.Round(p.leadS/stepS)))
	after := p.roll(acting, stepS, int(longestS/stepS))
	slices.Reverse(before)
	r.speedKmh = joined(-p.leadS, stepS, append(before, after[1:]...))
	r.restS = float64(len(after)-1) * stepS
	r.endS = min(r.restS+standS, longestS)
	r.distanceM = r.travelledM(r.speedKmh)
	return r
}

// roll returns the speed at the application and at each step from it, by the midpoint rule. It ends at rest.
func (p *plan) roll(actingBar curve, byS float64, steps int) []float64 {
	speeds := append(make([]float64, 0, steps+1), p.speedKmh)
	for i := 0; i < steps && speeds[i] > 0; i++ {
		sinceS, kmh := float64(i)*byS, speeds[i]
		midS := sinceS + byS/2
		midKmh := kmh - 3.6*p.decelerationMps2(midS, kmh, actingBar(midS))*byS/2
		kmh -= 3.6 * p.decelerationMps2(midS, midKmh, actingBar(midS)) * byS
		speeds = append(speeds, max(0, kmh+p.surgeKmh(sinceS+byS)-p.surgeKmh(sinceS)))
	}
	return speeds
}

// firstS is the first step from the application at which a curve meets a condition.
func firstS(c curve, meets func(float64) bool) float64 {
	step := 0.0
	for step*stepS < longestS && !meets(c(step*stepS)) {
		step++
	}
	return step * stepS
}

// passingS is when the wagon has slowed to a speed.
func (r run) passingS(kmh float64) float64 {
	return firstS(r.speedKmh, func(now float64) bool { return now <= kmh })
}

// sampled returns a curve's values over the whole run.
func (r run) sampled(c curve, fromS, periodS float64) []float64 {
	values := make([]float64, int((r.endS-fromS)/periodS)+2)
	for i := range values {
		values[i] = c(fromS + float64(i)*periodS)
	}
	return values
}

// travelledM is the integral of a speed from the application.
func (r run) travelledM(speedKmh curve) curve {
	speeds := r.sampled(speedKmh, -r.leadS, stepS)
	metres := make([]float64, len(speeds))
	for i := 1; i < len(speeds); i++ {
		metres[i] = metres[i-1] + (speeds[i-1]+speeds[i])/2/3.6*stepS
	}
	fromStart := joined(-r.leadS, stepS, metres)
	return fromStart.plus(constant(-fromStart(0)))
}

// filtered passes a curve through equal first-order lags, which together delay it by delayS.
func (r run) filtered(c curve, delayS float64, order int) curve {
	values := r.sampled(c, -r.leadS, stepS)
	gain := stepS / (stepS + delayS/float64(order))
	for range order {
		for i := 1; i < len(values); i++ {
			values[i] = (1-gain)*values[i-1] + gain*values[i]
		}
	}
	return joined(-r.leadS, stepS, values)
}
