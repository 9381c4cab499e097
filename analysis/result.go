package analysis

// Method rises whenever the same samples may give another figure or status than before. Results
// and runs that name no method are of method 1.
const Method = 2

// Result is the evaluation of a campaign. Every output renders this one value.
type Result struct {
	// Method is that of the program which gave the result.
	Method int `json:"method"`
	// Complete says that every load state has its λ and braked mass or, if it is tested as a train,
	// all its series accepted.
	Complete bool           `json:"complete"`
	Series   []SeriesResult `json:"series"`
	Loads    []LoadResult   `json:"loads"`
	// Unassigned holds the stops that are in no series: discarded ones, and tests still to be assigned.
	Unassigned []RunResult `json:"unassigned"`
	// Repeats are the runs that may be one stop entered twice. Each pair holds back its series.
	Repeats []RunPair `json:"repeats,omitempty"`
	// Findings include, at level Missing, what the programme still lacks under S.1.3.1.2.
	Findings Findings `json:"findings"`
	// Predictions are for the load states that describe their brake.
	Predictions []Prediction `json:"predictions,omitempty"`
	// Compliance is nil for a campaign with no requirement that has a verdict.
	Compliance *Compliance `json:"compliance,omitempty"`
	// Information holds the figures and hazards, which have none.
	Information []Information `json:"information,omitempty"`
	// EfficiencyTest is η_test as given or derived (S.1.3.1 a), and nil while it is not known.
	EfficiencyTest *float64 `json:"efficiency_test"`
	// TakesP10Correction says that S.1.3.1 a–d takes the place of S.3.2.2 a in slip tests.
	TakesP10Correction bool     `json:"takes_p10_correction"`
	Rules              Rules    `json:"rules"`
	Inputs             Campaign `json:"inputs"`
}

// Passed says that the campaign is complete, and that every requirement is met.
func (r Result) Passed() bool {
	return r.Complete && (r.Compliance == nil || r.Compliance.Verdict == Met)
}

// RunStatus is what became of a run.
type RunStatus string

// The statuses of a run. The first that fits decides.
const (
	Discarded         RunStatus = "discarded"
	AfterInterruption RunStatus = "after-interruption"
	OffSpeed          RunStatus = "off-speed"
	TooSteep          RunStatus = "too-steep"
	Invalid           RunStatus = "invalid"
	Incomplete        RunStatus = "incomplete"
	Outlier           RunStatus = "outlier"
	Valid             RunStatus = "valid"
)

// Performed says whether a run of this status counts in the total of tests (S.3.1.2).
func (s RunStatus) Performed() bool {
	return s != Discarded && s != AfterInterruption && s != OffSpeed
}

// RunResult is a run with its verdict.
type RunResult struct {
	Run
	Status RunStatus `json:"status"`
	// Reason says why the run is not valid, and Said says it for any language.
	Reason string  `json:"reason"`
	Said   Message `json:"-"`
	// GradientSource is "run", "profile" or "track"; empty while there is no gradient.
	GradientSource string `json:"gradient_source"`
	// CorrectedM is the distance from the nominal speed on level track (S.3.2.1).
	CorrectedM *Metres `json:"corrected_m"`
}

func (r *RunResult) give(status RunStatus, why Message) {
	r.Status, r.Reason, r.Said = status, why.String(), why
}

// Why returns the Reason for any language.
func (r RunResult) Why() Message { return r.Said.Or(r.Reason) }

// SeriesStatus is the state of a series under S.3.1.2.
type SeriesStatus string

// The statuses of a series.
const (
	Accepted       SeriesStatus = "accepted"
	MoreRunsNeeded SeriesStatus = "more-runs-needed"
	Interrupted    SeriesStatus = "interrupted"
)

// SeriesResult is a series with its verdict. Only an accepted series has corrections and a λ.
type SeriesResult struct {
	ID       string  `json:"id"`
	Load     string  `json:"load"`
	SpeedKmh KmH     `json:"speed_kmh"`
	Rho      float64 `json:"rho"`
	// GradientLimit decides which runs are too steep.
	GradientLimit GradientLimit `json:"gradient_limit"`
	// Watered says that the series is accepted on four valid runs, with no criteria and no
	// interruption (SAM F005 A1.1).
	Watered bool         `json:"watered,omitempty"`
	Status  SeriesStatus `json:"status"`
	// Reason says why the series is not accepted, and Said says it for any language.
	Reason    string  `json:"reason"`
	Said      Message `json:"-"`
	Performed int     `json:"performed"`
	Valid     int     `json:"valid"`

	// EnoughValid says that there are four valid runs. Share is nil until a test is performed, and on watered rail.
	EnoughValid bool   `json:"enough_valid"`
	Share       *Share `json:"share"`

	// MeanM and SigmaM are over the valid runs; σ divides by n.
	MeanM  *Metres `json:"mean_m"`
	SigmaM *Metres `json:"sigma_m"`
	// Criteria exist once there are four valid runs.
	Criteria *Criteria `json:"criteria"`
	// Steps has one for each run after which the criteria were checked.
	Steps []Step `json:"steps,omitempty"`
	// AwaitingRun says that an outlier was rejected and no valid run has been made since, so
	// that the criteria stand unmet whatever the remaining runs show.
	AwaitingRun bool `json:"awaiting_run"`
	// Next is nil once the series is accepted or interrupted, and while a run is incomplete or may be a repeat.
	Next *Advice `json:"next"`

	// EfficiencyDue and FillingDue say which corrections of S.3.2.2 such a series must have.
	EfficiencyDue bool `json:"efficiency_correction_due"`
	FillingDue    bool `json:"filling_correction_due"`
	// Efficiency and Filling are the corrections of S.3.2.2 a and b, where they were made.
	Efficiency     *EfficiencyCorrection `json:"efficiency_correction"`
	Filling        *FillingCorrection    `json:"filling_correction"`
	CorrectedMeanM *Metres               `json:"corrected_mean_m"`
	// LambdaPct is read from Curve, before any P10 correction.
	LambdaPct *Percent `json:"lambda_pct"`
	Curve     *Curve   `json:"curve,omitempty"`
	// Provisional says that a mandatory correction could not be made. Findings say which.
	Provisional bool `json:"provisional"`
	// Performance is for a train, and for a series that is judged or predicted.
	Performance *Performance `json:"performance,omitempty"`

	Findings Findings    `json:"findings"`
	Runs     []RunResult `json:"runs"`
}

