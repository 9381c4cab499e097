package comparison

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Setting is something other than the results in which a campaign differs from the reference.
type Setting struct {
	// Key is a path of campaign.toml, with the reference's name for an entry: "load.laden.mass_t".
	// One that begins with "measured" is of the valid runs of a series, and one with "chain" of a channel.
	Key string `json:"key"`
	// Reference and Value are nil where nothing is stated.
	Reference any `json:"reference"`
	Value     any `json:"value"`
	// Names are the campaigns that have the Value.
	Names []string `json:"names"`

	at                       spot
	referenceSaid, valueSaid words.Message
}

// unremarkable are the keys that differ between any two campaigns, or that the matching has settled.
var unremarkable = map[string][]string{
	"load":       {"id"},
	"series":     {"id", "load", "speed_kmh"},
	"instrument": {"channel", "calibrated", "due", "used_from", "used_to"},
}

// sections are in the order shown: the likeliest causes of a difference first.
var sections = []string{
	"vehicle", "equipment", "rigging", "wheels", "load", "measured", "series",
	"track", "conditions", "report", "instrument", "chain", "uncertainty",
}

// ofTheReport are the particulars that bear on a result.
var ofTheReport = []string{"item_number", "item_condition", "laboratory", "place", "deviations"}

// spot is a place in the settings.
type spot struct {
	path   string
	labels []words.Message
	// series is the one that it belongs to, if any.
	series string
}

func (s spot) below(name string, label words.Message) spot {
	return spot{setting.Join(s.path, name), append(slices.Clone(s.labels), label), s.series}
}

func (s spot) entry(list setting.Key, name string) spot {
	if list.Name == "series" {
		s.series = name
	}
	return s.below(list.Name+"."+name, words.Say("%s %s", list.Entry, name))
}

// finder holds one campaign against the reference.
type finder struct {
	*Comparison
	other *Source
}

func (c *Comparison) findSettings() error {
	c.Settings = []Setting{}
	trees := make([]setting.Values, len(c.Sources))
	for i, s := range c.Sources {
		data, err := toml.Marshal(campaign.Settings{Campaign: s.e.Inputs, Declared: s.e.Dossier.Declared})
		if err == nil {
			err = toml.Unmarshal(data, &trees[i])
		}
		if err != nil {
			return unreadable(s.Path, err)
		}
	}
	for i, s := range c.Sources[1:] {
		finder{c, s}.campaign(trees[0], trees[i+1])
	}
	rank := func(s Setting) int {
		section, _, _ := strings.Cut(s.Key, ".")
		return slices.Index(sections, section)
	}
	slices.SortStableFunc(c.Settings, func(a, b Setting) int { return rank(a) - rank(b) })
	return nil
}

func (f finder) campaign(reference, other setting.Values) {
	keys := campaign.SettingKeys()
	section := func(name string, wanted func(string) bool) {
		key := keys.At(name)
		f.table(spot{}.below(name, key.Label), key, reference[name], other[name], wanted)
	}
	entry := func(list, referenceID, otherID string) {
		key := keys.At(list)
		f.table(spot{}.entry(key, referenceID), key,
			titled(key, reference[list], referenceID), titled(key, other[list], otherID), remarkable(list))
	}
	for _, name := range []string{"vehicle", "equipment", "rigging", "wheels"} {
		section(name, remarkable(name))
	}
	for _, load := range f.Loads {
		if load.Index == f.other.Index {
			entry("load", load.Load, load.OwnLoad)
		}
	}
	for _, g := range f.Groups {
		if sample, there := sampleOf(g, f.other.Index); there {
			entry("series", g.Samples[0].Series, sample.Series)
			f.measured(g.Samples[0], sample)
		}
	}
	section("track", remarkable("track"))
	section("conditions", remarkable("conditions"))
	section("report", func(name string) bool { return slices.Contains(ofTheReport, name) })
	f.list(spot{}, keys.At("instrument"), reference["instrument"], other["instrument"])
	f.chains()
	section("uncertainty", remarkable("uncertainty"))
}

func remarkable(table string) func(string) bool {
	return func(name string) bool { return !slices.Contains(unremarkable[table], name) }
}

// entries gives each of a list its title, numbered where that recurs, as an instrument's does once it is exchanged.
func entries(list setting.Key, value any) (titles []string, byTitle map[string]any) {
	all, _ := value.([]any)
	byTitle = map[string]any{}
	for _, entry := range all {
		values, _ := entry.(setting.Values)
		name := fmt.Sprint(values[list.Title])
		title := name
		for n := 2; byTitle[title] != nil; n++ {
			title = fmt.Sprintf("%s (%d)", name, n)
		}
		titles, byTitle[title] = append(titles, title), entry
	}
	return titles, byTitle
}

func titled(list setting.Key, value any, title string) any {
	_, byTitle := entries(list, value)
	return byTitle[title]
}

func (f finder) list(at spot, key setting.Key, reference, other any) {
	titles, own := entries(key, reference)
	more, others := entries(key, other)
	for i, title := range append(titles, more...) {
		switch entry := at.entry(key, title); {
		case i >= len(titles) && own[title] != nil:
		case own[title] != nil && others[title] != nil:
			f.table(entry, key, own[title], others[title], remarkable(key.Name))
		default:
			// Each key of an entry that only one campaign has would take a line, and say the same.
			f.add(entry, own[title] != nil, others[title] != nil, func(isThere any) words.Message {
				return map[any]words.Message{true: words.Say("stated"), false: notStated}[isThere]
			})
		}
	}
}

func (f finder) table(at spot, table setting.Key, reference, other any, wanted func(string) bool) {
	own, _ := reference.(setting.Values)
	others, _ := other.(setting.Values)
	for _, key := range table.InForce(own, nil) {
		switch below := at.below(key.Name, key.Label); {
		case !wanted(key.Name):
		case key.Kind == setting.Table:
			f.table(below, key, own[key.Name], others[key.Name], remarkable(key.Name))
		case key.Kind == setting.Tables:
			f.list(at, key, own[key.Name], others[key.Name])
		default:
			f.add(below, inForce(key, own[key.Name]), inForce(key, others[key.Name]), func(value any) words.Message {
				return said(key, value)
			})
		}
	}
}

// add gathers the campaigns that differ in one way, and keeps the values of one key together.
func (f finder) add(at spot, reference, value any, say func(any) words.Message) {
	s := Setting{
		Key: at.path, Reference: reference, Value: value, Names: []string{f.other.Name},
		at: at, referenceSaid: say(reference), valueSaid: say(value),
	}
	if s.referenceSaid == s.valueSaid {
		return
	}
	place := len(f.Settings)
	for i := range f.Settings {
		switch known := &f.Settings[i]; {
		case known.Key != s.Key:
		case known.valueSaid == s.valueSaid:
			known.Names = append(known.Names, f.other.Name)
			return
		default:
			place = i + 1
		}
	}
	f.Settings = slices.Insert(f.Settings, place, s)
}

// inForce gives a key that is left out its default, so that stating the default is no difference.
func inForce(key setting.Key, value any) any {
	list, isList := value.([]any)
	number, isNumber := setting.NumberOf(value)
	if value != nil && value != "" && (!isList || len(list) > 0) && (!isNumber || number != 0 || !key.ZeroIsAbsent) {
		return value
	}
	byDefault, err := strconv.ParseFloat(key.Default, 64)
	switch {
	case key.Default == "":
		return nil
	case key.Kind == setting.Flag:
		return key.Default == "true"
	case err == nil:
		return byDefault
	}
	return key.Default
}
