package dataq

import (
	"strconv"

	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Keys describes the settings, for forms, checks and the manual.
func (Settings) Keys() []setting.Key {
	return []setting.Key{
		{
			Name: "model", Kind: setting.Text, Need: setting.Needed,
			Label:   words.Say("Model"),
			Choices: setting.Plain("DI-2108", "DI-1100"),
		},
		{
			Name: "inputs", Kind: setting.Texts, Need: setting.Needed,
			Label:   words.Say("Wired inputs"),
			Help:    words.Say("The DI-1100 has only four analogue and two digital."),
			Choices: inputChoices(),
		},
		{
			Name: "rate_hz", Kind: setting.Number, Unit: "Hz", ZeroIsAbsent: true,
			Default: "100", Range: setting.Between(10, 2000), Example: "100",
			Label: words.Say("Rate of scans"),
		},
		{
			Name: "frequency_range_hz", Kind: setting.Whole, Unit: "Hz", Need: setting.Needed,
			ZeroIsAbsent: true,
			Label:        words.Say("Range of the frequency input"),
			Choices:      setting.Plain(frequencyRangesHz...),
			When:         setting.If("inputs", "frequency"),
		},
	}
}

// inputChoices are those of the larger model.
func inputChoices() (choices []setting.Choice) {
	add := func(input string, label words.Message) {
		choices = append(choices, setting.Choice{Value: input, Label: label})
	}
	for n := range models["DI-2108"].analogue {
		add("analogue"+strconv.Itoa(n), words.Say("Analogue input %d", n))
	}
	for n := range models["DI-2108"].digital {
		add("digital"+strconv.Itoa(n), words.Say("Digital input %d", n))
	}
	add("counter", words.Say("Counter input"))
	add("frequency", words.Say("Frequency input"))
	return choices
}
