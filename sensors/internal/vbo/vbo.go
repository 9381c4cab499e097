// Package vbo reads Racelogic's .vbo text files, which other makers' programs write too. The
// source is Racelogic's "VBO File Format" page. Real files depart from it, as the comments say.
package vbo

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/stamp"
	"github.com/slipbrake/slipbrake/sensors/internal/tabular"
)

var (
	firstSection = regexp.MustCompile(`(?im)^\[(header|column names)\]\s*$`)
	created      = regexp.MustCompile(`(?i)created on (\S+) +(?:at|@) +(\d+:\d+)`)
)

// Matches says whether content has the sections of a .vbo file.
func Matches(content string) bool {
	head := content[:min(len(content), 1<<16)]
	return firstSection.MatchString(head[:min(len(head), 2048)]) && (strings.Contains(head, "[column names]") || created.MatchString(head))
}

// Read decodes a file.
func Read(name, content string, maps []table.Map) (sensors.Recording, error) {
	lines := table.Lines{Rest: content}
	sections := map[string][]string{}
	for section := ""; section != "[data]"; {
		line, ok := lines.Next()
		if !ok {
			return sensors.Recording{}, words.Errorf("%s: this .vbo file has no [data] section; "+
				"check that it was copied whole", name)
		}
		line = strings.TrimSpace(line)
		if isSection(line) {
			section = strings.ToLower(line)
		} else {
			sections[section] = append(sections[section], line)
		}
	}
	firstRow, _, _ := strings.Cut(strings.TrimSpace(lines.Rest), "\n")
	columns := labels(sections, len(strings.Fields(firstRow)))
	t, err := table.New(name, columns, lines.Rest, lines.Number+1, table.Spaces)
	if err != nil {
		return sensors.Recording{}, err
	}
	t.SetHeadings(tabular.Known(maps))
	t.Simulated = table.SaysSimulated(strings.Join(sections["[comments]"], " "))
	maps = settle(t, maps)
	recording, err := tabular.Read(t, maps)
	if err != nil {
		return recording, err
	}
	splitSatellites(name, &recording, maps)
	date(name, &recording, strings.Join(sections[""], " "))
	channels.MinutesWest.AddTo(&recording)
	return recording, nil
}

// isSection tells a section's title from a unit in brackets.
func isSection(line string) bool {
	inside := strings.Trim(line, "[]")
	return len(inside) == len(line)-2 && line[0] == '[' && strings.HasSuffix(line, "]") &&
		len(inside) > 2 && !table.IsUnit(inside)
}

// settle adds what the format says about columns to the user's maps.
func settle(t *table.Table, maps []table.Map) []table.Map {
	var implied []string
	for i, l := range t.Columns {
		switch name := strings.Join(l.Words, ""); {
		case name == "time" && !mapped(maps, sensors.Time):
			implied = append(implied, fmt.Sprintf("time_s=%d:hhmmss", i+1))
		case table.Listed("event1 event1time triggereventtime", name) && !mapped(maps, sensors.EventAge):
			implied = append(implied, "event_age_s=none")
			t.Notef(0, "%s is not used, because its unit depends on the logger; "+
				"if it is the seconds from the trigger to its row, give --map event_age_s=%d:s", t.Title(i), i+1)
		}
	}
	for _, text := range implied {
		if parsed, err := table.ParseMaps([]string{text}); err == nil && !mapped(maps, parsed[0].Target) {
			maps = append(slices.Clone(maps), parsed[0])
		}
	}
	return maps
}

func mapped(maps []table.Map, target string) bool {
	return slices.ContainsFunc(maps, func(m table.Map) bool { return m.Target == target })
}

// splitSatellites takes the flags out of the satellite count: 64 is the brake trigger, 128 DGPS.
func splitSatellites(name string, r *sensors.Recording, maps []table.Map) {
	const triggerFlag = 64
	at := slices.IndexFunc(r.Signals, func(s sensors.Signal) bool { return s.Channel == "sats" || s.Channel == "satellites" })
	if at < 0 {
		return
	}
	sats := r.Signals[at]
	trigger := sensors.Signal{Logger: sats.Logger, Channel: sensors.Trigger, TimeS: sats.TimeS, Values: make([]float64, len(sats.Values))}
	for i, value := range sats.Values {
		if value >= 0 && value < 256 {
			sats.Values[i], trigger.Values[i] = float64(int(value)%triggerFlag), float64(int(value)/triggerFlag%2)
		}
	}
	hasTrigger := slices.ContainsFunc(r.Signals, func(s sensors.Signal) bool { return s.Channel == sensors.Trigger })
	if slices.Contains(trigger.Values, 1) && !hasTrigger && !mapped(maps, sensors.Trigger) {
		r.Signals = append(r.Signals, trigger)
		r.Said = append(r.Said, words.Say("%s: the trigger is the brake-trigger flag of the satellite count", name))
	}
}

// date moves times of the UTC day onto the date of the first line. That line may be in local
// time, so the nearest day is taken.
func date(name string, r *sensors.Recording, title string) {
	if r.Dated {
		return
	}
	var createdS float64
	var ok bool
	if m := created.FindStringSubmatch(title); m != nil {
		createdS, ok = stamp.Instant(m[1]+" "+m[2]+":00", stamp.DayFirst)
		if doubt := stamp.YearDoubt(m[1], stamp.DayFirst); ok && !doubt.IsZero() {
			r.Said = append(r.Said, words.Say("%s: %s", name, doubt))
		}
	}
	if !ok {
		r.Said = append(r.Said, words.Say("%s line 1: there is no date such as 21/12/2026, "+
			"so times are seconds of the UTC day", name))
		return
	}
	midnightS := stamp.NearestDay(r.Signals[0].TimeS[0], createdS)
	channels.Shift(r.Signals, midnightS)
	r.Dated = true
}
