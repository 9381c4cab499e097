package setting

import (
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

var resistance = Key{
	Name: "resistance", Kind: Table, Rare: true,
	Label: words.Say("Running resistance"),
	Help:  words.Say("W = a + b·V + c·V², with V in km/h."),
	Keys: []Key{
		{
			Name: "a_kn", Kind: Number, Unit: "kN", Default: "0", Range: Between(0, 200), Example: "0.7",
			Label: words.Verbatim("a"),
		},
		{
			Name: "b_kn_per_kmh", Kind: Number, Unit: "kN/(km/h)", Default: "0",
			Range: Between(0, 2), Example: "0.005",
			Label: words.Verbatim("b"),
		},
		{
			Name: "c_kn_per_kmh2", Kind: Number, Unit: "kN/(km/h)²", Default: "0",
			Range: Between(0, 0.02), Example: "0.00015",
			Label: words.Verbatim("c"),
		},
	},
}

var brakes = Key{
	Name: "brake", Kind: Tables, Rare: true, Title: "name",
	Label: words.Say("Brakes, for a prediction"),
	Help: words.Say("Forces are the whole vehicle's, at the mean efficiency in service. Give a " +
		"retarding force, a normal force or the rigging. Lists must cover every speed. " +
		"Describe discs with half-worn wheels. For P10 blocks, the braked mass by S.1.2.1 can lower the result."),
	Entry: words.Say("Brake"),
	Keys: []Key{
		{Name: "name", Kind: Text, Need: Needed, Label: words.Say("Name")},
		{
			Name: "acts_on", Kind: Text,
			Label: words.Say("Acts on"),
			Help:  words.Say("For a friction brake."),
			Choices: []Choice{
				{Value: "tread", Label: words.Say("The tread")},
				{Value: "disc", Label: words.Say("A disc")},
			},
		},
		{
			Name: "normal_force_kn", Kind: Number, Unit: "kN", Range: Between(1, 50000), Example: "478",
			Label: words.Say("Normal force, ΣF_dyn"),
			When:  If("acts_on", "*"),
		},
		{
			Name: "radius_ratio", Kind: Number, Need: Needed, Range: Between(0.1, 1), Example: "0.54",
			Label: words.Say("Friction radius over wheel radius"),
			When:  If("acts_on", "disc"),
		},
		{
			Name: "force_kn", Kind: Number, Unit: "kN", Range: Between(0, 10000), Example: "60",
			Label: words.Say("Constant retarding force"),
			When:  If("acts_on", ""),
		},
		{
			Name: "speeds_kmh", Kind: Numbers, Unit: "km/h", Example: "120",
			Label: words.Say("Speeds, rising"),
			When:  If("acts_on", ""),
		},
		{
			Name: "forces_kn", Kind: Numbers, Unit: "kN", Range: Between(0, 10000), Example: "60",
			Label: words.Say("Force at each speed"),
			When:  If("acts_on", ""),
		},
		{
			Name: "delay_s", Kind: Number, Unit: "s", Lenient: true, Range: Between(0, 10), Example: "0.25",
			Label: words.Say("Delay"),
		},
		{
			Name: "filling_time_s", Kind: Number, Unit: "s", Lenient: true, Range: Between(0, 90), Example: "4",
			Label: words.Say("Filling time"),
			Help:  words.Say("The force rises evenly."),
		},
		{
			Name: "equivalent_time_s", Kind: Number, Unit: "s", Lenient: true,
			Range: Between(0, 60), Example: "2.2",
			Label: words.Say("Equivalent build-up time, t_e"),
			Help:  words.Say("Replaces delay and filling time."),
		},
		{
			Name: "cut_off_kmh", Kind: Number, Unit: "km/h", Default: "0",
			Range: Between(0, units.MostSpeedKmh), Example: "25",
			Label: words.Say("Cut-off speed"),
			Help:  words.Say("No force acts below it."),
		},
		materials,
		linkage,
	},
}

var materials = Key{
	Name: "material", Kind: Tables, Title: "name",
	Label: words.Say("Friction materials"),
	Help:  words.Say("The first is the one fitted."),
	Entry: words.Say("Material"),
	When:  If("acts_on", "*"),
	Keys: []Key{
		{Name: "name", Kind: Text, Need: Needed, Example: "P10", Label: words.Say("Name")},
		{
			Name: "friction", Kind: Number, Range: Between(0.02, 0.7), Example: "0.17",
			Label: words.Say("Constant friction"),
		},
		{Name: "speeds_kmh", Kind: Numbers, Unit: "km/h", Example: "120", Label: words.Say("Speeds, rising")},
		{
			Name: "frictions", Kind: Numbers, Range: Between(0.02, 0.7), Example: "0.17",
			Label: words.Say("Friction at each speed"),
		},
	},
}

var linkage = Key{
	Name: "rigging", Kind: Table, Rare: true,
	Label: words.Say("Cylinder and rigging"),
	When:  If("acts_on", "*"),
	Keys: []Key{
		{
			Name: "cylinders", Kind: Whole, Default: "1", Range: Between(1, 400), Example: "1",
			Label: words.Say("Cylinders alike"),
		},
		{
			Name: "cylinder_force_kn", Kind: Number, Unit: "kN", Range: Between(0.5, 200), Example: "46.7",
			Label: words.Say("Force at the cylinder, F_t"),
			Help:  words.Say("Or the next four."),
		},
		{
			Name: "pressure_bar", Kind: Number, Unit: "bar", Need: Needed,
			Range: Between(0.3, 10), Example: "3.8",
			Label: words.Say("Cylinder pressure"),
			When:  If("cylinder_force_kn", ""),
		},
		{
			Name: "area_cm2", Kind: Number, Unit: "cm²", Need: Needed, Range: Between(20, 3000), Example: "1295",
			Label: words.Say("Piston area"),
			When:  If("cylinder_force_kn", ""),
		},
		{
			Name: "cylinder_efficiency", Kind: Number, Need: Needed, Range: Between(0.5, 1), Example: "0.98",
			Label: words.Say("Cylinder efficiency"),
			When:  If("cylinder_force_kn", ""),
		},
		{
			Name: "spring_kn", Kind: Number, Unit: "kN", Need: Needed, Range: Between(0, 10), Example: "1.5",
			Label: words.Say("Return spring"),
			When:  If("cylinder_force_kn", ""),
		},
		{
			Name: "ratio", Kind: Number, Need: Needed, Range: Between(0.5, 50), Example: "12.68",
			Label: words.Say("Total ratio, i"),
		},
		{
			Name: "ratio_after_central", Kind: Number, Need: Needed, Range: Between(0, 50), Example: "8",
			Label: words.Say("Ratio after the central rigging, i*"),
		},
		{
			Name: "adjuster_kn", Kind: Number, Unit: "kN", Need: Needed, Range: Between(0, 10), Example: "2",
			Label: words.Say("Slack adjuster, F_R"),
		},
		{
			Name: "efficiency", Kind: Number, Need: Needed, Range: Between(0.3, 1), Example: "0.83",
			Label: words.Say("Mean efficiency, η_dyn"),
		},
	},
}
