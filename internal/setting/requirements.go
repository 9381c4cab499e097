package setting

import "github.com/slipbrake/slipbrake/internal/words"

func requirements(published []Choice) Key {
	return Key{
		Name: "requirements", Kind: Table,
		Label: words.Say("Requirements"),
		Keys: []Key{
			{
				Name: "apply", Kind: Texts,
				Label:   words.Say("Published limits to apply"),
				Choices: published,
			},
			{
				Name: "service", Kind: Text,
				Label: words.Say("Kind of traffic"),
				Help:  words.Say("Decides the formula for the coefficient A."),
				Choices: []Choice{
					{Value: "main-line", Label: words.Say("Main line")},
					{Value: "freight", Label: words.Say("Freight")},
					{Value: "suburban", Label: words.Say("Suburban")},
					{Value: "regional", Label: words.Say("Regional")},
				},
			},
			{
				Name: "humidity_loss_pct", Kind: Number, Unit: "%", Range: Between(-50, 80), Example: "15",
				Label: words.Say("Friction lost in humidity"),
				Help:  words.Say("On the wet bench."),
			},
			{
				Name: "direct_brake", Kind: Text, Rare: true,
				Label: words.Say("Use of the direct brake"),
				Help:  words.Say("For SAM F005 7.1.2."),
				Choices: []Choice{
					{Value: "emergency", Label: words.Say("emergency")},
					{Value: "service", Label: words.Say("service")},
					{Value: "shunting", Label: words.Say("Shunting")},
				},
			},
			{
				Name: "descent_categories", Kind: Texts, Rare: true, Example: "ME100",
				Label: words.Say("Categories on descents"),
				Help:  words.Say("Such as ME100, or a speed code such as E16C."),
			},
			{
				Name: "remaining_shares", Kind: Numbers, Rare: true, Range: Between(0.01, 1), Example: "0.75",
				Label: words.Say("Remaining shares, f"),
				Help:  words.Say("Of the retarding force, per isolation."),
			},
			study, holding, table7,
		},
	}
}

var study = Key{
	Name: "annex3", Kind: Table, Rare: true,
	Label: words.Say("Chance of overrun (Annex 3)"),
	Help: words.Say("Give every value, even 0. The brake's four dispersions are shares of " +
		"the train's retarding force."),
	Keys: []Key{
		{
			// SAM F005 5.2.2 e allows no more than 5 %.
			Name: "weighing_bias_pct", Kind: Number, Unit: "%", Need: Needed, Range: Between(0, 5), Example: "2",
			Label: words.Say("Bias of weighing"),
			Help:  words.Say("Lengthens the degraded distance."),
		},
		{
			Name: "sigmas", Kind: Number, Need: Needed, Range: Between(1, 6), Example: "3",
			Label: words.Say("Standard deviations in each dispersion"),
		},
		{
			Name: "pressure_pct", Kind: Number, Unit: "%", Need: Needed, Range: Between(0, 30), Example: "3",
			Label: words.Say("Dispersion of the pressure"),
		},
		{
			Name: "efficiency_pct", Kind: Number, Unit: "%", Need: Needed, Range: Between(0, 30), Example: "3",
			Label: words.Say("Dispersion of the efficiency"),
		},
		{
			Name: "friction_pct", Kind: Number, Unit: "%", Need: Needed, Range: Between(0, 30), Example: "15",
			Label: words.Say("Dispersion of the friction"),
		},
		{
			Name: "dynamic_brake_pct", Kind: Number, Unit: "%", Need: Needed,
			Range: Between(0, 30), Example: "0",
			Label: words.Say("Dispersion of the dynamic brake"),
		},
		{
			Name: "equivalent_time_s", Kind: Number, Unit: "s", Need: Needed,
			Range: Between(0, 10), Example: "0.3",
			Label: words.Say("Dispersion of t_e"),
		},
		{
			Name: "speed_kmh", Kind: Number, Unit: "km/h", Need: Needed, Range: Between(0, 20), Example: "3",
			Label: words.Say("Dispersion of the speed"),
		},
		{
			Name: "other_pct", Kind: Number, Unit: "%", Need: Needed, Range: Between(0, 30), Example: "3",
			Label: words.Say("Other dispersions of the distance"),
		},
	},
}

var limits = Key{
	Name: "limit", Kind: Tables, Title: "source",
	Label: words.Say("Own limits"),
	Help:  words.Say("Each bounds a figure of one series or load state, in that figure's unit."),
	Entry: words.Say("Limit"),
	Keys: []Key{
		{Name: "source", Kind: Text, Need: Needed, Label: words.Say("Where it comes from")},
		{Name: "clause", Kind: Text, Label: words.Say("Clause")},
		{
			Name: "quantity", Kind: Text, Need: Needed,
			Label: words.Say("Quantity"),
			Choices: []Choice{
				{Value: "distance_m", Label: words.Say("Distance in service"), Unit: "m"},
				{Value: "lambda_pct", Label: words.Say("λ in service"), Unit: "%"},
				{Value: "braked_mass_t", Label: words.Say("Braked mass"), Unit: "t"},
				{Value: "filling_time_s", Label: words.Say("Filling time"), Unit: "s"},
				{Value: "equivalent_time_s", Label: words.Say("Build-up time t_e"), Unit: "s"},
				{Value: "dry_distance_m", Label: words.Say("Distance, dry"), Unit: "m"},
				{Value: "humid_distance_m", Label: words.Say("Distance, humid"), Unit: "m"},
				{Value: "degraded_distance_m", Label: words.Say("Distance with A"), Unit: "m"},
				{Value: "dry_deceleration_mps2", Label: words.Say("a_e, dry"), Unit: "m/s²"},
				{Value: "degraded_deceleration_mps2", Label: words.Say("a_e with A"), Unit: "m/s²"},
				{Value: "adhesion_pct", Label: words.Say("Adhesion demanded"), Unit: "%"},
				{Value: "jerk_mps3", Label: words.Say("Jerk over 200 ms"), Unit: "m/s³"},
				{Value: "overrun_pct", Label: words.Say("Chance of overrun"), Unit: "%"},
			},
		},
		{Name: "series", Kind: Text, Refers: "series", Label: words.Say("Series")},
		{
			Name: "load", Kind: Text, Refers: "load",
			Label: words.Say("Load state"),
			When:  If("quantity", "braked_mass_t", "lambda_pct"),
		},
		{Name: "at_least", Kind: Number, Example: "55", Label: words.Say("At least")},
		{Name: "at_most", Kind: Number, Example: "700", Label: words.Say("At most")},
		{
			Name: "band_kmh", Kind: Numbers, Unit: "km/h", Pair: true, Example: "160",
			Label: words.Say("Between two speeds"),
			Help:  words.Say("The higher first."),
			When:  If("quantity", "dry_deceleration_mps2", "degraded_deceleration_mps2"),
		},
		{
			Name: "signalling_m", Kind: Number, Unit: "m", Need: Needed,
			Range: Between(20, 10000), Example: "1400",
			Label: words.Say("Signalling distance, L"),
			Help:  words.Say("Needs the dispersions of Annex 3."),
			When:  If("quantity", "overrun_pct"),
		},
	},
}
