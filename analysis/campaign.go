package analysis

import (
	"cmp"
	"slices"
)

// Campaign is all that Annex S needs: the vehicle, the test programme and the runs.
type Campaign struct {
	ID string `toml:"id" json:"id"`
	// Simulated labels every output as not coming from a real test.
	Simulated bool     `toml:"simulated" json:"simulated"`
	Vehicle   Vehicle  `toml:"vehicle" json:"vehicle"`
	Rigging   Rigging  `toml:"rigging" json:"rigging"`
	Wheels    Wheels   `toml:"wheels" json:"wheels"`
	Track     Track    `toml:"track" json:"track"`
	Loads     []Load   `toml:"load" json:"loads"`
	Series    []Series `toml:"series" json:"series"`
	// Requirements and Limits are what the results are judged by.
	Requirements Requirements `toml:"requirements" json:"requirements,omitzero"`
	Limits       []Limit      `toml:"limit" json:"limits,omitempty"`
	// Runs are in the order made.
	Runs []Run `toml:"-" json:"-"`
	// Distinct holds the runs that someone has stated to be two stops, however alike they look.
	Distinct []RunPair `toml:"-" json:"-"`
}

func (c Campaign) loadIndex(id string) int {
	return slices.IndexFunc(c.Loads, func(l Load) bool { return l.ID == id })
}

func (c Campaign) topSpeed(load Load) KmH { return *cmp.Or(load.MaxSpeedKmh, &c.Vehicle.MaxSpeedKmh) }

// VehicleKind decides the default ρ and how many vehicles are slipped together.
type VehicleKind string

// The kinds of vehicle.
const (
	BogieWagon       VehicleKind = "bogie-wagon"
	TwoAxleWagon     VehicleKind = "two-axle-wagon"
	ArticulatedWagon VehicleKind = "articulated-wagon"
	Coach            VehicleKind = "coach"
	Locomotive       VehicleKind = "locomotive"
	MultipleUnit     VehicleKind = "multiple-unit"
)

// Brake is the friction pair, which decides how the rigging efficiency is corrected.
type Brake string

// The kinds of brake.
const (
	P10Bg  Brake = "P10-Bg"
	P10Bgu Brake = "P10-Bgu"
	K      Brake = "K"
	LL     Brake = "LL"
	Disc   Brake = "disc"
)

// LoadDevice is how the brake follows the load, which decides the load states to test.
type LoadDevice string

// The kinds of load device (S.1.3.1.2).
const (
	NoLoadDevice LoadDevice = "none"
	EmptyLoaded  LoadDevice = "empty-loaded"
	VariableLoad LoadDevice = "variable"
)

// Vehicle is the item under test.
type Vehicle struct {
	Name        string      `toml:"name" json:"name"`
	Kind        VehicleKind `toml:"kind" json:"kind"`
	MaxSpeedKmh KmH         `toml:"max_speed_kmh" json:"max_speed_kmh"`
	Brake       Brake       `toml:"brake" json:"brake"`
	// BlockHolders counts those of all the vehicles slipped together.
	BlockHolders *int `toml:"block_holders" json:"block_holders"`
	// Vehicles is how many were slipped together.
	Vehicles *int `toml:"vehicles" json:"vehicles"`
	// Inseparable marks a set that cannot be split in service: it takes one marking.
	Inseparable bool       `toml:"inseparable" json:"inseparable"`
	LoadDevice  LoadDevice `toml:"load_device" json:"load_device,omitempty"`
	// CylinderDelayS runs from the application to first air in the cylinder.
	CylinderDelayS *Seconds `toml:"cylinder_delay_s" json:"cylinder_delay_s"`
	// PipeDelayS runs from the application to the pressure drop at the pipe sensor.
	PipeDelayS *Seconds `toml:"pipe_delay_s" json:"pipe_delay_s"`

	// Some requirements need these, of all the vehicles tested together.
	Axles       *int    `toml:"axles" json:"axles,omitempty"`
	BrakedAxles *int    `toml:"braked_axles" json:"braked_axles,omitempty"`
	Bogies      *int    `toml:"bogies" json:"bogies,omitempty"`
	LengthM     *Metres `toml:"length_m" json:"length_m,omitempty"`
	// SlideProtection says that every axle has it, to EN 15595.
	SlideProtection *bool `toml:"slide_protection" json:"slide_protection,omitempty"`
	Discs           *int  `toml:"discs" json:"discs,omitempty"`
	// TareT is for a campaign in which no load state is empty.
	TareT *Tonnes `toml:"tare_t" json:"tare_t,omitempty"`
	// ChangeoverMassT is that of one wagon, as it is marked.
	ChangeoverMassT *Tonnes `toml:"changeover_mass_t" json:"changeover_mass_t,omitempty"`
}

