package setting

import (
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

var identity = []Key{
	{
		Name: "format", Kind: Whole, Need: Needed, Fixed: true, Default: "1",
		Label: words.Say("Format of the file"),
	},
	{
		Name: "id", Kind: Text, Need: Needed, Example: "sgns-2026",
		Label: words.Say("Name of the campaign"),
		Help:  words.Say("Keep it unique: InfluxDB stores the campaign under it."),
	},
	{
		Name: "simulated", Kind: Flag, Default: "false",
		Label: words.Say("Simulated data"),
		Help:  words.Say("Labels every output as simulated."),
	},
}

var vehicle = Key{
	Name: "vehicle", Kind: Table, Need: Needed,
	Label: words.Say("Vehicle"),
	Help:  words.Say("Counts and masses cover all vehicles tested together."),
	Keys: []Key{
		{Name: "name", Kind: Text, Label: words.Say("Name")},
		{
			Name: "kind", Kind: Text, Need: Needed,
			Label: words.Say("Kind"),
			Choices: []Choice{
				{Value: "bogie-wagon", Label: words.Say("bogie wagon")},
				{Value: "two-axle-wagon", Label: words.Say("two-axle wagon")},
				{Value: "articulated-wagon", Label: words.Say("articulated wagon")},
				{Value: "coach", Label: words.Say("coach")},
				{Value: "locomotive", Label: words.Say("locomotive")},
				{Value: "multiple-unit", Label: words.Say("multiple unit")},
			},
		},
		{
			Name: "max_speed_kmh", Kind: Number, Unit: "km/h", Need: Needed,
			Range: Between(20, units.MostSpeedKmh), Example: "120",
			Label: words.Say("Top speed"),
			Help:  words.Say("Decides the speeds to test."),
		},
		{
			Name: "brake", Kind: Text, Need: Needed,
			Label: words.Say("Brake"),
			Choices: []Choice{
				{Value: "P10-Bg", Label: words.Say("P10 cast-iron blocks, single (Bg)")},
				{Value: "P10-Bgu", Label: words.Say("P10 cast-iron blocks, double (Bgu)")},
				{Value: "K", Label: words.Say("Composite blocks, K")},
				{Value: "LL", Label: words.Say("Composite blocks, LL")},
				{Value: "disc", Label: words.Say("Disc brake")},
			},
		},
		{
			Name: "block_holders", Kind: Whole, Need: Wanted, Range: Between(1, 2000), Example: "16",
			Label: words.Say("Block holders"),
			When:  If("brake", "P10-Bg", "P10-Bgu"),
		},
		{
			Name: "load_device", Kind: Text,
			Label: words.Say("Load device"),
			Help:  words.Say("Decides the load states to test."),
			Choices: []Choice{
				{Value: "none", Label: words.Say("none")},
				{Value: "empty-loaded", Label: words.Say("empty-loaded")},
				{Value: "variable", Label: words.Say("variable")},
			},
		},
		{
			Name: "vehicles", Kind: Whole, Range: Between(1, 200), Example: "1",
			Label: words.Say("Vehicles slipped together"),
		},
		{
			Name: "axles", Kind: Whole, Range: Between(2, 1000), Example: "4",
			Label: words.Say("Axles"),
			Help:  words.Say("For adhesion, and TSI WAG's limits."),
		},
		{
			Name: "cylinder_delay_s", Kind: Number, Unit: "s", Range: Between(0, 10), Example: "0.25",
			Label: words.Say("Delay to first air"),
			Help:  words.Say("From the application. Needed if cylinder pressure alone times the trigger."),
		},
		{
			Name: "inseparable", Kind: Flag, Rare: true, Default: "false",
			Label: words.Say("A set that cannot be split"),
			Help:  words.Say("It takes one marking."),
		},
		{
			Name: "pipe_delay_s", Kind: Number, Unit: "s", Rare: true, Range: Between(0, 10), Example: "0.4",
			Label: words.Say("Delay in the brake pipe"),
			Help:  words.Say("From the application to the drop at its sensor. Needed for trains."),
		},
		{
			Name: "braked_axles", Kind: Whole, Rare: true, Range: Between(2, 1000), Example: "4",
			Label: words.Say("Braked axles"),
			Help:  words.Say("For adhesion, and the coefficient A."),
		},
		{
			Name: "bogies", Kind: Whole, Rare: true, Range: Between(2, 500), Example: "4",
			Label: words.Say("Bogies"),
			Help:  words.Say("For the limits of multiple units."),
		},
		{
			Name: "length_m", Kind: Number, Unit: "m", Rare: true, Range: Between(5, 3000), Example: "450",
			Label: words.Say("Length"),
			Help:  words.Say("For the limits of hauled trains."),
		},
		{
			Name: "slide_protection", Kind: Flag, Rare: true,
			Label: words.Say("Wheel slide protection"),
			Help:  words.Say("On every axle, to EN 15595."),
		},
		{
			Name: "discs", Kind: Whole, Rare: true, Range: Between(1, 4000), Example: "16",
			Label: words.Say("Brake discs"),
			When:  If("brake", "disc"),
		},
		{
			Name: "tare_t", Kind: Number, Unit: "t", Rare: true, Range: Between(1, 10000), Example: "22",
			Label: words.Say("Mass when empty"),
			Help:  words.Say("If no load state is empty."),
		},
		{
			Name: "changeover_mass_t", Kind: Number, Unit: "t", Rare: true, Range: Between(1, 1000), Example: "47",
			Label: words.Say("Changeover mass, m_c"),
			Help:  words.Say("As marked on one wagon."),
			When:  If("load_device", "empty-loaded"),
		},
	},
}

var rigging = Key{
	Name: "rigging", Kind: Table,
	Label: words.Say("Rigging"),
	Help:  words.Say("A braked mass needs one of the first three."),
	AnyOf: []string{"efficiency_test", "efficiency_static", "new"},
	Keys: []Key{
		{
			Name: "efficiency_test", Kind: Number, Range: Between(0.3, 1), Example: "0.91",
			Label: words.Say("Efficiency in the test, η_test"),
			Help:  words.Say("Measured in motion."),
		},
		{
			Name: "efficiency_static", Kind: Number, Range: Between(0.1, 1), Example: "0.75",
			Label: words.Say("Static efficiency, η_stat"),
			Help:  words.Say("Measured at rest."),
		},
		{
			Name: "new", Kind: Flag, Default: "false",
			Label: words.Say("New wagon"),
			Help:  words.Say("Takes 0.91, with conventional rigging."),
		},
		{
			Name: "efficiency_service", Kind: Number, Range: Between(0.3, 1), Example: "0.83",
			Label: words.Say("Efficiency in service, η_m"),
			Help:  words.Say("The mean. Unused for P10 blocks with conventional rigging."),
		},
		{Name: "conventional", Kind: Flag, Default: "true", Label: words.Say("Conventional rigging")},
	},
}

var wheels = Key{
	Name: "wheels", Kind: Table,
	Label: words.Say("Wheels"),
	Keys: []Key{
		{
			Name: "diameter_test_mm", Kind: Number, Unit: "mm", Need: Wanted,
			Range: Between(200, 2000), Example: "920",
			Label: words.Say("Wheel diameter in the test, d_test"),
			When:  If("vehicle.brake", "disc"),
		},
		{
			Name: "diameter_half_worn_mm", Kind: Number, Unit: "mm", Need: Wanted,
			Range: Between(200, 2000), Example: "880",
			Label: words.Say("Wheel diameter half worn, d_m"),
			When:  If("vehicle.brake", "disc"),
		},
		{
			Name: "diameter_new_mm", Kind: Number, Unit: "mm", Range: Between(200, 2000), Example: "920",
			Label: words.Say("Wheel diameter when new, d_new"),
			Help:  words.Say("For SAM F005 and S.1.2.1."),
		},
		{
			Name: "braked_both_sides", Kind: Flag,
			Label: words.Say("Braked on both sides"),
			Help:  words.Say("For S.1.2.1."),
			When:  If("vehicle.brake", "P10-Bg", "P10-Bgu"),
		},
	},
}
