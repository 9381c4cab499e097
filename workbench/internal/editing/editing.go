// Package editing saves what the page's forms change in campaign.toml, and keeps the record of it.
package editing

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Routes are those of this package. None is for a tablet, since the settings name ports and servers.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("settings", api.Owner, func(c api.Call, _ api.Nothing) (Settings, error) {
			data, err := Read(c.Campaign.Dir)
			return Describe(c.Campaign.Dir, data), err
		}),
		api.Ask("settings/save", api.Owner, save),
		api.Ask("settings/history", api.Owner, listEdits),
		api.Ask("settings/changes", api.Owner, listChanges),
		api.Ask("settings/explain", api.Owner, explain),
	}
}

// Settings is campaign.toml, good or bad.
type Settings struct {
	// Version changes with any byte of the file.
	Version string `json:"version"`
	// Values is empty if the file is not TOML. A date is {"date": "2026-06-30"}.
	Values map[string]any `json:"values"`
	// Problem is empty if the settings are good. Field is the dotted path at fault, if one is.
	Problem words.Message `json:"problem"`
	Field   string        `json:"field"`
	// Unfinished says that the problem is only something not yet given, in a campaign that has no run.
	Unfinished bool `json:"unfinished"`
}

// Read returns a campaign's settings file.
func Read(dir string) ([]byte, error) {
	return table.ReadFile(filepath.Join(dir, campaign.SettingsFile))
}

func versionOf(data []byte) string { return manifest.Sum(data)[:16] }

// Describe says what a campaign's settings file holds.
func Describe(dir string, data []byte) Settings {
	s := Settings{Version: versionOf(data)}
	if values, err := tomledit.Values(data); err == nil {
		s.Values = toPage(values).(tomledit.Table)
	}
	if f := faultOf(data); f != nil {
		s.Problem, s.Field, s.Unfinished = words.Of(f.placed), f.key, f.isMissing && !RunsIn(dir).Any()
	}
	return s
}

// Runs is what a folder's listing tells of its runs.
type Runs struct {
	// Saved counts those recorded or imported, and Typed says that there is a table of typed results.
	Saved int
	Typed bool
}

// Any says that there may be a result.
func (r Runs) Any() bool { return r.Saved > 0 || r.Typed }

// RunsIn reads no file, and needs no settings. What cannot be listed holds no run.
func RunsIn(dir string) Runs {
	saved, _ := fs.Glob(os.DirFS(dir), campaign.RunsDir+"/R*/run.json")
	runs := Runs{Saved: len(saved)}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		runs.Typed = runs.Typed || name == "runs.csv" || name == "runs.xlsx"
	}
	return runs
}
