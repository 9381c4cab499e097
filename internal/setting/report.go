package setting

import "github.com/slipbrake/slipbrake/internal/words"

var particulars = Key{
	Name: "report", Kind: Table,
	Label: words.Say("Test report"),
	Help:  words.Say("These change no result."),
	Keys: []Key{
		{Name: "number", Kind: Text, Need: Wanted, Example: "2026-014", Label: words.Say("Report number")},
		{Name: "issued", Kind: Date, Need: Wanted, Label: words.Say("Date of issue")},
		{Name: "tested_by", Kind: Text, Label: words.Say("Tested by")},
		{Name: "reviewed_by", Kind: Text, Label: words.Say("Reviewed by")},
		{
			Name: "authoriser", Kind: Text, Need: Wanted,
			Label: words.Say("Authorised by"),
			Help:  words.Say("Name and function."),
		},
		{
			Name: "laboratory", Kind: Prose, Need: Wanted,
			Label: words.Say("Laboratory"),
			Help:  words.Say("With its address."),
		},
		{
			Name: "customer", Kind: Prose, Need: Wanted,
			Label: words.Say("Customer"),
			Help:  words.Say("With its address."),
		},
		{Name: "place", Kind: Prose, Need: Wanted, Label: words.Say("Place of the tests")},
		{Name: "item_number", Kind: Text, Need: Wanted, Label: words.Say("Number of the item")},
		{
			Name: "tested_from", Kind: Date, Need: Wanted,
			Label: words.Say("First day of the tests"),
			Help:  words.Say("Needed for undated runs. Recorded days are in UTC."),
		},
		{Name: "tested_to", Kind: Date, Need: Wanted, Label: words.Say("Last day of the tests")},
		{
			Name: "deviations", Kind: Texts,
			Label: words.Say("Deviations from the method"),
			Help:  words.Say("The program's own findings are added."),
		},
		{
			Name: "conclusion", Kind: Prose,
			Label: words.Say("Conclusion"),
			Help:  words.Say("The laboratory's opinion, printed apart from the verdict."),
		},
		{Name: "logo", Kind: Text, File: Picture, Label: words.Say("Logo"), Help: pictureHelp},
		{Name: "accreditation_mark", Kind: Text, File: Picture, Label: words.Say("Accreditation mark")},
		{
			Name: "plot_channels", Kind: Channels,
			Label: words.Say("Further channels to plot"),
			Help:  words.Say("Those behind the result are always plotted."),
		},
		{Name: "draft", Kind: Flag, Default: "false", Label: words.Say("Keep as a draft")},
		{Name: "item_condition", Kind: Text, Rare: true, Label: words.Say("Condition of the item")},
		{Name: "item_received", Kind: Date, Rare: true, Label: words.Say("Item received on")},
		{Name: "supplied", Kind: Prose, Rare: true, Label: words.Say("Data supplied by others")},
		{Name: "replaces", Kind: Text, Rare: true, Example: "2026-009", Label: words.Say("Replaces report")},
		{
			Name: "changes", Kind: Prose, Rare: true, Need: Wanted,
			Label: words.Say("What changed, and why"),
			When:  If("replaces", "*"),
		},
	},
}

var conditions = Key{
	Name: "conditions", Kind: Table,
	Label: words.Say("Conditions"),
	Help:  words.Say("Wind, rail and wheel temperature may instead be noted for every run."),
	Keys: []Key{
		{
			Name: "wind_mps", Kind: Number, Unit: "m/s", Need: Wanted, Range: Between(0, 80), Example: "3",
			Label: words.Say("Strongest wind"),
		},
		{
			Name: "rail", Kind: Text, Need: Wanted,
			Label: words.Say("Worst state of the rail"),
			Help:  words.Say("A warning unless dry."),
			Choices: []Choice{
				{Value: "dry", Label: words.Say("dry")},
				{Value: "damp", Label: words.Say("damp")},
				{Value: "wet", Label: words.Say("wet")},
			},
		},
		{
			Name: "bedding_in_pct", Kind: Number, Unit: "%", Need: Wanted, Range: Between(1, 100), Example: "85",
			Label: words.Say("Bedding-in of the blocks or pads"),
			Help:  words.Say("A warning below 70."),
		},
		{
			Name: "wheel_mileage_km", Kind: Number, Unit: "km", Need: Wanted,
			Range: Between(0, 1e7), Example: "1500",
			Label: words.Say("Mileage of the wheels"),
			Help:  words.Say("A warning below 1200."),
			When:  If("vehicle.brake", "P10-Bg", "P10-Bgu", "K", "LL"),
		},
		{
			Name: "wheel_temperature_c", Kind: Number, Unit: "°C", Need: Wanted,
			Range: Between(-60, 800), Example: "55",
			Label: words.Say("Wheel temperature before the runs"),
			Help:  words.Say("A warning outside 50–60."),
		},
		{
			Name: "air_temperature_c", Kind: Number, Unit: "°C", Range: Between(-60, 60), Example: "18",
			Label: words.Say("Air temperature"),
		},
	},
}
