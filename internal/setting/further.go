package setting

import "github.com/slipbrake/slipbrake/internal/words"

var holding = Key{
	Name: "holding", Kind: Table, Rare: true,
	Label: words.Say("Holding at rest"),
	Help:  words.Say("Forces are at the rail, axle by axle from the front, with static friction and new wheels."),
	Keys: []Key{
		{
			Name: "parking_forces_kn", Kind: Numbers, Unit: "kN", Range: Between(0, 500), Example: "20",
			Label: words.Say("Forces of the parking brake"),
		},
		{
			Name: "line_forces_kn", Kind: Numbers, Unit: "kN", Range: Between(0, 500), Example: "20",
			Label: words.Say("Holding forces on the line"),
			Help:  words.Say("With every permitted isolation, and no air supply."),
		},
		{
			Name: "route_permille", Kind: Number, Unit: "mm/m", Range: Between(0, 200), Example: "35",
			Label: words.Say("Steepest gradient of the route"),
		},
		{
			Name: "siding_permille", Kind: Number, Unit: "mm/m", Range: Between(0, 200), Example: "5",
			Label: words.Say("Steepest siding"),
		},
		{
			Name: "wind_kn", Kind: Number, Unit: "kN", Range: Between(0.01, 1000), Example: "1.5",
			Label: words.Say("Force of the wind"),
			Help:  words.Say("At 100 km/h. Otherwise from the running resistance."),
		},
		{
			Name: "scotches_kn", Kind: Number, Unit: "kN", Range: Between(0, 2000), Example: "30",
			Label: words.Say("Force of the scotches"),
		},
		{
			// TSI WAG 4.2.4.3.2.2 allows no more than 0.12.
			Name: "adhesion", Kind: Number, Range: Between(0.01, 0.12), Example: "0.08",
			Label: words.Say("Adhesion at rest, τ"),
			Help:  words.Say("If below 0.12."),
		},
	},
}

var table7 = Key{
	Name: "table7", Kind: Table, Rare: true,
	Label: words.Say("Equipment of a multiple unit (Table 7)"),
	Keys: []Key{
		{
			Name: "track_brake_bogies", Kind: Whole, Range: Between(0, 500), Example: "2",
			Label: words.Say("Bogies with track brakes"),
		},
		Fitted,
		{
			Name: "availability_margin", Kind: Flag,
			Label: words.Say("Availability margin"),
			Help:  words.Say("An isolation is allowed at full speed."),
		},
	},
}

// Fitted lists the items of SAM F005 Table 7. A report's lines take their labels.
var Fitted = Key{
	Name: "fitted", Kind: Texts,
	Label: words.Say("All that is fitted"),
	Help:  words.Say("Strong blocks give 10 %% of each axle's force; strong track brakes match one bogie's air brake."),
	Choices: []Choice{
		{Value: "ep-brake", Label: words.Say("Electro-pneumatic brake")},
		{Value: "locked-axle-detection", Label: words.Say("Detection of a locked axle")},
		{Value: "blocks", Label: words.Say("Blocks beside the discs")},
		{Value: "strong-blocks", Label: words.Say("Blocks that give 10 %% of each axle's force")},
		{Value: "combined-trailers", Label: words.Say("Discs and blocks on the trailer axles")},
		{Value: "strong-track-brakes", Label: words.Say("Track brakes as strong as one bogie's air brake")},
		{Value: "end-track-brakes", Label: words.Say("Track brakes on two bogies at each end")},
		{Value: "none", Label: words.Say("none")},
	},
}
