package stop

import "math"

// The fit of a stop must tell a fault from an untidy brake and from an untidy sensor. Both leave
// errors that are correlated, so least squares on the raw speed would find faults everywhere. A
// Kalman filter turns them into independent errors of size 1, on which least squares is sound.

// untidiness is how far a sound stop strays from the model, each as a standard deviation.
type untidiness struct {
	// wanderMps2 is the friction's wander, at full pressure.
	wanderMps2 float64
	// driftMps is the slow error of the speed sensor.
	driftMps float64
	// haulMps2 is the wander of the acceleration before the application.
	haulMps2 float64
}

const (
	// Each kind of error is forgotten over its own time.
	wanderMemoryS, driftMemoryS, haulMemoryS = 2.5, 1.0, 4.0
)

// gain is the filter's step to one cell. Its state is the error of the speed, that of the
// acceleration, and the sensor's drift.
type gain struct {
	// The state is carried over by these.
	leverS, keptWander, keptDrift float64
	// The surprise in the cell corrects each state by its share, and is scaled by perSigma.
	share    [3]float64
	perSigma float64
}

// whitener runs from the trigger outwards: back through the cells before it, and on through those after.
type whitener struct {
	gains []gain
	// applied is the first cell after the trigger.
	applied int
	// logSigmas is the sum of ln σ over the cells, by which a looser model pays for its freedom.
	logSigmas float64
}

func newWhitener(c *cells, u untidiness) whitener {
	w := whitener{gains: make([]gain, len(c.sinceS)), applied: c.applied}
	w.tune(c, c.applied-1, -1, u.haulMps2, haulMemoryS, u.driftMps)
	w.tune(c, c.applied, 1, u.wanderMps2, wanderMemoryS, u.driftMps)
	return w
}

// tune works out the gains from one cell on, in one direction.
func (w *whitener) tune(c *cells, first, direction int, wanderMps2, memoryS, driftMps float64) {
	// p is the covariance of the state. The speed at the trigger is a parameter, and so has no error here.
	var p [3][3]float64
	p[1][1], p[2][2] = wanderMps2*wanderMps2, driftMps*driftMps
	lastS, sigmas := 0.0, 1.0
	for k := first; k >= 0 && k < len(w.gains); k += direction {
		stepS := math.Abs(c.sinceS[k] - lastS)
		lastS = c.sinceS[k]
		g := gain{leverS: stepS * c.lever[k], keptWander: 1 / (1 + stepS/memoryS), keptDrift: 1 / (1 + stepS/driftMemoryS)}
		freshWander := wanderMps2 * wanderMps2 * (1 - g.keptWander*g.keptWander)
		p[0][0] += g.leverS * (2*p[0][1] + g.leverS*(p[1][1]+freshWander/3))
		p[0][1] = (p[0][1]+g.leverS*p[1][1])*g.keptWander + g.leverS*freshWander/2
		p[0][2] = (p[0][2] + g.leverS*p[1][2]) * g.keptDrift
		p[1][1] = p[1][1]*g.keptWander*g.keptWander + freshWander
		p[1][2] *= g.keptWander * g.keptDrift
		p[2][2] = p[2][2]*g.keptDrift*g.keptDrift + driftMps*driftMps*(1-g.keptDrift*g.keptDrift)

		seen := [3]float64{p[0][0] + p[0][2], p[0][1] + p[1][2], p[0][2] + p[2][2]}
		variance := seen[0] + seen[2] + c.noiseMps[k]*c.noiseMps[k]
		for i := range seen {
			g.share[i] = seen[i] / variance
			for j := i; j < len(seen); j++ {
				p[i][j] -= g.share[i] * seen[j]
			}
		}
		g.perSigma = 1 / math.Sqrt(variance)
		w.gains[k] = g
		// One logarithm serves many cells.
		sigmas *= g.perSigma
		if sigmas > 1e100 || sigmas < 1e-100 {
			w.logSigmas, sigmas = w.logSigmas-math.Log(sigmas), 1
		}
	}
	w.logSigmas -= math.Log(sigmas)
}

// whiten writes the independent errors of a column, which is 0 before the cell from.
func (w whitener) whiten(white, column []float64, from int) {
	clear(white[:from])
	if from < w.applied {
		w.run(white, column, w.applied-1, -1)
	}
	w.run(white, column, max(from, w.applied), 1)
}

func (w whitener) run(white, column []float64, first, direction int) {
	var speed, wander, drift float64
	for k := first; k >= 0 && k < len(w.gains); k += direction {
		g := &w.gains[k]
		speed, wander, drift = speed+g.leverS*wander, wander*g.keptWander, drift*g.keptDrift
		surprise := column[k] - speed - drift
		speed, wander, drift = speed+g.share[0]*surprise, wander+g.share[1]*surprise, drift+g.share[2]*surprise
		white[k] = surprise * g.perSigma
	}
}
