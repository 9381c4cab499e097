package analysis

// Conditions are what the crew noted of a run. They change no figure.
type Conditions struct {
	// WheelTemperatureC is that of the wheels or discs before the run.
	WheelTemperatureC *float64 `json:"wheel_temperature_c,omitempty"`
	WindMps           *float64 `json:"wind_mps,omitempty"`
	// Rail is "dry", "damp" or "wet".
	Rail string `json:"rail,omitempty"`
	Note string `json:"note,omitempty"`
}

// The initial temperatures that S.3.1.3 recommends.
const coolestWheelC, warmestWheelC = 50, 60

// checkConditions warns of valid runs that were not made as S.3.1.1 and S.3.1.3 ask.
func (s *SeriesResult) checkConditions() {
	for _, run := range withStatus(s.Runs, Valid) {
		c := run.Conditions
		if t := c.WheelTemperatureC; t != nil && !rules().WheelsTemperate(*t) {
			s.Findings.Add(Warning, "wheel-temperature", "run %s began with the wheels at %g °C, outside the 50–60 °C that S.3.1.3 recommends", run.ID, *t)
		}
		if c.Rail != "" && c.Rail != "dry" {
			s.Findings.Add(Warning, "rail-not-dry", "run %s was not made on dry rail, which S.3.1.1 calls for: strike it out if that affected it", run.ID)
		}
	}
}
