package stop

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// CheckCode names one of the six checks.
type CheckCode string

// The checks, in the order in which a stop lists them.
const (
	CheckApplication CheckCode = "application"
	CheckReleased    CheckCode = "released"
	CheckClocks      CheckCode = "clocks"
	CheckSpeed       CheckCode = "speed"
	CheckMotion      CheckCode = "motion"
	CheckFilling     CheckCode = "filling"
)

var checkCodes = []CheckCode{CheckApplication, CheckReleased, CheckClocks, CheckSpeed, CheckMotion, CheckFilling}

// Outcome is what a check found.
type Outcome string

// The outcomes of a check.
const (
	Confirmed    Outcome = "confirmed"
	Contradicted Outcome = "contradicted"
	NotPossible  Outcome = "not-possible"
)

// Check is the evidence for one thing that a stop's figures rest on.
type Check struct {
	Code    CheckCode `json:"code"`
	Outcome Outcome   `json:"outcome"`
	// Message says how closely it is confirmed, what contradicts it, or what would make it possible.
	Message string `json:"message"`
	// Said is Message for any language.
	Said words.Message `json:"-"`
	// WithinPct is the error in the distance that a confirmed check still leaves open.
	WithinPct *Percent `json:"within_pct,omitempty"`
	// Witnesses are the channels that confirm it, beside the one that the figure was taken from.
	Witnesses []string `json:"witnesses,omitempty"`
	// Needs is the channel that would make the check possible.
	Needs string `json:"needs,omitempty"`
	// Overruled says that it is contradicted, and that the analyst has let the stop stand.
	Overruled bool `json:"overruled,omitempty"`
}

// Saying returns the check with its message.
func (c Check) Saying(said words.Message) Check {
	c.Message, c.Said = said.String(), said
	return c
}

// Words returns what the check says, also if another program made it.
func (c Check) Words() words.Message { return c.Said.Or(c.Message) }

const (
	// usableShare is how well the data must support a distance.
	usableShare = 0.005
	// faultShare is how much of that one error may take, since others come on top of it.
	faultShare = 0.75
)

// usableErrorM is that share of the distance under test, which may be a slowing distance.
func (s Stop) usableErrorM() Metres { return usableShare * s.testedEnd().DistanceM }

// shareOfS is the part of the tested distance that the vehicle runs in a time at its initial speed.
func (s Stop) shareOfS(timeS float64) Percent {
	return Percent(100 * timeS * units.Mps(s.SpeedKmh) / max(1, float64(s.testedEnd().DistanceM)))
}

func confirm(within Percent, format string, args ...any) Check {
	return Check{Outcome: Confirmed, WithinPct: &within}.Saying(words.Say(format, args...))
}

// by names the witnesses of a confirmed check.
func (c Check) by(witnesses ...string) Check {
	c.Witnesses = witnesses
	return c
}

func cannot(needs, format string, args ...any) Check {
	return Check{Outcome: NotPossible, Needs: needs}.Saying(words.Say(format, args...))
}

// faultsOf lists the faults by which each check is contradicted.
var faultsOf = map[CheckCode][]string{
	CheckApplication: {
		"no-trigger", "starts-late", "trigger-coarse", "trigger-frozen", "trigger-late", "trigger-early", "pipe-dead",
	},
	CheckReleased: {"brake-not-released", "already-braking", "pipe-not-charged"},
	CheckClocks:   {"clocks-disagree"},
	CheckSpeed: {
		"distance-disagrees", "distance-broken", "speed-gap", "speed-frozen", "speed-offset",
		"speed-coarse", "fix-lost", "final-speed-coarse",
	},
	CheckMotion:  {"no-standstill", "no-final-speed", "released-early", "speed-step", "wheel-slide", "brake-joined"},
	CheckFilling: {"cylinders-disagree"},
}

// figureless are the faults that leave no distance to overrule a check for.
var figureless = []string{"no-trigger", "starts-late", "no-standstill", "no-final-speed"}

// conclude lists the checks. A fault contradicts the check that it serves, whatever else spoke for it.
func (r measurer) conclude(stop *Stop, m motion, checks map[CheckCode]Check) {
	for _, code := range checkCodes {
		check := checks[code]
		var faults []int
		mayBeOverruled := m.rested || stop.testedEnd().SpeedKmh > 0
		for i, f := range stop.Findings {
			if f.Level == Fault && slices.Contains(faultsOf[code], f.Code) {
				faults, mayBeOverruled = append(faults, i), mayBeOverruled && !slices.Contains(figureless, f.Code)
			}
		}
		if len(faults) > 0 {
			check = Check{Outcome: Contradicted}.Saying(stop.Findings[faults[0]].Words())
			check.Overruled = r.options.Overrule == code && mayBeOverruled
		}
		if check.Overruled {
			for _, i := range faults {
				stop.Findings[i].Level = Warning
			}
			stop.Add(Warning, "check-overruled", "the analyst has overruled a contradicted check: %s", code)
		}
		check.Code = code
		stop.Checks = append(stop.Checks, check)
	}
	if stop.Trusted != "" {
		stop.Add(Warning, "source-trusted",
			"the analyst has named %s as the source to trust, and the stop was measured on it alone", stop.Trusted)
	}
	stop.Usable = len(stop.Findings.Of(Fault))+len(stop.Findings.Of(Missing)) == 0
}

// Uncheckable returns the checks that a rig with these channels can never make, each with its cure.
func Uncheckable(channels []string) []Check {
	count := func(kinds ...string) (n int) {
		for _, channel := range channels {
			if kind, _, _ := strings.Cut(channel, "."); slices.Contains(kinds, kind) {
				n++
			}
		}
		return n
	}
	pipes, cylinders := count("pipe_bar"), count("cylinder_bar")
	var checks []Check
	add := func(code CheckCode, lacking bool, check Check) {
		if lacking {
			check.Code = code
			checks = append(checks, check)
		}
	}
	add(CheckApplication, pipes == 0, noPipe())
	add(CheckApplication, pipes > 0 && cylinders+count("trigger", "event_age_s") == 0, lonePipe())
	add(CheckReleased, pipes+cylinders == 0, noPressure())
	add(CheckClocks, cylinders == 0, noCylinderToTime())
	add(CheckSpeed, count("speed_kmh", "distance_m", "latitude_deg") < 2, loneSpeed())
	add(CheckMotion, cylinders == 0, noCylinderToFollow())
	add(CheckFilling, cylinders == 0, noFilling())
	return checks
}
