package campaigns

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
	"github.com/slipbrake/slipbrake/workbench/internal/editing"
)

// reusable lists what outlasts one test, so a key that is added later stays behind until someone has thought about it.
// Masses, the rigging's efficiency in the test and the tested wheels' diameter are measured anew each time.
// The blocks or pads are often what has changed.
var reusable = []struct {
	name string
	keys []string
}{
	{"vehicle", []string{
		"vehicle", "rigging.conventional", "rigging.efficiency_service",
		"wheels.diameter_half_worn_mm", "wheels.diameter_new_mm", "wheels.braked_both_sides",
		"equipment.distributor", "equipment.cylinders",
	}},
	{"loggers", []string{"logger", "report.plot_channels"}},
	{"instruments", []string{"instrument"}},
	{"laboratory", []string{"report.laboratory", "report.logo", "report.accreditation_mark", "edition", "translation"}},
	{"track", []string{"track", "report.place"}},
}

// unnamed are keys whose values do not help to know a part again.
var unnamed = []string{
	"equipment.distributor", "equipment.cylinders", "report.logo", "report.accreditation_mark", "report.plot_channels",
}

// part is one that a campaign has to give, with a few of the user's own words to know it by.
type part struct {
	Name  string   `json:"name"`
	Holds []string `json:"holds"`

	changes []tomledit.Change
}

func listParts(c api.Call, _ api.Nothing) ([]part, error) {
	values, err := valuesOf(c.Campaign)
	return partsOf(values), err
}

func valuesOf(source *desk.Campaign) (tomledit.Table, error) {
	data, err := editing.Read(source.Dir)
	if err != nil {
		return nil, err
	}
	if settings := editing.Describe(source.Dir, data); !settings.Problem.IsZero() && !settings.Unfinished {
		return nil, words.Errorf("its settings must be mended before they are copied: %s", settings.Problem)
	}
	return tomledit.Values(data)
}

func partsOf(values tomledit.Table) (parts []part) {
	values = maps.Clone(values)
	if values["instrument"] != nil {
		values["instrument"] = stillInUse(values["instrument"])
	}
	for _, r := range reusable {
		p := part{Name: r.name}
		for _, key := range r.keys {
			keys := strings.Split(key, ".")
			value := tomledit.At(values, keys)
			if value != nil && !tomledit.Equal(value, tomledit.Table{}) && !tomledit.Equal(value, []any{}) {
				p.changes = append(p.changes, tomledit.Change{Path: keys, Value: value})
				if !slices.Contains(unnamed, key) {
					p.Holds = append(p.Holds, namesIn(value)...)
				}
			}
		}
		if p.changes != nil {
			parts = append(parts, p)
		}
	}
	return parts
}

// stillInUse leaves out an instrument that was exchanged, and the day on which its successor came.
func stillInUse(instruments any) (kept []any) {
	all, _ := instruments.([]any)
	for _, entry := range all {
		if instrument, _ := entry.(tomledit.Table); instrument["used_to"] == nil {
			delete(instrument, "used_from")
			kept = append(kept, instrument)
		}
	}
	return kept
}

func namesIn(value any) (names []string) {
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	for _, v := range list {
		name := cmp.Or(textAt(v), textAt(v, "name"), textAt(v, "id"), textAt(v, "type"), textAt(v, "profile"))
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// copied is what a new campaign takes from an earlier one.
type copied struct {
	changes []tomledit.Change
	// note is a comment for the head of the file.
	note  string
	files []copiedFile
}

func copyFrom(d *desk.Desk, from string, wanted []string) (c copied, err error) {
	if from == "" {
		return c, nil
	}
	source, err := d.Campaign(from)
	if err != nil {
		return c, err
	}
	values, err := valuesOf(source)
	if err != nil {
		return c, err
	}
	var names []string
	for _, p := range partsOf(values) {
		if slices.Contains(wanted, p.Name) {
			c.changes, names = append(c.changes, p.changes...), append(names, p.Name)
		}
	}
	if len(names) == 0 {
		return c, nil
	}
	c.note = fmt.Sprintf("# Copied from %q: %s.\n", from, strings.Join(names, ", "))
	// What a simulated campaign says of its vehicle or instruments is made up, and must not lose that label unnoticed.
	if values["simulated"] == true {
		c.changes = append(c.changes, tomledit.Change{Path: []string{"simulated"}, Value: true})
	}
	if profile := textAt(values, "track", "profile"); profile != "" && slices.Contains(names, "track") {
		err = c.takeProfile(source.Dir, profile)
	}
	if err == nil && slices.Contains(names, "laboratory") {
		err = c.takeLaboratoryFiles(source.Dir, values)
	}
	return c, err
}

func (c *copied) takeProfile(dir, name string) error {
	file, err := editing.OpenInside(dir, name)
	if err != nil {
		return words.Errorf("the track profile %q is not in that campaign's folder; copy without the track", name)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, table.MaxFileBytes+1))
	c.keep("track", name, "csv", data, "track", "profile")
	return cmp.Or(err, table.CheckSize(name, int64(len(data))))
}
