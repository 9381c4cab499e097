// Package mishap simulates the stops of a real test day: untidy brakes, faulty sensors and wrong
// clocks, each with its known truth. The same kind and seed give the same bytes.
package mishap

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"
)

// Class says what may be asked of a program that measures a kind of mishap.
type Class string

// The classes of mishap.
const (
	// Sound is a good run, which must be measured.
	Sound Class = "sound"
	// Faulty shows in the data, so the run must be measured rightly or refused.
	Faulty Class = "faulty"
	// Hidden does not show in the data. Only the uncertainty can cover it.
	Hidden Class = "hidden"
)

// Kind is one kind of mishap. A seed chooses the wagon, and the mishap's size and time.
type Kind struct {
	Name  string
	Class Class
	// wagon changes the run and its truth. spoil changes the run alone, which is then no fair test.
	wagon, spoil func(*plan)
	rig          func(*rig)
}

// Trial is one simulated stop, as its loggers wrote it.
type Trial struct {
	// Files are CSV tables, one for each logger, whose times claim to be on one axis.
	Files [][]byte
	Truth Truth
	// CylinderDelayS is the wagon's, where the rig cannot time the application without it.
	CylinderDelayS *float64
}

// Truth is what a perfect rig would measure. If the brake was not in its proper state, it is what
// the same wagon does from the same speed in a fair test.
type Truth struct {
	NominalKmh, SpeedKmh float64
	TriggerS, DistanceM  float64
	FillingTimeS         float64
}

// Kinds returns every kind of mishap.
func Kinds() []Kind {
	return slices.Concat(applicationKinds(), brakeKinds(), stateKinds(), gaugeKinds(), triggerKinds(),
		groundSpeedKinds(), wheelKinds(), counterKinds(), clockKinds(), rateKinds())
}

// Trial simulates one stop with this mishap.
func (k Kind) Trial(seed uint64) Trial {
	r, truth := k.stage(seed)
	trial := Trial{Truth: truth}
	for _, l := range r.loggers {
		trial.Files = append(trial.Files, r.write(l))
	}
	if r.needsCylinderDelay {
		trial.CylinderDelayS = new(r.run.firstAirS)
	}
	return trial
}

// stage drives the wagon and fits its rig.
func (k Kind) stage(seed uint64) (*rig, Truth) {
	// With the name in the seed, a few seeds of each kind add up to many wagons.
	name := fnv.New64a()
	name.Write([]byte(k.Name))
	d := dice{rand.New(rand.NewPCG(seed, name.Sum64()))}

	p := usualPlan(d)
	if k.wagon != nil {
		k.wagon(p)
	}
	fair := p.drive()
	driven := fair
	if k.spoil != nil {
		k.spoil(p)
		driven = p.drive()
	}
	r := usualRig(driven, d)
	if k.rig != nil {
		k.rig(r)
	}
	return r, Truth{
		NominalKmh: p.nominalKmh, SpeedKmh: p.speedKmh,
		TriggerS: driven.leadS, DistanceM: fair.distanceM(fair.restS), FillingTimeS: fair.fillingTimeS,
	}
}

// all makes several changes, in order.
func all[T any](changes ...func(T)) func(T) {
	return func(subject T) {
		for _, change := range changes {
			change(subject)
		}
	}
}
