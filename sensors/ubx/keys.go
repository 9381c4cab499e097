package ubx

import (
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Keys describes the settings, for forms, checks and the manual.
func (Settings) Keys() []setting.Key {
	return []setting.Key{
		{
			Name: "trigger_edge", Kind: setting.Text,
			Label: words.Say("Edge at the application"),
			Help:  words.Say("Left out, the first of either kind counts."),
			Choices: []setting.Choice{
				{Value: "rising", Label: words.Say("Rising")},
				{Value: "falling", Label: words.Say("Falling")},
			},
		},
	}
}
