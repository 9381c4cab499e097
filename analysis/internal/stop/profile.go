package stop

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
)

// markKmh is the interval between the speeds at which a stop's distance is noted.
const markKmh KmH = 10

// Profile is how a stop went, for the figures that SAM F005 asks for.
type Profile struct {
	// Braking is the kind of application that the stop was measured as, if its series is known.
	Braking Braking `json:"braking,omitempty"`
	// PipeDropBar tells a full service application from others (SAM F005 4.2.1).
	PipeDropBar *Bar `json:"pipe_drop_bar"`
	// Marks are at each multiple of 10 km/h that the speed fell through, the highest first.
	Marks []Mark `json:"marks"`
	// Slowing is the mark of the series' final speed.
	Slowing *Mark `json:"slowing"`
	// Jerk is nil where the speed is sampled too slowly to show it.
	Jerk *Jerk `json:"jerk"`
}

// Mark is where a stop reached a speed, counted from the trigger.
type Mark struct {
	SpeedKmh  KmH     `json:"speed_kmh"`
	TimeS     Seconds `json:"time_s"`
	DistanceM Metres  `json:"distance_m"`
}

// testedEnd is the end of the slowing distance, or else standstill.
func (s Stop) testedEnd() Mark {
	if s.Profile != nil && s.Profile.Slowing != nil {
		return *s.Profile.Slowing
	}
	return Mark{TimeS: s.DurationS, DistanceM: s.DistanceM}
}

// testedEndS is its instant. The brake need only be held until then.
func (s Stop) testedEndS() float64 { return float64(s.TriggerS + s.testedEnd().TimeS) }

func (r measurer) measureProfile(stop *Stop, m motion) {
	p := &Profile{Braking: r.options.Braking, Marks: []Mark{}}
	stop.Profile = p
	for speed := markKmh * KmH(math.Ceil(float64(stop.SpeedKmh/markKmh))-1); speed > 0; speed -= markKmh {
		if mark := r.markAt(stop, m, speed); mark != nil {
			p.Marks = append(p.Marks, *mark)
		}
	}
	if m.rested {
		p.Marks = append(p.Marks, Mark{TimeS: stop.DurationS, DistanceM: stop.DistanceM})
	}
	if final := r.options.FinalKmh; final > 0 {
		p.Slowing = r.markAt(stop, m, final)
		r.checkSlowing(stop)
	}
	triggerS, endS := float64(stop.TriggerS), stop.testedEndS()
	p.PipeDropBar, p.Jerk = r.pipeDrop(triggerS, endS), r.speed.jerk(triggerS, min(endS, float64(stop.StandstillS())-joltS))
}

// checkSlowing asks more of the speed than a stop does: the vehicle is still fast where the
// distance ends, so that a little noise moves the end by metres.
func (r measurer) checkSlowing(stop *Stop) {
	end := stop.Profile.Slowing
	if end == nil {
		stop.Add(Fault, "no-final-speed",
			"the speed does not fall through the series' final speed of %g km/h after the trigger", r.options.FinalKmh)
		return
	}
	// The crossing is fitted to the samples within 0.25 s, if there are five.
	noiseKmh, endS := r.speed.noise(), float64(stop.TriggerS+end.TimeS)
	if n := len(r.speed.between(endS-0.25, endS+0.25).t); n >= 5 {
		noiseKmh /= math.Sqrt(float64(n))
	}
	doubtM := Metres(2 * noiseKmh / float64(stop.SpeedKmh-end.SpeedKmh) * float64(end.TimeS) * units.Mps(end.SpeedKmh))
	if doubtM > stop.usableErrorM() {
		stop.Add(Fault, "final-speed-coarse",
			"the noise of the speed leaves the end of the slowing distance uncertain by %.1f m: "+
				"log the speed faster, or with a finer sensor", doubtM)
	}
}

// markAt takes the last crossing, and the longest of the distances that agree, so that a sliding
// wheel cannot shorten it.
func (r measurer) markAt(stop *Stop, m motion, speed KmH) *Mark {
	triggerS := float64(stop.TriggerS)
	crossS, crosses := r.speed.crossingS(m, float64(speed))
	if !crosses || crossS <= triggerS {
		return nil
	}
	metres := Metres(r.speed.metresBetween(triggerS, crossS))
	mark := Mark{SpeedKmh: speed, TimeS: Seconds(crossS - triggerS), DistanceM: metres}
	for _, s := range slices.Concat(r.sources[:1], r.alike) {
		other, _ := s.read(triggerS, crossS)
		mark.DistanceM = max(mark.DistanceM, other.metres)
	}
	return &mark
}

// pipeDrop is the deepest that a pipe settled below its level before the trigger.
func (r measurer) pipeDrop(triggerS, untilS float64) (deepest *Bar) {
	for _, pipe := range r.pipes {
		before, during := pipe.between(triggerS-1.5, triggerS), pipe.between(triggerS, untilS)
		if len(before.v) == 0 || len(during.v) == 0 {
			continue
		}
		if drop := Bar(median(before.v) - quantile(during.v, 0.05)); drop > stirBar && (deepest == nil || drop > *deepest) {
			deepest = &drop
		}
	}
	return deepest
}
