package setting

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

func loggers(protocols []Choice, ofProtocols []Key) Key {
	return Key{
		Name: "logger", Kind: Tables, Title: "id",
		Label: words.Say("Loggers"),
		Help:  words.Say("Needed only to record."),
		Entry: words.Say("Logger"),
		Keys: slices.Concat([]Key{
			{
				Name: "id", Kind: Text, Need: Needed, Example: "gnss",
				Label: words.Say("Name"),
				Help:  words.Say("Change it on replacing a sensor: earlier runs then keep their calibration."),
			},
			{
				Name: "protocol", Kind: Text, Need: Needed,
				Label:   words.Say("Protocol"),
				Choices: protocols,
			},
			{
				Name: "port", Kind: Text, Need: Wanted, Example: "COM3",
				Label: words.Say("Port"),
				Help:  words.Say("A device, usb:SERIAL-NUMBER or tcp://HOST:PORT."),
			},
			{
				Name: "baud", Kind: Whole, Example: "115200",
				Label: words.Say("Baud rate"),
				Help:  words.Say("Needed except over TCP."),
			},
			{
				Name: "latency_ms", Kind: Number, Unit: "ms", Range: Between(0, 2000), Example: "20",
				Label: words.Say("Latency"),
				Help: words.Say("From measuring to sending. Left out, it is unknown, not 0. At 120 km/h, 10 ms " +
					"is 0.33 m."),
			},
			{
				Name: "data_bits", Kind: Whole, Rare: true, Lenient: true, ZeroIsAbsent: true, Default: "8",
				Label:   words.Say("Data bits"),
				Choices: Plain(7, 8),
			},
			{
				Name: "parity", Kind: Text, Rare: true, Lenient: true, Default: "none",
				Label: words.Say("Parity"),
				Choices: []Choice{
					{Value: "none", Label: words.Say("No parity")},
					{Value: "even", Label: words.Say("Even")},
					{Value: "odd", Label: words.Say("Odd")},
				},
			},
			{
				Name: "stop_bits", Kind: Whole, Rare: true, Lenient: true, ZeroIsAbsent: true, Default: "1",
				Label:   words.Say("Stop bits"),
				Choices: Plain(1, 2),
			},
		}, ofProtocols, []Key{calibrations}),
	}
}

var calibrations = Key{
	Name: "channels", Kind: Named,
	Label: words.Say("Calibrations"),
	Help: words.Say("For channels not sent under their own name and unit: raw × scale + " +
		"offset. A change reprocesses all this logger's runs."),
	Entry: words.Say("Channel"),
	Keys: []Key{
		{
			Name: "source", Kind: Text, Example: "analogue0",
			Label: words.Say("Name in the logger"),
			Help:  words.Say("If not the channel's."),
		},
		{
			Name: "unit", Kind: Text, Example: "kPa",
			Label: words.Say("Unit"),
			Help:  words.Say("If not the channel's own: kPa, mbar, psi, m/s, mph, ms and others."),
		},
		{
			Name: "scale", Kind: Number, Default: "1", Example: "0.01",
			Label: words.Say("Scale factor"),
			Help:  words.Say("With a signal, it gives mA or V."),
		},
		{
			Name: "offset", Kind: Number, Default: "0", Example: "0.05",
			Label: words.Say("Offset, added last"),
			Help:  words.Say("Needed for absolute pressure."),
		},
		{
			Name: "signal", Kind: Text, Example: "4-20mA",
			Label: words.Say("Signal of the sensor"),
			Help:  words.Say("As in 4-20mA or 0-10V. Prefer a live zero, which shows a cut wire."),
		},
		{
			Name: "range", Kind: Numbers, Pair: true, Need: Needed, Example: "10",
			Label: words.Say("Values at its two ends"),
			When:  If("signal", "*"),
		},
		{
			Name: "shunt_ohm", Kind: Number, Unit: "Ω", Example: "250",
			Label: words.Say("Shunt resistor"),
			Help:  words.Say("For currents read as volts."),
			When:  If("signal", "*"),
		},
		{
			Name: "pulses_per_turn", Kind: Number, Rare: true, Example: "200",
			Label: words.Say("Pulses in a wheel's turn"),
			Help:  words.Say("For a distance. Use an unbraked axle."),
		},
		{
			Name: "wheel_diameter_mm", Kind: Number, Unit: "mm", Rare: true,
			ZeroIsAbsent: true, Range: Between(50, 2500), Example: "920",
			Label: words.Say("Diameter of that wheel"),
		},
		{
			Name: "wrap", Kind: Number, Rare: true, Example: "65536",
			Label: words.Say("Overflow"),
			Help:  words.Say("The raw value at which a counter or clock returns to 0."),
		},
	},
}
