package campaign

import (
	"sync"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

var described = sync.OnceValue(func() setting.Key {
	var published []setting.Choice
	for name, source := range analysis.Published() {
		published = append(published, setting.Choice{Value: name, Label: source})
	}
	choices, keys := protocols.Describe()
	return setting.Campaign(published, choices, keys)
})

// SettingKeys describes every key of campaign.toml. The result is shared, and must not be changed.
func SettingKeys() setting.Key { return described() }

// SettingLabel names a dotted path of campaign.toml with its section: "load.0.mass_t" is "Load state 1 › Mass".
func SettingLabel(path string) analysis.Message { return described().LabelOf(path) }
