package analysis

import "strings"

// Compliance is a campaign held against its requirements.
type Compliance struct {
	// Verdict is the gravest of theirs.
	Verdict      Verdict       `json:"verdict"`
	Requirements []Requirement `json:"requirements"`
}

// Requirement is one set of published limits, or the user's own from one source.
type Requirement struct {
	// Name is as in [Requirements.Apply], and empty for the user's own.
	Name   string `json:"name"`
	Source string `json:"source"`
	// Said is Source for any language.
	Said     Message     `json:"-"`
	Verdict  Verdict     `json:"verdict"`
	Lines    []Judgement `json:"lines"`
	Findings Findings    `json:"findings"`
	// Figures are those that the lines rest on, beyond the performance of each series.
	Figures Figures `json:"figures,omitzero"`
}

// Verdict is the outcome of a judgement. Only Met is a pass.
type Verdict string

// The verdicts, the gravest last. Reserved and NotAdmitted are SAM F005's "Réservé" and "Non admis".
const (
	Met         Verdict = "met"
	NotAssessed Verdict = "not-assessed"
	Reserved    Verdict = "reserved"
	NotMet      Verdict = "not-met"
	NotAdmitted Verdict = "not-admitted"
)

// Bound says on which side of its limit a value must lie.
type Bound string

// The bounds. Below excludes the limit itself.
const (
	AtLeast Bound = "at-least"
	AtMost  Bound = "at-most"
	Below   Bound = "below"
)

// Quantity is what a limit is set on. The fields of [Performance] define them.
type Quantity string

// The quantities. Composition has no value: it stands for the choice of a table's row.
const (
	Distance             Quantity = "distance_m"
	Lambda               Quantity = "lambda_pct"
	BrakedMass           Quantity = "braked_mass_t"
	FillingTime          Quantity = "filling_time_s"
	EquivalentTime       Quantity = "equivalent_time_s"
	DryDistance          Quantity = "dry_distance_m"
	HumidDistance        Quantity = "humid_distance_m"
	DegradedDistance     Quantity = "degraded_distance_m"
	DryDeceleration      Quantity = "dry_deceleration_mps2"
	DegradedDeceleration Quantity = "degraded_deceleration_mps2"
	Adhesion             Quantity = "adhesion_pct"
	JerkRate             Quantity = "jerk_mps3"
	Overrun              Quantity = "overrun_pct"
	Composition          Quantity = "composition"
)

// The quantities that only published names have.
const (
	// MeanDistance is a series' mean after S.3.2.1, and MeanAdhesion the τ of [AdhesionUsed].
	MeanDistance Quantity = "mean_distance_m"
	MeanAdhesion Quantity = "mean_adhesion_pct"
	// ChangeoverChoices counts the whole tonnes in the [ChangeoverWindow].
	ChangeoverChoices Quantity = "changeover_count"
	ChangeoverMass    Quantity = "changeover_mass_t"
	AxleLoad          Quantity = "axle_load_t"
	AxleBrakedMass    Quantity = "axle_braked_mass_t"
	// HeldForce has the force that is needed as its limit.
	HeldForce Quantity = "held_kn"
	// Fitted is 1 if the vehicle has the line's item, and else 0.
	Fitted           Quantity = "item_count"
	Bogies           Quantity = "bogie_count"
	TrackBrakeBogies Quantity = "track_brake_bogie_count"
	// The values of these are among the [Figures]. A line has one only while it lacks an input.
	Power        Quantity = "power_kw"
	StopEnergy   Quantity = "stop_energy_mj"
	AllowedSpeed Quantity = "allowed_kmh"
	SteepestHeld Quantity = "steepest_permille"
)

// Unit returns the symbol of the unit that ends the quantity's name.
func (q Quantity) Unit() string {
	units := map[string]string{
		"m": "m", "pct": "%", "t": "t", "s": "s", "mps2": "m/s²", "mps3": "m/s³",
		"kn": "kN", "kw": "kW", "mj": "MJ", "kmh": "km/h", "permille": "‰",
	}
	return units[string(q[strings.LastIndex(string(q), "_")+1:])]
}

// Judgement is one value against one limit. Findings say what a line that is not assessed lacks.
type Judgement struct {
	Clause   string   `json:"clause"`
	Quantity Quantity `json:"quantity"`
	Load     string   `json:"load"`
	// Series is empty for a figure of the load state, and where the test is still to be planned.
	Series        string  `json:"series"`
	Braking       Braking `json:"braking,omitempty"`
	SpeedKmh      KmH     `json:"speed_kmh,omitempty"`
	FinalSpeedKmh KmH     `json:"final_speed_kmh,omitempty"`
	// Item is the equipment of a line on [Fitted], and Hazard is "ER1", "ER2" or "ER3".
	Item   string `json:"item,omitempty"`
	Hazard string `json:"hazard,omitempty"`
	// Against is the series whose figure is the limit, if one is.
	Against string `json:"against,omitempty"`

	// Value, Limit and Margin are in the quantity's unit. The margin is negative beyond the limit.
	Value   *float64 `json:"value"`
	Bound   Bound    `json:"bound,omitempty"`
	Limit   *float64 `json:"limit"`
	Margin  *float64 `json:"margin"`
	Verdict Verdict  `json:"verdict"`

	// Band is the range that a deceleration is narrowed to, with its value as tested once there is one.
	Band *Band `json:"band,omitempty"`
	// Axle is set where the limit follows from a force on each axle, and Risk for an overrun.
	Axle     *AxleLimit `json:"axle,omitempty"`
	Risk     *Risk      `json:"risk,omitempty"`
	Findings Findings   `json:"findings"`
}

// AxleLimit is the distance of Table C.3 at a mean retarding force on each axle. It replaces the
// Tabled limit where it is the longer.
type AxleLimit struct {
	ForceKn   KiloNewtons `json:"force_kn"`
	Axles     int         `json:"axles"`
	DistanceM Metres      `json:"distance_m"`
	Tabled    float64     `json:"tabled"`
	// EquivalentTimeS is the t_e that DistanceM allows for.
	EquivalentTimeS Seconds `json:"equivalent_time_s"`
}
