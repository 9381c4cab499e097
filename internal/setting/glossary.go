package setting

import (
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Glossary has the forms' words for what messages call by its name in the file, which k describes.
func (k Key) Glossary() words.Glossary {
	g := words.Glossary{
		"campaign.toml": words.Say("Set-up"),
		// A series has keys of some of these names too, but a message mostly means the channel.
		"speed_kmh":    words.Say("Speed"),
		"distance_m":   words.Say("Distance"),
		"cylinder_bar": words.Say("Brake cylinder"),
		"pipe_bar":     words.Say("Brake pipe"),
		"increasing":   words.Code("increasing"),
		"decreasing":   words.Code("decreasing"),
	}
	k.gloss(g, "")
	return g
}

func (k Key) gloss(g words.Glossary, path string) {
	add := func(name string, label words.Message) {
		if _, taken := g[name]; !taken {
			g[name] = label
		}
	}
	for _, key := range k.Keys {
		within := Join(path, key.Name)
		switch {
		case key.Kind == Table:
			add("["+within+"]", key.Label)
		case key.Kind == Tables:
			add("[["+within+"]]", key.Entry)
		case strings.Contains(key.Name, "_"):
			// A name of one word reads as that word.
			add(key.Name, key.Label)
		}
		for _, choice := range key.Choices {
			add(strconv.Quote(choice.Value), choice.Label)
		}
		key.gloss(g, within)
	}
}
