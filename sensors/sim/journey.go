package sim

import "math"

// Stop plans one run of a journey.
type Stop struct {
	// SpeedKmh is the speed at which the wagon is uncoupled.
	SpeedKmh         float64
	GradientPermille float64
	// GripChange is this run's departure from the usual friction, such as −0.08 for damp blocks.
	GripChange float64
	// Service makes it an ordinary stop: the pipe stays charged above 3 bar and no trigger fires.
	Service bool
	// CoastS is the time from uncoupling to the application.
	CoastS float64
	// Flying starts the run at speed, with no hauling from rest.
	Flying bool
	// ReleaseKmh, if set, is where the brake is released. The run ends there, and the next is hauled on from it.
	ReleaseKmh float64
}

// Truth is what really happened in a stop.
type Truth struct {
	TriggerS, StandstillS float64
	SpeedKmh, DistanceM   float64
}

// State is the wagon at one instant.
type State struct {
	SpeedKmh, DistanceM  float64
	CylinderBar, PipeBar float64
	// Trigger is true from an emergency application until its release.
	Trigger bool
}

// Journey is a wagon's motion through its stops, from time 0.
type Journey struct {
	Truths []Truth
	states []State
}

const (
	stepS = 0.005
	// haulMps2 is brisker than a locomotive's, to keep rehearsals short.
	haulMps2 = 1.2
	// The wagon stands for heldS with the brake on, and for releaseS while it comes off.
	heldS, releaseS = 5.0, 22.0
)

// Drive works out a journey.
func (w Wagon) Drive(stops ...Stop) *Journey {
	j := &Journey{states: []State{{PipeBar: runningPipeBar}}}
	for i, stop := range stops {
		if i > 0 {
			j.release()
		}
		j.haul(stop)
		j.brake(w, stop)
	}
	return j
}

// DurationS is the length of the journey.
func (j *Journey) DurationS() float64 { return float64(len(j.states)-1) * stepS }

// At returns the state at a time, or that at the nearer end outside the journey.
func (j *Journey) At(timeS float64) State {
	position := min(max(timeS/stepS, 0), float64(len(j.states)-1))
	i := min(int(position), len(j.states)-2)
	a, b, f := j.states[i], j.states[i+1], position-float64(i)
	return State{
		SpeedKmh: a.SpeedKmh + f*(b.SpeedKmh-a.SpeedKmh), DistanceM: a.DistanceM + f*(b.DistanceM-a.DistanceM),
		CylinderBar: a.CylinderBar + f*(b.CylinderBar-a.CylinderBar), PipeBar: a.PipeBar + f*(b.PipeBar-a.PipeBar),
		Trigger: a.Trigger,
	}
}

func (j *Journey) last() *State { return &j.states[len(j.states)-1] }

// step adds one time step that ends at a speed.
func (j *Journey) step(kmh float64) *State {
	next := *j.last()
	next.DistanceM += (next.SpeedKmh + kmh) / 2 / 3.6 * stepS
	next.SpeedKmh = kmh
	j.states = append(j.states, next)
	return j.last()
}

func (j *Journey) haul(stop Stop) {
	if stop.Flying {
		j.last().SpeedKmh = stop.SpeedKmh
		return
	}
	for range int(3 / stepS) {
		j.step(j.last().SpeedKmh)
	}
	for j.last().SpeedKmh < stop.SpeedKmh {
		j.step(min(stop.SpeedKmh, j.last().SpeedKmh+haulMps2*3.6*stepS))
	}
	for range int(8 / stepS) {
		j.step(stop.SpeedKmh)
	}
}

// brake coasts, applies the brake, and integrates the motion to rest by the midpoint rule.
func (j *Journey) brake(w Wagon, stop Stop) {
	for range int(math.Round(stop.CoastS / stepS)) {
		kmh := j.last().SpeedKmh
		j.step(kmh - w.decelerationMps2(kmh, 0, stop)*3.6*stepS)
	}
	j.last().Trigger = !stop.Service
	start := *j.last()
	truth := Truth{TriggerS: j.DurationS(), SpeedKmh: start.SpeedKmh}
	for sinceS := 0.0; truth.StandstillS == 0 || j.DurationS() < truth.StandstillS+heldS; sinceS += stepS {
		kmh := j.last().SpeedKmh
		if kmh < stop.ReleaseKmh {
			break
		}
		if kmh > 0 {
			_, cylinderBar := w.applied(sinceS+stepS/2, stop.Service)
			midKmh := kmh - w.decelerationMps2(kmh, cylinderBar, stop)*3.6*stepS/2
			lossKmh := w.decelerationMps2(midKmh, cylinderBar, stop) * 3.6 * stepS
			if lossKmh >= kmh || sinceS > 3600 { // a brake too weak for its slope must not run for ever
				truth.StandstillS = j.DurationS() + stepS*min(1, math.Abs(kmh/lossKmh))
				lossKmh = kmh
			}
			kmh -= lossKmh
		}
		state := j.step(kmh)
		state.PipeBar, state.CylinderBar = w.applied(sinceS+stepS, stop.Service)
	}
	truth.DistanceM = j.last().DistanceM - start.DistanceM
	j.Truths = append(j.Truths, truth)
}

func (j *Journey) release() {
	from := *j.last()
	for sinceS := 0.0; sinceS < releaseS; sinceS += stepS {
		state := j.step(from.SpeedKmh)
		state.Trigger = false
		state.PipeBar = runningPipeBar - (runningPipeBar-from.PipeBar)*math.Exp(-sinceS/2)
		state.CylinderBar = from.CylinderBar * math.Pow(max(0, 1-sinceS/(releaseS-1)), 1.4)
	}
}