func (v Vehicle) isWagon() bool { return groupSizes[v.Kind] > 0 }

// Rigging gives the efficiency of the brake rigging, in the test and in service.
type Rigging struct {
	EfficiencyTest    *float64 `toml:"efficiency_test" json:"efficiency_test"`
	EfficiencyStatic  *float64 `toml:"efficiency_static" json:"efficiency_static"`
	EfficiencyService *float64 `toml:"efficiency_service" json:"efficiency_service"`
	New               bool     `toml:"new" json:"new"`
	// Conventional is true when nil.
	Conventional *bool `toml:"conventional" json:"conventional"`
}

func (r Rigging) conventional() bool { return r.Conventional == nil || *r.Conventional }

// Wheels gives the diameters for the correction of disc brakes.
type Wheels struct {
	DiameterTestMm     *Millimetres `toml:"diameter_test_mm" json:"diameter_test_mm"`
	DiameterHalfWornMm *Millimetres `toml:"diameter_half_worn_mm" json:"diameter_half_worn_mm"`
	// DiameterNewMm is the nominal diameter, for SAM F005 and S.1.2.1.
	DiameterNewMm   *Millimetres `toml:"diameter_new_mm" json:"diameter_new_mm,omitempty"`
	BrakedBothSides *bool        `toml:"braked_both_sides" json:"braked_both_sides,omitempty"`
}

// LoadState says which of the conditions of S.1.3.1.2 a load stands for.
type LoadState string

// The load conditions of S.1.3.1.2.
const (
	Empty      LoadState = "empty"
	Transition LoadState = "transition"
	Loaded     LoadState = "loaded"
	MaxEnergy  LoadState = "max-energy"
)

// Load is one load state. Masses are those of all the vehicles slipped together.
type Load struct {
	ID            string    `toml:"id" json:"id"`
	MassT         Tonnes    `toml:"mass_t" json:"mass_t"`
	Rho           *float64  `toml:"rho" json:"rho"`
	RotatingMassT *Tonnes   `toml:"rotating_mass_t" json:"rotating_mass_t"`
	MaxSpeedKmh   *KmH      `toml:"max_speed_kmh" json:"max_speed_kmh"`
	State         LoadState `toml:"state" json:"state,omitempty"`
	// CalculatedBrakedMassT is the result of S.1.2.1, where there is one.
	CalculatedBrakedMassT *Tonnes `toml:"calculated_braked_mass_t" json:"calculated_braked_mass_t"`
	// Equipment describes the brake at this load, for a prediction.
	Equipment
}

