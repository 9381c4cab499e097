package vbox

import (
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Keys describes the settings, for forms, checks and the manual.
func (Settings) Keys() []setting.Key {
	return []setting.Key{
		{
			Name: "float_order", Kind: setting.Text, Rare: true,
			Label: words.Say("Byte order of floats"),
			Help:  words.Say("Left out, big for $NEWCAN and little for $VBBTST."),
			Choices: []setting.Choice{
				{Value: "little", Label: words.Say("Little-endian")},
				{Value: "big", Label: words.Say("Big-endian")},
			},
		},
	}
}
