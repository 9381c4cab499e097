package ubx

import (
	"math"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// The flags of TIM-TM2.
const (
	newFalling = 0x04
	baseMask   = 0x18
	baseGNSS   = 0x08
	baseUTC    = 0x10
	timeValid  = 0x40
	newRising  = 0x80
)

const (
	markBytes = 36
	// A mark is sent with the next epoch. One that lies further from the speed than farthestS is on
	// another system's time: BeiDou's is 14 s from GPS time.
	farthestS = 3.0
	// pulseS is how long after a mark other edges are taken for the end of the same pulse, when
	// either edge may be the trigger. Taking the end for the start would shorten the distance.
	pulseS = 15.0
)

var edgeFlags = map[string]byte{"": newRising | newFalling, "rising": newRising, "falling": newFalling}

// trigger turns the time marks of the external interrupt pin into event ages.
type trigger struct {
	edges byte
	// wired says that a switch is known to be there. Until then there is no event channel, since
	// one that never fires would mark every stop as no emergency application.
	wired bool

	// markS is the latest accepted mark, which is pending until a speed comes after it.
	markS            float64
	base             byte
	hasMark, pending bool
}

func (t *trigger) hear(p []byte, skipped *sensors.Skipped) {
	flags := p[1]
	fresh, base := flags&t.edges, flags&baseMask
	switch {
	case fresh == 0 || t.pending:
		return
	case flags&timeValid == 0:
		skipped.Count(markBytes, words.Say("a trigger came while the receiver had no valid time, and was left out"))
		return
	case base != baseGNSS && base != baseUTC:
		skipped.Count(markBytes, words.Say("a trigger is on the receiver's local time, and was left out: "+
			"set the time pulse's time grid to UTC or GPS"))
		return
	}
	at := func(offset int) float64 {
		return sundayS + float64(little.Uint32(p[offset:]))/1000 + float64(little.Uint32(p[offset+4:]))/1e9
	}
	markS := at(8)
	if fresh == newFalling || fresh&newFalling != 0 && aroundWeek(at(16)-markS) < 0 {
		markS = at(16)
	}
	if t.edges == newRising|newFalling && t.hasMark && math.Abs(aroundWeek(markS-t.markS)) < pulseS {
		return
	}
	t.markS, t.base, t.hasMark, t.pending = markS, base, true, true
}

// ageS returns how long before an epoch the pending mark was, or 0.
func (t *trigger) ageS(at epoch, skipped *sensors.Skipped) float64 {
	if !t.pending {
		return 0
	}
	nowS, known := at.gpsS, at.hasGPS
	if t.base == baseUTC {
		nowS, known = at.utcS, at.hasUTC
	}
	switch ageS := aroundWeek(nowS - t.markS); {
	case !known:
		skipped.Count(markBytes, words.Say("a trigger and the speed are on different time bases, "+
			"so the trigger was left out: enable NAV-PVT, which has both"))
	case math.Abs(ageS) > farthestS:
		skipped.Count(markBytes, words.Say("a trigger lies %.1f s from the next speed, and was left out: "+
			"check the fix, and that the time pulse's time grid is UTC or GPS", math.Abs(ageS)))
	case ageS <= 0:
		return 0
	default:
		t.pending, t.wired = false, true
		return ageS
	}
	t.pending = false
	return 0
}
