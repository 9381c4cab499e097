package api

import (
	"strconv"
	"strings"
	"sync"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// glossary has the page's words for what messages call by its name in a file.
var glossary = sync.OnceValue(func() words.Glossary {
	g := words.Glossary{}
	addKeys(g, "", campaign.SettingKeys())
	g[campaign.SettingsFile] = words.Say("Set-up")
	// A series has keys of these names too, but a message mostly means the channel.
	g[sensors.Speed], g[sensors.Distance] = words.Say("Speed"), words.Say("Distance")
	g[sensors.Cylinder], g[sensors.Pipe] = words.Say("Brake cylinder"), words.Say("Brake pipe")
	g[string(analysis.Increasing)] = words.Code(analysis.Increasing)
	g[string(analysis.Decreasing)] = words.Code(analysis.Decreasing)
	return g
})

func addKeys(g words.Glossary, path string, table setting.Key) {
	add := func(name string, label words.Message) {
		if _, taken := g[name]; !taken {
			g[name] = label
		}
	}
	for _, key := range table.Keys {
		within := setting.Join(path, key.Name)
		switch {
		case key.Kind == setting.Table:
			add("["+within+"]", key.Label)
		case key.Kind == setting.Tables:
			add("[["+within+"]]", key.Entry)
		case strings.Contains(key.Name, "_"):
			// A name of one word reads as that word.
			add(key.Name, key.Label)
		}
		for _, choice := range key.Choices {
			add(strconv.Quote(choice.Value), choice.Label)
		}
		addKeys(g, within, key)
	}
}
