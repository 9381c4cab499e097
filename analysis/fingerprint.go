package analysis

import (
	"math"
	"slices"
	"sort"
	"strings"
)

// Fingerprint is the course of a recorded stop, by which it is known again in another recording.
type Fingerprint struct {
	// Recording names the time axis that the stop is on. Two stops on one axis are two stops.
	Recording string
	// Dated says that the times are Unix seconds.
	Dated bool

	// toGoM is the distance still to go at each fingerprintStepS before the standstill, from 0 s back.
	toGoM []float64
	// marksS are the times at which the pressures passed certain shares of their change, or NaN.
	marksS [4]float64
	// channels, speedPeriodS and pressurePeriodS describe the rig.
	channels                      []string
	speedPeriodS, pressurePeriodS float64
}

const (
	fingerprintStepS = 0.05
	// fingerprintLeadS before the trigger belong to it: they fix the knee, and no two hauls end alike.
	fingerprintLeadS = 10.0
)

func kindOf(channel string) string {
	kind, _, _ := strings.Cut(channel, ".")
	return kind
}

// FingerprintOf takes the fingerprint of a stop from the signals that it was measured on.
func FingerprintOf(signals []Signal, stop Stop) *Fingerprint {
	f := &Fingerprint{marksS: [4]float64{math.NaN(), math.NaN(), math.NaN(), math.NaN()}}
	triggerS, restS := float64(stop.TriggerS), float64(stop.StandstillS())
	signals = slices.DeleteFunc(slices.Clone(signals), func(s Signal) bool {
		return len(during(s, triggerS, restS).TimeS) < 2
	})
	for _, s := range signals {
		f.channels = append(f.channels, s.Channel)
	}
	slices.Sort(f.channels)

	if speed, found := leadingSource(signals, stop); found {
		speed = during(speed, triggerS-fingerprintLeadS, restS+1)
		f.toGoM, f.speedPeriodS = distancesToGo(speed, restS), meanPeriodS(speed)
	}
	for i, kind := range []string{"pipe_bar", "cylinder_bar"} {
		at := slices.IndexFunc(signals, func(s Signal) bool { return kindOf(s.Channel) == kind })
		if at < 0 {
			continue
		}
		pressure := during(signals[at], triggerS-1, restS)
		f.marksS[2*i], f.marksS[2*i+1] = passingS(pressure, 0.25), passingS(pressure, 0.75)
		f.pressurePeriodS = max(f.pressurePeriodS, meanPeriodS(pressure))
	}
	return f
}

func during(s Signal, fromS, toS float64) Signal {
	from := sort.SearchFloat64s(s.TimeS, fromS)
	to := max(from, sort.SearchFloat64s(s.TimeS, toS))
	s.TimeS, s.Values = s.TimeS[from:to], s.Values[from:to]
	return s
}

func meanPeriodS(s Signal) float64 {
	return (s.TimeS[len(s.TimeS)-1] - s.TimeS[0]) / float64(len(s.TimeS)-1)
}

// leadingSource returns the speed or the distance that the stop's figures rest on most.
func leadingSource(signals []Signal, stop Stop) (Signal, bool) {
	for _, fits := range []func(Signal) bool{
		func(s Signal) bool { return s.Channel == stop.Trusted },
		func(s Signal) bool { return s.Channel == "speed_kmh" && s.Logger == stop.SpeedLogger },
		func(s Signal) bool { return kindOf(s.Channel) == "speed_kmh" },
		func(s Signal) bool { return kindOf(s.Channel) == "distance_m" },
	} {
		if i := slices.IndexFunc(signals, fits); i >= 0 {
			return signals[i], true
		}
	}
	return Signal{}, false
}

// distancesToGo resamples a speed or a distance as the distance left to a standstill.
func distancesToGo(s Signal, restS float64) (toGoM []float64) {
	// The median of three takes out lone spikes, and leaves a slope as it is.
	values := slices.Clone(s.Values)
	for i := 1; i+1 < len(values); i++ {
		a, b, c := s.Values[i-1], s.Values[i], s.Values[i+1]
		values[i] = max(min(a, b), min(max(a, b), c))
	}
	coveredM := values
	if kindOf(s.Channel) == "speed_kmh" {
		coveredM = make([]float64, len(values))
		for i := 1; i < len(values); i++ {
			coveredM[i] = coveredM[i-1] + (values[i-1]+values[i])/2/kmhPerMps*(s.TimeS[i]-s.TimeS[i-1])
		}
	}
	last := len(coveredM) - 1
	for step := 0.0; restS-step*fingerprintStepS > s.TimeS[0]; step++ {
		timeS := min(restS-step*fingerprintStepS, s.TimeS[last])
		i := max(1, sort.SearchFloat64s(s.TimeS, timeS))
		share := (timeS - s.TimeS[i-1]) / max(s.TimeS[i]-s.TimeS[i-1], tolerance)
		toGoM = append(toGoM, math.Abs(coveredM[last]-coveredM[i-1]-share*(coveredM[i]-coveredM[i-1])))
	}
	return toGoM
}

