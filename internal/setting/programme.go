package setting

import (
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

var track = Key{
	Name: "track", Kind: Table,
	Label: words.Say("Track"),
	Help:  words.Say("It is never taken as level: give a gradient, a profile, or each run's own gradient."),
	AnyOf: []string{"gradient_permille", "profile"},
	Keys: []Key{
		{
			Name: "gradient_permille", Kind: Number, Unit: "mm/m", Range: Between(-100, 100), Example: "0.4",
			Label: words.Say("Gradient, positive uphill"),
			Help:  words.Say("Reversed for runs in the decreasing direction."),
		},
		{
			Name: "straight", Kind: Flag, Default: "false",
			Label: words.Say("Declared straight"),
			Help:  words.Say("Otherwise there is a warning."),
		},
		{
			Name: "profile", Kind: Text, Rare: true, Example: "track.csv",
			Label: words.Say("File of the profile"),
			Help:  words.Say("In the campaign's folder. Runs then need a start and direction."),
		},
	},
}

var loads = Key{
	Name: "load", Kind: Tables, Need: Needed, Title: "id",
	Label: words.Say("Load states"),
	Entry: words.Say("Load state"),
	Keys: []Key{
		{Name: "id", Kind: Text, Need: Needed, Example: "laden", Label: words.Say("Name")},
		{
			Name: "mass_t", Kind: Number, Unit: "t", Need: Needed, Range: Between(1, 10000), Example: "58",
			Label: words.Say("Mass"),
			Help:  words.Say("Of all the vehicles slipped together."),
		},
		{
			Name: "state", Kind: Text,
			Label: words.Say("Condition under S.1.3.1.2"),
			Choices: []Choice{
				{Value: "empty", Label: words.Say("empty")},
				{Value: "transition", Label: words.Say("transition")},
				{Value: "loaded", Label: words.Say("loaded")},
				{Value: "max-energy", Label: words.Say("max-energy")},
			},
		},
		{
			Name: "rho", Kind: Number, Range: Between(1, 2), Example: "1.04",
			Label: words.Say("Coefficient of rotating masses, ρ"),
			Help:  words.Say("Or give the rotating mass. With neither, 1.04 is assumed; 1.15 for a locomotive."),
		},
		{
			Name: "rotating_mass_t", Kind: Number, Unit: "t", Range: Between(0, 10000), Example: "2.3",
			Label: words.Say("Equivalent rotating mass, m_r"),
			Help:  words.Say("ρ = 1 + m_r/m."),
		},
		{
			Name: "max_speed_kmh", Kind: Number, Unit: "km/h", Range: Between(20, units.MostSpeedKmh),
			Example: "100",
			Label:   words.Say("Top speed with this load"),
			Help:    words.Say("If lower than the vehicle's."),
		},
		{
			Name: "calculated_braked_mass_t", Kind: Number, Unit: "t", Rare: true,
			Range: Between(1, 30000), Example: "56",
			Label: words.Say("Braked mass calculated under S.1.2.1"),
			Help:  words.Say("It stands if below the tested one (S.1.3)."),
			When:  If("vehicle.brake", "P10-Bg", "P10-Bgu"),
		},
		resistance,
		brakes,
	},
}

var series = Key{
	Name: "series", Kind: Tables, Need: Wanted, Title: "id",
	Label: words.Say("Test series"),
	Help:  words.Say("The runs of one load state from one speed."),
	Entry: words.Say("Series"),
	Keys: []Key{
		{Name: "id", Kind: Text, Need: Needed, Example: "laden-120", Label: words.Say("Name")},
		{Name: "load", Kind: Text, Need: Needed, Refers: "load", Label: words.Say("Load state")},
		{
			Name: "speed_kmh", Kind: Number, Unit: "km/h", Need: Needed,
			Range: Between(10, units.MostSpeedKmh), Example: "120",
			Label: words.Say("Nominal speed"),
		},
		{
			Name: "position", Kind: Text, Default: "P",
			Label:   words.Say("Brake position"),
			Choices: Plain("P", "G"),
		},
		{
			Name: "test", Kind: Text, Default: "slip",
			Label: words.Say("Kind of test"),
			Choices: []Choice{
				{Value: "slip", Label: words.Say("Slip test")},
				{Value: "train", Label: words.Say("Whole train")},
			},
		},
		{
			Name: "direction", Kind: Text,
			Label: words.Say("Direction"),
			Help:  words.Say("For runs without their own."),
			Choices: []Choice{
				{Value: "increasing", Label: words.Say("increasing")},
				{Value: "decreasing", Label: words.Say("decreasing")},
			},
		},
		{
			Name: "start_m", Kind: Number, Unit: "m", Range: Between(-1e7, 1e7), Example: "12400",
			Label: words.Say("Start on the profile"),
			Help:  words.Say("For runs without their own."),
			When:  If("track.profile", "*"),
		},
		{
			Name: "filling_time_s", Kind: Number, Unit: "s", Rare: true, Range: Between(0.1, 90), Example: "4.4",
			Label: words.Say("Filling time, t_s"),
			Help:  words.Say("Replaces the mean of the runs."),
		},
		{
			Name: "equivalent_time_s", Kind: Number, Unit: "s", Rare: true,
			Range: Between(0, 60), Example: "2.2",
			Label: words.Say("Equivalent build-up time, t_e"),
			Help:  words.Say("Replaces the mean of the runs."),
		},
		{
			Name: "braking_force_kn", Kind: Number, Unit: "kN", Rare: true,
			Range: Between(0.1, 10000), Example: "76",
			Label: words.Say("Braking force in the test, F_test"),
			Help:  words.Say("For S.3.2.2 a."),
		},
		{
			Name: "resistance_kn", Kind: Number, Unit: "kN", Rare: true, Range: Between(0, 500), Example: "3",
			Label: words.Say("Running resistance, W_m"),
			Help:  words.Say("For S.3.2.2 a."),
		},
		{
			Name: "gradient_exception", Kind: Text, Rare: true,
			Label: words.Say("Reason for a steeper track"),
			Help:  words.Say("Allows up to 5 mm/m."),
		},
		{
			Name: "braking", Kind: Text, Default: "emergency",
			Label: words.Say("Kind of braking"),
			When:  If("test", "train"),
			Choices: []Choice{
				{Value: "emergency", Label: words.Say("emergency")},
				{Value: "service", Label: words.Say("service")},
				{Value: "direct", Label: words.Say("direct")},
			},
		},
		{
			Name: "final_speed_kmh", Kind: Number, Unit: "km/h", Default: "0",
			Range: Between(0, 220), Example: "160",
			Label: words.Say("Final speed, V_final"),
			Help:  words.Say("At least 10 km/h below the nominal speed, which is 230 at most."),
			When:  If("test", "train"),
		},
		{
			Name: "rail", Kind: Text, Default: "dry",
			Label: words.Say("Rail"),
			When:  If("test", "train"),
			Choices: []Choice{
				{Value: "dry", Label: words.Say("dry")},
				{Value: "watered", Label: words.Say("Watered")},
			},
		},
		{
			Name: "detergent_pct", Kind: Number, Unit: "%", Need: Needed, ZeroIsAbsent: true,
			Label:   words.Say("Detergent"),
			Choices: Plain(1, 4),
			When:    If("rail", "watered"),
		},
		{
			Name: "isolated_brakes", Kind: Text,
			Label: words.Say("Isolated brakes"),
			Help:  words.Say("The same text in the watered repeats."),
			When:  If("test", "train"),
		},
		{
			Name: "brake_failure", Kind: Flag, Default: "false",
			Label: words.Say("Failed brake"),
			Help:  words.Say("That isolation is not allowed at full speed."),
			When:  If("isolated_brakes", "*"),
		},
		{
			Name: "catenary_off", Kind: Flag,
			Label: words.Say("Catenary off"),
			Help:  words.Say("If not, emergency limits are not assessed; unstated, a warning."),
			When:  If("test", "train"),
		},
		{
			Name: "adhesion_lengthening_pct", Kind: Number, Unit: "%", Rare: true,
			Range: Between(0, 200), Example: "12",
			Label: words.Say("Calculated lengthening"),
			Help:  words.Say("In place of watered series."),
		},
	},
}
