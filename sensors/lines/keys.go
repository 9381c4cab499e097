package lines

import (
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Keys describes the settings, for forms, checks and the manual.
func (Settings) Keys() []setting.Key {
	return []setting.Key{
		{
			Name: "columns", Kind: setting.Channels, Need: setting.Needed, Example: "cylinder_bar",
			Label: words.Say("Fields of a line, in order"),
			Help:  words.Say("One may be the logger's clock."),
		},
		{
			Name: "separator", Kind: setting.Text, Rare: true, Example: ";",
			Label: words.Say("Separator"),
			Help:  words.Say("Otherwise the first found of semicolon, tab, comma and space."),
		},
		{Name: "prefix", Kind: setting.Text, Rare: true, Label: words.Say("Text that begins each line")},
	}
}
