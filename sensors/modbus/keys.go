package modbus

import (
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Keys describes the settings, for forms, checks and the manual.
func (Settings) Keys() []setting.Key {
	return []setting.Key{
		{
			Name: "rate_hz", Kind: setting.Number, Unit: "Hz", ZeroIsAbsent: true,
			Default: "50", Range: setting.Between(0.1, 1000), Example: "50",
			Label: words.Say("Polls of each register"),
			Help:  words.Say("At 9600 baud one takes over 20 ms."),
		},
		{
			Name: "timeout_ms", Kind: setting.Number, Unit: "ms", Rare: true,
			ZeroIsAbsent: true, Default: "120", Range: setting.Between(1, 5000), Example: "120",
			Label: words.Say("Wait for a reply"),
		},
		{
			Name: "registers", Kind: setting.Tables, Need: setting.Needed, Title: "channel",
			Label: words.Say("Values to poll"),
			Entry: words.Say("Register"),
			Keys: []setting.Key{
				{
					Name: "channel", Kind: setting.Channel, Need: setting.Needed, Example: "cylinder_bar",
					Label: words.Say("Channel"),
				},
				{
					Name: "address", Kind: setting.Whole, Need: setting.Needed, Range: setting.Between(1, 250),
					Example: "1",
					Label:   words.Say("Address on the bus"),
					Help:    words.Say("Up to 247, or 250 for a lone Keller."),
				},
				{
					Name: "preset", Kind: setting.Text,
					Label: words.Say("Preset"),
					Help:  words.Say("P1 in bar, unless a register is given."),
					Choices: []setting.Choice{
						{Value: "keller", Label: words.Say("Keller, Series 30 or 40")},
					},
				},
				{
					Name: "register", Kind: setting.Whole, Range: setting.Between(0, 65535), Example: "2",
					Label: words.Say("Register"),
					Help:  words.Say("Counted from 0: a manual's 40003 is holding register 2."),
				},
				{
					Name: "table", Kind: setting.Text, Default: "holding",
					Label: words.Say("Kind of register"),
					When:  setting.If("preset", ""),
					Choices: []setting.Choice{
						{Value: "holding", Label: words.Say("Holding (function 3)")},
						{Value: "input", Label: words.Say("Input (function 4)")},
					},
				},
				{
					Name: "type", Kind: setting.Text, Need: setting.Needed,
					Label:   words.Say("Data type"),
					Help:    words.Say("A whole number needs a calibration."),
					Choices: setting.Plain("int16", "uint16", "int32", "uint32", "float32"),
					When:    setting.If("preset", ""),
				},
				{
					Name: "order", Kind: setting.Text, Need: setting.Needed,
					Label:   words.Say("Byte order"),
					Help:    words.Say("A is the most significant."),
					Choices: setting.Plain(orders...),
					When:    setting.If("type", "int32", "uint32", "float32"),
				},
			},
		},
	}
}
