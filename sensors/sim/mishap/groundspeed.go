package mishap

import "math"

// groundSpeedKinds are faults of a speed from satellites or radar.
func groundSpeedKinds() []Kind {
	return []Kind{
		{Name: "receiver holds zero when slow", Class: Sound, rig: all(zeroUnder(0.5, 3), at(10), noTrigger)},
		{Name: "sensor cuts out at walking pace", Class: Sound, rig: all(zeroUnder(4, 7), at(50))},
		{Name: "receiver lags", Class: Hidden, rig: all(receiverLags, at(20))},
		{Name: "receiver wanders", Class: Hidden, rig: all(receiverWanders, at(20))},
		{Name: "receiver freezes", Class: Faulty, rig: all(freezes, at(20))},
		{Name: "receiver carries on its trend", Class: Faulty, rig: all(deadReckons, at(20))},
		{Name: "receiver loses its fix near rest", Class: Faulty, rig: all(diesAway, at(20))},
		{Name: "multipath at the application", Class: Faulty, rig: all(multipath, at(20))},
		{Name: "radar drops out", Class: Sound, rig: all(radar, dropsOut, zeroUnder(1.5, 2.5))},
		{Name: "radar fades", Class: Faulty, rig: all(radar, radarFades)},
	}
}

func zeroUnder(leastKmh, mostKmh float64) func(*rig) {
	return func(r *rig) {
		fromS := r.run.passingS(r.between(leastKmh, mostKmh))
		r.process(r.speed(), func(kmh curve) curve { return kmh.during(fromS, longestS, constant(0)) })
	}
}

func receiverLags(r *rig) { r.speed().reads = r.run.filtered(r.speed().reads, r.between(0.15, 0.4), 1) }

func receiverWanders(r *rig) { r.speed().reads = r.speed().reads.plus(r.wander(2, 10).times(0.15)) }

func freezes(r *rig) {
	fromS, forS := r.between(3, 18), r.between(0.7, 3)
	r.process(r.speed(), func(kmh curve) curve { return kmh.during(fromS, forS, constant(kmh(fromS))) })
}

// deadReckons loses the sky as the brake comes on, and eases back to the true speed afterwards.
func deadReckons(r *rig) {
	fromS, forS := r.between(0, 2), r.between(3, 6)
	kmh := r.speed().reads
	kmhPerS := (kmh(fromS) - kmh(fromS-0.5)) / 0.5
	errorKmh := curve(func(sinceS float64) float64 { return kmh(fromS) + kmhPerS*(sinceS-fromS) - kmh(sinceS) })
	r.speed().reads = kmh.during(fromS, longestS, kmh.plus(errorKmh.less(rise(fromS+forS, r.between(1, 3)))))
	r.addSatellites(fromS, forS)
}

// diesAway lets the last good speed decay.
func diesAway(r *rig) {
	lastKmh, decayS := r.between(18, 35), r.between(1.5, 3)
	fromS := r.run.passingS(lastKmh)
	r.speed().reads = r.speed().reads.during(fromS, longestS, func(sinceS float64) float64 {
		return lastKmh * math.Exp((fromS-sinceS)/decayS)
	})
	r.addSatellites(fromS, longestS)
}

func (r *rig) addSatellites(lostS, forS float64) {
	r.add(column{name: "satellites", reads: constant(9).during(lostS, forS, constant(0))})
}

func multipath(r *rig) {
	edgeS := r.between(0.5, 1)
	bump := hump(r.between(-0.2, 0.2)-edgeS, edgeS, 0)
	r.speed().reads = r.speed().reads.plus(bump.times(r.between(0.7, 1.6)))
}

func radar(r *rig) {
	at(50)(r)
	r.speed().noise = r.between(0.2, 0.3)
}

func dropsOut(r *rig) {
	for third := range 3 {
		fromS, forS := 7*float64(third)+r.between(2, 8), r.between(0.1, 0.4)
		r.process(r.speed(), func(kmh curve) curve { return kmh.during(fromS, forS, constant(0)) })
	}
}

// radarFades reads low over water or a level crossing.
func radarFades(r *rig) {
	for range 2 {
		fade := hump(r.between(2, 18), r.between(0.15, 0.35), r.between(0.2, 0.8))
		r.speed().reads = r.speed().reads.less(fade.times(r.between(0.1, 0.3)))
	}
}