// passingS returns when a pressure had made a share of its change. It adds up the time spent short
// of that level, which noise cannot bias as it does a first crossing.
func passingS(s Signal, share float64) float64 {
	const restingS, leastChangeBar = 0.5, 0.5
	restingBar := median(during(s, s.TimeS[0], s.TimeS[0]+restingS).Values)
	changeBar := median(s.Values[len(s.Values)/2:]) - restingBar
	if math.Abs(changeBar) < leastChangeBar {
		return math.NaN()
	}
	timeS := s.TimeS[0]
	for i := 1; i < len(s.TimeS); i++ {
		if (s.Values[i]-restingBar)/changeBar < share {
			timeS += s.TimeS[i] - s.TimeS[i-1]
		}
	}
	return timeS
}

func median[T ~float64](values []T) T {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// likeRig says that two recordings come from the same kinds of sensor, sampled alike.
func (f *Fingerprint) likeRig(other *Fingerprint) bool {
	return slices.Equal(f.channels, other.channels) && math.Abs(f.speedPeriodS/other.speedPeriodS-1) < 0.1
}

// pressuresApartS is how much the timing of the pressures differs, whatever the two clocks say,
// beyond what their sampling leaves open.
func (f *Fingerprint) pressuresApartS(other *Fingerprint) float64 {
	var apartS []float64
	for i, markS := range f.marksS {
		if offsetS := markS - other.marksS[i]; !math.IsNaN(offsetS) {
			apartS = append(apartS, offsetS)
		}
	}
	if len(apartS) == 0 {
		return 0
	}
	return slices.Max(apartS) - slices.Min(apartS) - f.pressurePeriodS - other.pressurePeriodS
}

// overlay is how well one course of the speed fits another, once it is shifted and scaled.
type overlay struct {
	// scalePct is the difference in scale that the fit needs.
	scalePct Percent
	// misfitKmh is the rms difference that is left, without the noise of noiseKmh. Both are of means over a second.
	misfitKmh, noiseKmh float64
}

// overlay lays the other speed on this one. It fails if they have too little in common to compare.
func (f *Fingerprint) overlay(other *Fingerprint) (overlay, bool) {
	// Sensors differ most near rest, and may find the standstill mostShiftS apart.
	const creepingS, mostShiftS, shiftStepS, leastSeconds = 2.0, 0.6, 0.004, 8
	seconds := int(float64(min(len(f.toGoM), len(other.toGoM))-2)*fingerprintStepS - creepingS - mostShiftS)
	if seconds < leastSeconds {
		return overlay{}, false
	}
	own := f.speedsKmh(creepingS, seconds)
	var best []float64
	var bestScale float64
	for shiftS := -mostShiftS; shiftS <= mostShiftS; shiftS += shiftStepS {
		left := other.speedsKmh(creepingS+shiftS, seconds)
		scale := dot(left, own) / dot(own, own)
		for i := range left {
			left[i] -= scale * own[i]
		}
		if best == nil || dot(left, left) < dot(best, best) {
			best, bestScale = left, scale
		}
	}
	// A second difference holds six times the variance of the noise, and next to nothing of a smooth misfit.
	var rough float64
	for i := 2; i < seconds; i++ {
		bend := best[i] - 2*best[i-1] + best[i-2]
		rough += bend * bend / 6 / float64(seconds-2)
	}
	return overlay{
		scalePct:  Percent(100 * math.Abs(bestScale-1)),
		misfitKmh: math.Sqrt(max(0, dot(best, best)/float64(seconds)-rough)),
		noiseKmh:  math.Sqrt(rough),
	}, true
}

// speedsKmh returns the mean speed of each second, going back from some time before the standstill.
func (f *Fingerprint) speedsKmh(beforeS float64, seconds int) []float64 {
	toGoM := func(beforeS float64) float64 {
		whole, part := math.Modf(beforeS / fingerprintStepS)
		return (1-part)*f.toGoM[int(whole)] + part*f.toGoM[int(whole)+1]
	}
	speeds := make([]float64, seconds)
	for i := range speeds {
		speeds[i] = kmhPerMps * (toGoM(beforeS+float64(i+1)) - toGoM(beforeS+float64(i)))
	}
	return speeds
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}
