package analysis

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

	// SpeedLogger and TriggerLogger name the loggers whose clocks the distance depends on.
	SpeedLogger   string `json:"speed_logger,omitempty"`
	TriggerLogger string `json:"trigger_logger,omitempty"`
}

// StandstillS is the instant at which the vehicle came to rest.
func (s Stop) StandstillS() Seconds { return s.TriggerS + s.DurationS }

// Add records a finding. A Fault or a Missing input makes the stop unusable.
func (s *Stop) Add(level Level, code, format string, args ...any) {
	s.Findings.add(level, code, format, args...)
	if level == Fault || level == Missing {
		s.Usable = false
	}
}
