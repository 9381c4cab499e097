package mishap

import "math"

// brakeKinds are brakes that are untidy and yet in order.
func brakeKinds() []Kind {
	untidy := all(fades, wanders, gripsByPressure, forceLags)
	return []Kind{
		{Name: "friction fades", Class: Sound, wagon: fades},
		{Name: "friction wanders", Class: Sound, wagon: wanders},
		{Name: "friction depends on pressure", Class: Sound, wagon: gripsByPressure},
		{Name: "force lags the pressure", Class: Sound, wagon: forceLags},
		{Name: "untidy in every way", Class: Sound, wagon: untidy},
		{Name: "untidy in every way at 10 Hz", Class: Sound, wagon: untidy, rig: all(at(10), noTrigger)},
		{Name: "untidy in every way, coarse encoder", Class: Sound, wagon: untidy, rig: coarseEncoder},
		{Name: "three wagons surge", Class: Sound, wagon: surges},
		{Name: "three untidy wagons surge", Class: Sound, wagon: all(untidy, surges), rig: at(20)},
		{Name: "position G", Class: Sound, wagon: positionG, rig: at(20)},
		{Name: "empty wagon", Class: Sound, wagon: empty},
		{Name: "empty untidy wagon", Class: Sound, wagon: all(empty, untidy), rig: all(at(20), noTrigger)},
		{Name: "empty wagon slipped just before", Class: Sound, wagon: all(empty, slippedLate)},
		{Name: "snatch until the slip", Class: Faulty, wagon: snatches, rig: at(20)},
		{Name: "cylinder creeps", Class: Faulty, wagon: creeps(0.02, 0.04)},
		{Name: "cylinder creeps far", Class: Faulty, wagon: creeps(0.05, 0.08)},
	}
}

// fades loses friction as the blocks heat up.
func fades(p *plan) { p.grip = p.grip.less(rise(3, p.between(12, 25)).times(p.between(0.05, 0.12))) }

func wanders(p *plan) { p.grip = p.grip.less(p.wander(4, 16).times(p.between(0.02, 0.035))) }

func gripsByPressure(p *plan) { p.lightGrip = p.between(0.15, 0.35) }

// forceLags is slack in the rigging.
func forceLags(p *plan) { p.forceLagS = p.between(0.2, 0.3) }

// surges rocks the wagon between its neighbours, in the two modes of three coupled masses. The
// slack runs in as the brakes bite.
func surges(p *plan) {
	fromS, hz, kmh := p.between(0.8, 2), p.between(0.6, 1.2), p.between(0.4, 1)
	p.surgeKmh = ringing(fromS, hz, 4).times(kmh).plus(ringing(fromS, math.Sqrt(3)*hz, 2).times(kmh / 3))
}

// snatches rocks the wagon against the locomotive. It keeps the speed that it has when it is slipped.
func snatches(p *plan) {
	kmh, hz, phase := p.between(0.3, 0.8), p.between(0.5, 1), p.between(0, 2*math.Pi)
	p.coastS = 0
	p.surgeKmh = func(sinceS float64) float64 { return kmh * math.Sin(2*math.Pi*hz*min(sinceS, 0)+phase) }
}

func positionG(p *plan) {
	from(100)(p)
	p.FillingTimeS, p.inshotBar = p.between(19, 28), p.between(0.4, 0.55)
}

// empty has a load valve that lowers the pressure, and still brakes harder than laden.
func empty(p *plan) {
	const emptyT = 21
	share := p.between(0.35, 0.45)
	p.BlockForceKn *= p.between(1.15, 1.3) * emptyT / p.MassT
	p.MassT, p.Rho = emptyT, 1.11
	p.fullBar, p.supplyBar, p.inshotBar = share*p.fullBar, share*p.supplyBar, 0.35
}

func slippedLate(p *plan) { p.coastS, p.haulMps2 = p.between(0.3, 1.5), p.between(0, 0.1) }

// creeps lets the pressure rise again after the filling, as a load valve settles.
func creeps(least, most float64) func(*plan) {
	return func(p *plan) {
		p.creep = rise(p.FillingTimeS+p.between(2, 4), p.between(3, 6)).times(p.between(least, most))
	}
}