func (s *SeriesResult) explain(why Message) { s.Reason, s.Said = why.String(), why }

// Why returns the Reason for any language.
func (s SeriesResult) Why() Message { return s.Said.Or(s.Reason) }

// Criteria are the two checks of S.3.1.2 on a set of corrected distances.
type Criteria struct {
	// ScatterPct is σ over the mean; criterion 1 is that it is at most 3 %.
	ScatterPct Percent `json:"scatter_pct"`
	ScatterMet bool    `json:"scatter_met"`
	// ExtremeM is the largest deviation from the mean; criterion 2 is that it is at most 1.95 σ.
	ExtremeM      Metres `json:"extreme_m"`
	ExtremeLimitM Metres `json:"extreme_limit_m"`
	ExtremeMet    bool   `json:"extreme_met"`
}

// EfficiencyCorrection is S.3.2.2 a, with the values that entered it.
type EfficiencyCorrection struct {
	EfficiencyTest    float64 `json:"efficiency_test"`
	EfficiencyService float64 `json:"efficiency_service"`
	// WheelRatio is d_test / d_m for discs, and 1 for blocks.
	WheelRatio float64 `json:"wheel_ratio"`
	// EquivalentTimeS, ForceTestKn and ForceCorrectedKn are nil only where the force does not
	// change and t_e is unknown.
	EquivalentTimeS *Seconds `json:"equivalent_time_s"`
	// EquivalentTimeSource is "series", "runs" (their mean) or "delay" (cylinder_delay_s + t_s/2).
	EquivalentTimeSource string       `json:"equivalent_time_source"`
	ResistanceKn         KiloNewtons  `json:"resistance_kn"`
	ForceTestKn          *KiloNewtons `json:"force_test_kn"`
	ForceCorrectedKn     *KiloNewtons `json:"force_corrected_kn"`
	MeanM                Metres       `json:"mean_m"`
}

// FillingCorrection is S.3.2.2 b, with the value that entered it.
type FillingCorrection struct {
	FillingTimeS Seconds `json:"filling_time_s"`
	// Source is "series" or "runs" (the mean over the valid ones).
	Source string `json:"source"`
	// Applied is false above 6 s, where the mean is left as it is.
	Applied bool   `json:"applied"`
	MeanM   Metres `json:"mean_m"`
}

// LoadResult is the outcome for one load state. While it has none, Findings say what is missing.
type LoadResult struct {
	ID                string  `json:"id"`
	MassT             Tonnes  `json:"mass_t"`
	Rho               float64 `json:"rho"`
	RequiredSpeedsKmh []KmH   `json:"required_speeds_kmh"`
	// TrainTests says that the load state is tested as a whole train, and so gets no braked mass.
	TrainTests bool `json:"train_tests,omitempty"`
	// DecidingSeries has the least λ, TestLambdaPct, which gives TestBrakedMassT.
	DecidingSeries  string         `json:"deciding_series"`
	TestLambdaPct   *Percent       `json:"test_lambda_pct"`
	TestBrakedMassT *Tonnes        `json:"test_braked_mass_t"`
	P10             *P10Correction `json:"p10_correction"`
	// LambdaPct and BrakedMassT are final, and hold for positions P and G (S.2).
	LambdaPct   *Percent `json:"lambda_pct"`
	BrakedMassT *Tonnes  `json:"braked_mass_t"`
	// MarkedMassT is BrakedMassT shared among Wagons and rounded down to a whole tonne.
	Wagons      *int     `json:"wagons"`
	MarkedMassT *Tonnes  `json:"marked_mass_t"`
	Findings    Findings `json:"findings"`
}

// Complete says that the load state lacks nothing.
func (l LoadResult) Complete() bool {
	return l.BrakedMassT != nil || l.TrainTests && !has(l.Findings, Missing)
}

// P10Correction is steps a to d of S.1.3.1, for cast-iron blocks with conventional rigging.
type P10Correction struct {
	Holders int `json:"block_holders"`
	// Coefficients are a0 to a3 of equation S2.
	Coefficients      [4]float64 `json:"k_coefficients"`
	EfficiencyTest    float64    `json:"efficiency_test"`
	EfficiencyService float64    `json:"efficiency_service"`
	// The curve holds from LeastForceKn to MostForceKn.
	LeastForceKn     KiloNewtons `json:"least_force_kn"`
	MostForceKn      KiloNewtons `json:"most_force_kn"`
	ForceTestKn      KiloNewtons `json:"force_test_kn"`
	ForceCorrectedKn KiloNewtons `json:"force_corrected_kn"`
	BrakedMassT      Tonnes      `json:"braked_mass_t"`
}
