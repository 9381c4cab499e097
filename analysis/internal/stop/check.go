package stop

import (
	"slices"
	"strings"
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
	// WithinPct is the error in the distance that a confirmed check still leaves open.
	WithinPct *Percent `json:"within_pct,omitempty"`
	// Needs is the channel that would make the check possible.
	Needs string `json:"needs,omitempty"`
	// Overruled says that it is contradicted, and that the analyst has let the stop stand.
	Overruled bool `json:"overruled,omitempty"`
}

// faultsOf lists the faults by which each check is contradicted.
var faultsOf = map[CheckCode][]string{
	CheckApplication: {"no-trigger", "trigger-coarse", "trigger-frozen", "trigger-late", "pipe-dead", "starts-late"},
	CheckReleased:    {"brake-not-released", "already-braking", "pipe-not-charged"},
	CheckClocks:      {"clocks-disagree"},
	CheckSpeed:       {"speed-gap", "speed-frozen", "speed-offset", "distance-broken", "distance-disagrees"},
	CheckMotion:      {"wheel-slide", "speed-step", "released-early", "no-standstill"},
}

// conclude sorts the faults under the checks that they serve.
func (r recording) conclude(stop *Stop) {
	for _, code := range checkCodes {
		check := Check{Code: code, Outcome: NotPossible, Message: "no second source was compared"}
		for i, f := range stop.Findings {
			if f.Level != Fault || !slices.Contains(faultsOf[code], f.Code) {
				continue
			}
			check.Outcome, check.Message = Contradicted, f.Message
			if r.options.Overrule == code {
				check.Overruled, stop.Findings[i].Level = true, Warning
			}
		}
		stop.Checks = append(stop.Checks, check)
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
	var checks []Check
	if count("speed_kmh", "distance_m") < 2 {
		checks = append(checks, Check{Code: CheckSpeed, Outcome: NotPossible, Needs: "speed_kmh.2", Message: "no second source was compared"})
	}
	return checks
}
