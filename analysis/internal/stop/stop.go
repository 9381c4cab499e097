package stop

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/finding"
)

// Signal is one channel of one logger, in time order. Channel is "speed_kmh", "distance_m",
// "cylinder_bar", "pipe_bar", "trigger", "event_age_s" or "broken_loop", with an optional ".suffix";
// others are ignored.
type Signal struct {
	Logger  string
	Channel string
	TimeS   []float64
	Values  []float64
}

// TriggerSource says how the instant of the brake application was found.
type TriggerSource string

// The sources of a trigger, best first.
const (
	FromGiven     TriggerSource = "given"
	FromEvent     TriggerSource = "event"
	FromSwitch    TriggerSource = "switch"
	FromPipe      TriggerSource = "pipe"
	FromCylinder  TriggerSource = "cylinder"
	FromSpeed     TriggerSource = "speed"
	FromThreshold TriggerSource = "threshold"
)

// Braking is the kind of brake application that a series tests.
type Braking string

// The kinds of application. All but the first are for trains (SAM F005 4.2 and 7.1.2).
const (
	Emergency   Braking = "emergency"
	FullService Braking = "service"
	DirectBrake Braking = "direct"
)

// TestWindowKmh is how far from a nominal speed a stop is still taken for an attempt at it.
const TestWindowKmh KmH = 15

// A full service application lowers the pipe by 1.5 to 2 bar (SAM F005 4.2.1), here with room for the sensor.
const (
	LeastServiceDropBar Bar = 1.4
	MostServiceDropBar  Bar = 2.1
)

// Stop is one measured brake stop. Its figures are estimates unless it is Usable.
type Stop struct {
	TriggerS      Seconds       `json:"trigger_s"`
	TriggerSource TriggerSource `json:"trigger_source"`
	SpeedKmh      KmH           `json:"speed_kmh"`
	DistanceM     Metres        `json:"distance_m"`
	// DistanceSource is "speed" (its integral) or "distance" (that channel).
	DistanceSource string `json:"distance_source"`
	// DurationS runs from the trigger to standstill.
	DurationS Seconds `json:"duration_s"`

	// CylinderDelayS runs from the trigger to first air, and FillingTimeS (t_s) from there to 95 %
	// of CylinderBar, the final pressure. Each is the mean over the cylinders.
	CylinderDelayS *Seconds `json:"cylinder_delay_s"`
	FillingTimeS   *Seconds `json:"filling_time_s"`
	CylinderBar    *Bar     `json:"cylinder_bar"`
	// EquivalentTimeS is t_e, and DecelerationMps2 is a_e.
	EquivalentTimeS  *Seconds `json:"equivalent_time_s"`
	DecelerationMps2 *float64 `json:"deceleration_mps2"`

	// Profile is measured only if [Options] ask for it.
	Profile *Profile `json:"profile,omitempty"`

	// Emergency is false where the signals show that this was no emergency application.
	Emergency bool `json:"emergency"`
	// Usable says that the data support the distance to 0.5 %: no finding is a Fault or Missing.
	Usable   bool     `json:"usable"`
	Findings Findings `json:"findings"`
	// Checks say how far each figure is corroborated. There are six, in the order of their codes.
	Checks []Check `json:"checks"`
	// Sources name every source of the speed and the distance that may be trusted, and Trusted
	// the one that [Options] named.
	Sources []string `json:"sources,omitempty"`
	Trusted string   `json:"trusted,omitempty"`

	// SpeedLogger and TriggerLogger name the loggers whose clocks the distance depends on.
	SpeedLogger   string `json:"speed_logger,omitempty"`
	TriggerLogger string `json:"trigger_logger,omitempty"`

	// Landmarks are where the checks found what they rest on.
	Landmarks []Landmark `json:"-"`
	// DistanceFrom is the one of the Sources that gave the distance, if not the first.
	DistanceFrom string `json:"-"`
}

// StandstillS is the instant at which the vehicle came to rest.
func (s Stop) StandstillS() Seconds { return s.TriggerS + s.DurationS }

// SpeedIsDerived says that the recording had no speed channel, so that the speed is the slope of the distance.
func (s Stop) SpeedIsDerived() bool { return s.has("speed-derived") }

func (s Stop) has(code string) bool {
	return slices.ContainsFunc(s.Findings, func(f finding.Finding) bool { return f.Code == code })
}

// Add records a finding. A Fault or a Missing input makes the stop unusable.
func (s *Stop) Add(level Level, code, format string, args ...any) {
	s.Findings.Add(level, code, format, args...)
	if level == Fault || level == Missing {
		s.Usable = false
	}
}
