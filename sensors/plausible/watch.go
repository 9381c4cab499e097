package plausible

import (
	"math"
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/physics"
)

const (
	// shownNs is how long a passing fault stays in view, and how long the end of a lasting one must be seen.
	shownNs = int64(5 * time.Second)
	// lastingAfter is the count of values that makes a fault one of the settings, not a glitch.
	lastingAfter = 10
	// trustAfter is how many values in a row must look right after a wrong byte order, in which one in four does.
	trustAfter = 10
	// nearZeroSize is a raw reading from which noise can reach a faint one.
	nearZeroSize = 0.02
)

// Cause is why a channel's values cannot be true.
type Cause int

// The causes.
const (
	// Garbled values are no measurement in any unit, as floats in the wrong byte order are not.
	Garbled Cause = iota + 1
	// Beyond is outside the channel's limits.
	Beyond
	// Marked values were left out by the decoder.
	Marked
)

// Fault is the latest impossible value of a channel.
type Fault struct {
	Channel string
	Cause   Cause
	Value   float64
}

// Watch follows one logger's channels. It depends only on the calls made so far, so a replay repeats it.
type Watch struct {
	// raw and calibrated are before and after calibration.
	raw, calibrated []*suspect
}

// suspect is a channel that has given an odd value, or one near 0.
type suspect struct {
	// Fault has no Cause until a value has proved impossible, as it last did at atNs.
	Fault
	atNs int64
	// signs counts the values that point to a setting.
	signs int
	// distrust counts the values still to be left out, and odd says that the latest was not ordinary.
	distrust int
	odd      bool
	// trustedSize is that of the latest value, or 0 if it was left out.
	trustedSize float64
	// proof is the first of the values that show a lasting fault to be over, and came at proofNs.
	proof   float64
	proofNs int64
	// droppedNs is when a value was last left out for distrust.
	// A channel that rests at 0 may lose its first ones long after.
	droppedNs int64
}

func find(suspects *[]*suspect, channel string, add bool) *suspect {
	for _, s := range *suspects {
		if s.Channel == channel {
			return s
		}
	}
	if !add {
		return nil
	}
	s := &suspect{Fault: Fault{Channel: channel}}
	*suspects = append(*suspects, s)
	return s
}

func (s *suspect) blame(nowNs int64, cause Cause, value float64, isSign bool) {
	if s.signs < lastingAfter && nowNs > s.atNs+shownNs {
		s.signs = 0
	}
	if isSign {
		s.signs++
	}
	s.Cause, s.Value, s.atNs, s.proof = cause, value, nowNs, 0
}

// excuse takes a good value that the fault would have spoilt. Those must stay within a share of the first.
func (s *suspect) excuse(nowNs int64, value, share float64) {
	if s.proof == 0 || math.Abs(value/s.proof-1) > share {
		s.proof, s.proofNs = value, nowNs
	}
	if nowNs >= s.proofNs+shownNs {
		s.signs = 0
	}
}

// Screen takes a frame before calibration, and leaves out the readings that are no measurement.
// It says whether one proved impossible, or was left out for following such values.
func (w *Watch) Screen(nowNs int64, frame *sensors.Frame) (spoilt bool) {
	for _, channel := range frame.Impossible {
		find(&w.raw, channel, true).blame(nowNs, Marked, 0, false)
	}
	kept := frame.Readings[:0]
	for _, r := range frame.Readings {
		if w.trusts(nowNs, r) {
			kept = append(kept, r)
		}
	}
	frame.Readings = kept
	return slices.ContainsFunc(w.raw, func(s *suspect) bool {
		return s.Cause == Garbled && (s.atNs == nowNs || s.droppedNs == nowNs)
	})
}

func (w *Watch) trusts(nowNs int64, r sensors.Reading) bool {
	isAbsurd, isMisordered := absurd(r.Value), misordered(r.Value)
	odd := isAbsurd || isMisordered
	size := math.Abs(r.Value)
	s := find(&w.raw, r.Channel, odd || size < nearZeroSize)
	if s == nil {
		return true
	}
	again, before := s.odd || s.distrust > 0, s.trustedSize
	s.odd, s.trustedSize = odd, 0
	// Noise crosses 0, and a filter's output fades towards it without end.
	crosses := !isAbsurd && before > 0 && before < nearZeroSize
	fades := size <= before && size > before/1000
	switch {
	case odd && (crosses || fades):
		s.odd = false
	case isAbsurd || isMisordered && again:
		if again || s.Cause == Garbled && nowNs < s.atNs+shownNs {
			s.distrust = trustAfter
		}
		s.blame(nowNs, Garbled, r.Value, isMisordered)
		return false
	case odd:
		// It may be a sensor's 0. The next one tells.
		return false
	case r.Value == 0:
		// It is 0 in every byte order: true, and no proof.
		return true
	case s.distrust > 0:
		s.distrust, s.droppedNs = s.distrust-1, nowNs
		return false
	}
	s.trustedSize = size
	s.excuse(nowNs, r.Value, math.Inf(1))
	return true
}

// Check takes calibrated readings. Those beyond their limits are not to be left out: keeping only
// the small values would hide a wrong unit from the analysis.
func (w *Watch) Check(nowNs int64, readings []sensors.Reading) {
	// A brake that is released reads near 0 in any unit, and passes through the right range on its way there.
	const leastProof, steadyShare = 1, 0.1
	for _, r := range readings {
		least, most, _ := physics.Limits(r.Channel)
		beyond := r.Value < least || r.Value > most
		switch s := find(&w.calibrated, r.Channel, beyond); {
		case beyond:
			s.blame(nowNs, Beyond, r.Value, r.Value > most && r.Value != s.Value)
		case s != nil && r.Value >= leastProof:
			s.excuse(nowNs, r.Value, steadyShare)
		case s != nil:
			s.proof = 0
		}
	}
}

// Faults returns those that are not known to be over.
func (w *Watch) Faults(nowNs int64) (faults []Fault) {
	for _, suspects := range [][]*suspect{w.raw, w.calibrated} {
		for _, s := range suspects {
			if s.Cause != 0 && (nowNs < s.atNs+shownNs || s.signs >= lastingAfter) {
				faults = append(faults, s.Fault)
			}
		}
	}
	return faults
}
