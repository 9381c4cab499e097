package mishap

import (
	"math"
	"math/rand/v2"
	"testing"
)

func planOf(seed uint64) *plan { return usualPlan(dice{rand.New(rand.NewPCG(seed, 0))}) }

// With no blocks, the deceleration is a + b·v², and the distance is ln(1 + b·v²/a) / 2b.
func TestMotionAgainstAClosedForm(t *testing.T) {
	p := planOf(1)
	p.BlockForceKn, p.otherBrakeMps2 = 0, constant(0.8)
	a := 0.8 + 0.0012*9.81/p.Rho
	b := 1.5e-4 * 3.6 * 3.6 / (p.Rho * p.MassT)
	mps := p.speedKmh / 3.6

	r := p.drive()
	near(t, "distance in m", r.distanceM(r.restS), math.Log(1+b*mps*mps/a)/(2*b), 0.001)
	near(t, "duration in s", r.restS, math.Atan(mps*math.Sqrt(b/a))/math.Sqrt(a*b), stepS)
	near(t, "speed at the application", r.speedKmh(0), p.speedKmh, 1e-9)
}

func TestTheRunBeforeTheApplication(t *testing.T) {
	p := planOf(1)
	p.coastS, p.haulMps2 = 0, 0.2
	near(t, "speed 10 s before", p.drive().speedKmh(-10), p.speedKmh-7.2, 1e-6)
}

func TestTheCylinderFillsAsPlanned(t *testing.T) {
	for seed := range uint64(10) {
		for _, change := range []func(*plan){func(*plan) {}, positionG, empty} {
			p := planOf(seed)
			change(p)
			r := p.drive()
			noticedS := p.VentingS * math.Log(5/(5-deadBandBar))
			near(t, "first air in s", r.firstAirS, noticedS+p.CylinderDelayS, stepS)
			near(t, "filling time in s", r.fillingTimeS, p.FillingTimeS, 0.02*p.FillingTimeS)
			near(t, "final pressure in bar", r.cylinderBar(r.restS), p.fullBar, 0.001)
		}
	}
}

func TestTheCylinderEmptiesIn17Seconds(t *testing.T) {
	p := planOf(1)
	p.CylinderDelayS, p.rechargeBar = 0, rise(20, stepS).times(5)
	near(t, "pressure in bar", p.drive().cylinderBar(37), 0.4, 0.01)
}

// The brake comes later by the lag, which costs about the distance run in that time.
func TestALagOfTheForceLengthensTheStop(t *testing.T) {
	p := planOf(1)
	prompt := p.drive()
	p.forceLagS = 0.3
	late := p.drive()
	near(t, "extra metres", late.distanceM(late.restS)-prompt.distanceM(prompt.restS), 0.3*p.speedKmh/3.6, 0.7)
}

func TestAFilterDelaysARampByItsDelay(t *testing.T) {
	ramp := func(sinceS float64) float64 { return sinceS }
	for _, order := range []int{1, 4} {
		near(t, "filtered ramp", planOf(1).drive().filtered(ramp, 0.2, order)(5), 4.8, 1e-6)
	}
}
