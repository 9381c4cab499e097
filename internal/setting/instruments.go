package setting

import "github.com/slipbrake/slipbrake/internal/words"

var instruments = Key{
	Name: "instrument", Kind: Tables, Title: "channel",
	Label: words.Say("Measuring instruments"),
	Help:  words.Say("Each channel behind a figure needs one. Of several, the worst counts."),
	Entry: words.Say("Instrument"),
	Keys: []Key{
		{Name: "channel", Kind: Channel, Need: Needed, Example: "speed_kmh", Label: words.Say("Channel")},
		{Name: "type", Kind: Text, Need: Wanted, Label: words.Say("Make and model")},
		{Name: "serial", Kind: Text, Need: Wanted, Label: words.Say("Serial number")},
		{Name: "certificate", Kind: Text, Need: Wanted, Label: words.Say("Certificate")},
		{Name: "calibrated", Kind: Date, Label: words.Say("Calibrated on")},
		{
			Name: "due", Kind: Date, Need: Wanted,
			Label: words.Say("Calibration holds until"),
			Help:  words.Say("A later run gets a warning."),
		},
		{
			Name: "accuracy_pct", Kind: Number, Unit: "%", Range: Between(0, 10), Example: "0.1",
			Label: words.Say("Limit of error, of the reading"),
		},
		{
			Name: "accuracy_kmh", Kind: Number, Unit: "km/h", Range: Between(0, 5), Example: "0.1",
			Label: words.Say("Limit of error, fixed"),
			When:  If("channel", "*_kmh"),
		},
		{
			Name: "accuracy_m", Kind: Number, Unit: "m", Range: Between(0, 20), Example: "0.5",
			Label: words.Say("Limit of error, fixed"),
			When:  If("channel", "*_m"),
		},
		{
			Name: "accuracy_bar", Kind: Number, Unit: "bar", Range: Between(0, 1), Example: "0.02",
			Label: words.Say("Limit of error, fixed"),
			When:  If("channel", "*_bar"),
		},
		{
			Name: "used_from", Kind: Date, Rare: true,
			Label: words.Say("In use from"),
			Help:  words.Say("If exchanged or calibrated again."),
		},
		{Name: "used_to", Kind: Date, Rare: true, Label: words.Say("In use until")},
	},
}

var uncertainty = Key{
	Name: "uncertainty", Kind: Table,
	Label: words.Say("Uncertainty"),
	Help: words.Say("Limits of error, plus or minus. Without one that matters, no " +
		"uncertainty is given. The last three are otherwise taken as exact."),
	Keys: []Key{
		{
			Name: "trigger_s", Kind: Number, Unit: "s", Need: Wanted, Range: Between(0, 1), Example: "0.02",
			Label: words.Say("Time of the trigger"),
			Help:  words.Say("Allow for latency, stated delays and the program's own error."),
		},
		{
			Name: "gradient_permille", Kind: Number, Unit: "mm/m", Need: Wanted,
			Range: Between(0, 5), Example: "0.2",
			Label: words.Say("Gradient"),
		},
		{
			Name: "mass_pct", Kind: Number, Unit: "%", Need: Wanted, Range: Between(0, 10), Example: "0.5",
			Label: words.Say("Mass"),
		},
		{
			Name: "filling_time_s", Kind: Number, Unit: "s", Need: Wanted, Range: Between(0, 2), Example: "0.15",
			Label: words.Say("Filling time, t_s"),
			Help:  words.Say("Allow for the pressure sensor, whose own accuracy does not enter."),
		},
		{
			Name: "equivalent_time_s", Kind: Number, Unit: "s", Range: Between(0, 2), Example: "0.1",
			Label: words.Say("Build-up time t_e"),
		},
		{
			Name: "efficiency", Kind: Number, Range: Between(0, 0.2), Example: "0.01",
			Label: words.Say("Efficiency in the test, η_test"),
		},
		{
			Name: "rho", Kind: Number, Range: Between(0, 0.2), Example: "0.01",
			Label: words.Say("Coefficient of rotating masses, ρ"),
		},
	},
}

var influx = Key{
	Name: "influx", Kind: Table,
	Label: words.Verbatim("InfluxDB"),
	Help:  words.Say("An optional copy. Its token comes from the environment variable INFLUX_TOKEN."),
	Keys: []Key{
		{
			Name: "url", Kind: Text, Need: Needed, Example: "http://127.0.0.1:8086",
			Label: words.Say("Address of the server"),
		},
		{
			Name: "bucket", Kind: Text, Need: Needed, Example: "brakes/autogen",
			Label: words.Verbatim("Bucket"),
			Help:  words.Say("DATABASE/autogen on 1.8, the bucket on 2, the database on 3."),
		},
		{
			Name: "org", Kind: Text,
			Label: words.Say("Organisation"),
			Help:  words.Say("For InfluxDB 2."),
		},
	},
}
