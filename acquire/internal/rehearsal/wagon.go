package rehearsal

import (
	"math"
	"sync"

	"github.com/slipbrake/slipbrake/sensors/sim"
)

// Pressures of the UIC air brake.
const runningPipeBar, fullCylinderBar = 5.0, 3.8

// How many times faster than life each part goes. The approach is slow enough to watch the speed window.
const haulPace, approachPace, brakingPace, heldPace, releasePace, restPace = 8, 4, 6, 3, 8, 3

// Phase is what the wagon is doing.
type Phase int

// A run goes through Running and Releasing, and an application at rest through Applying, Applied and Releasing.
const (
	Standing Phase = iota
	Running
	Applying
	Applied
	Releasing
)

// leg is one phase. Its functions count the time from its start.
type leg struct {
	phase            Phase
	fromS, durationS float64
	at               func(sinceS float64) sim.State
	pace             func(sinceS float64) float64
	next             func(end sim.State) leg
}

func (l leg) stateAt(timeS float64) sim.State { return l.at(max(0, timeS-l.fromS)) }

// Wagon stands until it is told to do something.
type Wagon struct {
	mu   sync.Mutex
	nowS float64
	leg  leg
}

// reach returns the leg for the step that ends at a time.
func (w *Wagon) reach(timeS float64) leg {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.nowS > w.leg.fromS+w.leg.durationS {
		w.begin(w.leg.next)
	}
	w.nowS = timeS
	return w.leg
}

func (w *Wagon) begin(next func(from sim.State) leg) {
	w.leg = next(w.leg.stateAt(w.nowS))
	w.leg.fromS = w.nowS
}

// Now returns what it is doing, and its true state.
func (w *Wagon) Now() (Phase, sim.State) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.leg.phase, w.leg.stateAt(w.nowS)
}

// Run hauls a wagon that is Standing up to speed, stops it, and releases its brake.
func (w *Wagon) Run(vehicle sim.Wagon, stop sim.Stop) {
	journey := vehicle.Drive(stop)
	w.beginIn(func(from sim.State) leg { return running(from, vehicle, journey) }, Standing)
}

// Apply makes an emergency application, if the wagon is Standing.
func (w *Wagon) Apply(vehicle sim.Wagon) {
	w.beginIn(func(from sim.State) leg { return applying(from, vehicle) }, Standing)
}

// Release releases a brake that was applied at rest.
func (w *Wagon) Release(vehicle sim.Wagon) {
	w.beginIn(releasing(vehicle), Applying, Applied)
}

func (w *Wagon) beginIn(next func(sim.State) leg, phases ...Phase) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, phase := range phases {
		if w.leg.phase == phase {
			w.begin(next)
			return
		}
	}
}

func steadily(pace float64) func(float64) float64 { return func(float64) float64 { return pace } }

func standing(state sim.State) leg {
	return leg{phase: Standing, durationS: math.Inf(1), pace: steadily(1), at: func(float64) sim.State { return state }}
}

func running(from sim.State, vehicle sim.Wagon, journey *sim.Journey) leg {
	const approachS = 10
	truth := journey.Truths[0]
	at := func(sinceS float64) sim.State {
		state := journey.At(sinceS)
		state.DistanceM += from.DistanceM
		return state
	}
	pace := func(sinceS float64) float64 {
		switch {
		case sinceS < truth.TriggerS-approachS:
			return haulPace
		case sinceS < truth.TriggerS:
			return approachPace
		case sinceS < truth.StandstillS:
			return brakingPace
		}
		return heldPace
	}
	return leg{phase: Running, durationS: journey.DurationS(), at: at, pace: pace, next: releasing(vehicle)}
}

func applying(from sim.State, vehicle sim.Wagon) leg {
	at := func(sinceS float64) sim.State {
		state, filling := from, max(0, sinceS-vehicle.CylinderDelayS)/vehicle.FillingTimeS
		state.PipeBar = from.PipeBar * math.Exp(-sinceS/vehicle.VentingS)
		state.CylinderBar = fullCylinderBar * (1 - math.Pow(20, -filling))
		return state
	}
	applied := func(end sim.State) leg {
		held := standing(end)
		held.phase = Applied
		return held
	}
	return leg{phase: Applying, durationS: 3 * vehicle.FillingTimeS, at: at, pace: steadily(restPace), next: applied}
}

// releasing reaches 0.4 bar in four fifths of its time: in 17 s in position P, and in 52 s in G.
func releasing(vehicle sim.Wagon) func(sim.State) leg {
	durationS := 21.0
	if vehicle.FillingTimeS > 10 {
		durationS = 65
	}
	return func(from sim.State) leg {
		at := func(sinceS float64) sim.State {
			return sim.State{
				DistanceM:   from.DistanceM,
				PipeBar:     runningPipeBar - (runningPipeBar-from.PipeBar)*math.Exp(-sinceS/2),
				CylinderBar: from.CylinderBar * math.Pow(max(0, 1-sinceS/durationS), 1.4),
			}
		}
		return leg{phase: Releasing, durationS: durationS, at: at, pace: steadily(releasePace), next: standing}
	}
}
