package protocols

import "github.com/slipbrake/slipbrake/internal/setting"

// Describe returns the protocols as choices, and the keys of all, each of which applies to its own protocol alone.
func Describe() (choices []setting.Choice, keys []setting.Key) {
	for _, name := range Names() {
		choices = append(choices, setting.Choice{Value: name, Label: all[name].label})
		described, hasKeys := all[name].zero.(describing)
		if !hasKeys {
			continue
		}
		for _, key := range described.Keys() {
			if key.When == nil {
				key.When = setting.If("protocol", name)
			}
			keys = append(keys, key)
		}
	}
	return choices, keys
}
