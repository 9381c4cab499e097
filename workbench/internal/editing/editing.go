// Package editing saves what the page's forms change in campaign.toml, and keeps the record of it.
package editing

import (
	"path/filepath"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Routes are those of this package.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("settings", api.Crew, func(c api.Call, _ api.Nothing) (settings, error) {
			data, err := read(c)
			return settingsOf(data), err
		}),
		api.Ask("settings/save", api.Owner, save),
	}
}

// settings is campaign.toml, good or bad.
type settings struct {
	// Version changes with any byte of the file.
	Version string `json:"version"`
	// Values is empty if the file is not TOML. A date is {"date": "2026-06-30"}.
	Values map[string]any `json:"values"`
	// Problem is empty if the settings are good. Field is the dotted path at fault, if one is.
	Problem words.Message `json:"problem"`
	Field   string        `json:"field"`
}

func read(c api.Call) ([]byte, error) {
	return table.ReadFile(filepath.Join(c.Campaign.Dir, campaign.SettingsFile))
}

func versionOf(data []byte) string { return manifest.Sum(data)[:16] }

func settingsOf(data []byte) settings {
	s := settings{Version: versionOf(data)}
	if values, err := tomledit.Values(data); err == nil {
		s.Values = toPage(values).(tomledit.Table)
	}
	if _, err := campaign.ParseSettings(data); err != nil {
		s.Problem, s.Field = words.Of(err), faultOf(err).key
	}
	return s
}
