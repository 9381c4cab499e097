package analysis

// Rules are the limits and constants that a result was reached with. Each has its home in the file
// of its clause. Whatever shows a result, or works it out again, takes them from here.
type Rules struct {
	// SpeedWindowKmh is how far from the nominal speed a run may be (S.3.2.1 b).
	SpeedWindowKmh KmH `json:"speed_window_kmh"`
	// GradientFactor weighs the speed against the gradient in S.3.2.1.
	GradientFactor float64 `json:"gradient_factor"`

	// These are the figures of S.3.1.2.
	LeastValidRuns    int     `json:"least_valid_runs"`
	LeastRunsToReject int     `json:"least_runs_to_reject"`
	RunsToInterrupt   int     `json:"runs_to_interrupt"`
	LeastValidPct     Percent `json:"least_valid_pct"`
	MostScatterPct    Percent `json:"most_scatter_pct"`
	MostExtremeSigmas float64 `json:"most_extreme_sigmas"`

	// CoolestWheelC and WarmestWheelC are what S.3.1.3 recommends.
	CoolestWheelC float64 `json:"coolest_wheel_c"`
	WarmestWheelC float64 `json:"warmest_wheel_c"`
	// LongestCorrectableS is the longest filling time for which S.3.2.2 b is applied.
	LongestCorrectableS Seconds `json:"longest_correctable_filling_s"`
	// LeastStaticEfficiency and MostP10Efficiency bound η_stat and η_test (S.1.3.1 a).
	LeastStaticEfficiency float64 `json:"least_static_efficiency"`
	MostP10Efficiency     float64 `json:"most_p10_efficiency"`
	// GravityMps2 is the value in equation S1.
	GravityMps2 float64 `json:"gravity_mps2"`
}

func rules() Rules {
	return Rules{
		SpeedWindowKmh: speedWindowKmh, GradientFactor: gradientFactor,
		LeastValidRuns: leastValidRuns, LeastRunsToReject: leastRunsToReject, RunsToInterrupt: runsToInterrupt,
		LeastValidPct: leastValidPct, MostScatterPct: scatterLimitPct, MostExtremeSigmas: extremeLimitSigmas,
		CoolestWheelC: coolestWheelC, WarmestWheelC: warmestWheelC, LongestCorrectableS: longestCorrectableS,
		LeastStaticEfficiency: leastStaticEfficiency, MostP10Efficiency: newRiggingEfficiency, GravityMps2: gravityMps2,
	}
}

// WheelsTemperate says that wheels are as warm as S.3.1.3 recommends.
func (r Rules) WheelsTemperate(celsius float64) bool {
	return celsius >= r.CoolestWheelC && celsius <= r.WarmestWheelC
}

// GradientLimit is what S.3.2.1 a allows a series.
type GradientLimit struct {
	Permille Permille `json:"permille"`
	// Included says that a run at the limit is valid, as it is under an exception.
	Included bool `json:"included"`
}

// Share is the check of S.3.1.2 that enough of the tests performed are valid.
type Share struct {
	ValidPct Percent `json:"valid_pct"`
	Met      bool    `json:"met"`
}

// Step is the criteria as they stood after one run. An outlier is rejected on the runs made up to
// then, so the final mean alone does not explain it.
type Step struct {
	// After is that run, and Rejected the one that criterion 2 then rejected, as indexes of the series' runs.
	After    int  `json:"after"`
	Rejected *int `json:"rejected"`
	// MeanM, SigmaM and FurthestM, which is s_e, are from before the rejection.
	MeanM     Metres `json:"mean_m"`
	SigmaM    Metres `json:"sigma_m"`
	FurthestM Metres `json:"furthest_m"`
	Criteria
}