// Series is the runs of one load state from one nominal speed.
type Series struct {
	ID       string `toml:"id" json:"id"`
	Load     string `toml:"load" json:"load"`
	SpeedKmh KmH    `toml:"speed_kmh" json:"speed_kmh"`
	// Position is "P", also when empty, or "G".
	Position string `toml:"position" json:"position,omitempty"`
	// Test is "slip", also when empty, or "train".
	Test            string       `toml:"test" json:"test,omitempty"`
	FillingTimeS    *Seconds     `toml:"filling_time_s" json:"filling_time_s"`
	EquivalentTimeS *Seconds     `toml:"equivalent_time_s" json:"equivalent_time_s"`
	BrakingForceKn  *KiloNewtons `toml:"braking_force_kn" json:"braking_force_kn"`
	ResistanceKn    *KiloNewtons `toml:"resistance_kn" json:"resistance_kn"`
	// GradientException is the reason for allowing up to 5 mm/m (S.3.2.1 a).
	GradientException string `toml:"gradient_exception" json:"gradient_exception,omitempty"`
	// StartM and Direction place the runs that do not give their own on the track.
	StartM    *Metres   `toml:"start_m" json:"start_m"`
	Direction Direction `toml:"direction" json:"direction,omitempty"`

	// The rest is for trains (SAM F005). Braking is an emergency when empty.
	Braking Braking `toml:"braking" json:"braking,omitempty"`
	// FinalSpeedKmh ends a slowing distance.
	FinalSpeedKmh KmH `toml:"final_speed_kmh" json:"final_speed_kmh,omitempty"`
	// Rail is "dry", also when empty, or "watered" with DetergentPct.
	Rail         string  `toml:"rail" json:"rail,omitempty"`
	DetergentPct Percent `toml:"detergent_pct" json:"detergent_pct,omitempty"`
	// AdhesionLengtheningPct stands in for watered series, where it comes from a calculation.
	AdhesionLengtheningPct *Percent `toml:"adhesion_lengthening_pct" json:"adhesion_lengthening_pct,omitempty"`
	IsolatedBrakes         string   `toml:"isolated_brakes" json:"isolated_brakes,omitempty"`
	CatenaryOff            *bool    `toml:"catenary_off" json:"catenary_off,omitempty"`
	// BrakeFailure says that the isolation is not allowed at full speed, so that no table's limit holds for it.
	BrakeFailure bool `toml:"brake_failure" json:"brake_failure,omitempty"`
}

// IsTrain says whether the series tests a whole train, not a slipped vehicle.
func (s Series) IsTrain() bool { return s.Test == "train" }

func (s Series) inPositionG() bool { return s.Position == "G" }

// Run is one stop, typed in or measured from a recording.
type Run struct {
	ID string `json:"id"`
	// Series is empty for a run that has not been assigned.
	Series string `json:"series"`
	// Source is "typed", "recorded" or "imported", and Origin the place in the campaign folder.
	Source string `json:"source"`
	Origin string `json:"origin"`
	// Reading has all the files of an imported run, of which Origin is the first.
	Reading *FileReading `json:"reading,omitempty"`

	SpeedKmh  *KmH    `json:"speed_kmh"`
	DistanceM *Metres `json:"distance_m"`
	// FinalSpeedKmh is where a slowing distance ends. In a result it is the series', unless the run gives its own.
	FinalSpeedKmh *KmH `json:"final_speed_kmh,omitempty"`
	// GradientPermille is the run's own value; in a result, the value that was used.
	GradientPermille *Permille `json:"gradient_permille"`
	StartM           *Metres   `json:"start_m"`
	Direction        Direction `json:"direction,omitempty"`
	FillingTimeS     *Seconds  `json:"filling_time_s"`
	EquivalentTimeS  *Seconds  `json:"equivalent_time_s"`

	Conditions Conditions `json:"conditions,omitzero"`

	// Invalid and Discarded are reasons: for striking the run out, and for it not being a test.
	Invalid   string `json:"-"`
	Discarded string `json:"-"`
	// Grounds is such a reason for any language, if the program gave it. Place is so the Origin.
	Grounds, Place Message `json:"-"`
	// Stop is the measurement, for a run that has a recording.
	Stop *Stop `json:"stop,omitempty"`
	// Fingerprint lets its stop be known again in another recording.
	Fingerprint *Fingerprint `json:"-"`
}
