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
		// These are the channels. A key of the same name is meant where a message names its table.
		"speed_kmh":    words.Say("Speed"),
		"distance_m":   words.Say("Distance"),
		"cylinder_bar": words.Say("Brake cylinder"),
		"pipe_bar":     words.Say("Brake pipe"),
		"event_age_s":  words.Say("Time since the trigger"),
		"time_s":       words.Say("Time"),
		"increasing":   words.Code("increasing"),
		"decreasing":   words.Code("decreasing"),

		"latitude_deg/longitude_deg": words.Say("Satellite position"),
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
		add(path+"."+key.Name, key.Label)
		add("."+key.Name, key.Label)
		for _, choice := range key.Choices {
			add(strconv.Quote(choice.Value), choice.Label)
		}
		key.gloss(g, within)
	}
}
