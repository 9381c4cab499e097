package campaign

import (
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

var channelLabels = map[string]words.Message{
	sensors.Speed: words.Say("Speed"), sensors.Distance: words.Say("Distance"),
	sensors.Cylinder: words.Say("Brake cylinder"), sensors.Pipe: words.Say("Brake pipe"),
	sensors.Trigger: words.Say("Trigger"), sensors.EventAge: words.Say("Time of the trigger event"),
	sensors.Time: words.Say("Logger's clock"),
}

// ChannelLabel names a channel that results rest on, and keeps its suffix. Any other stays as it is written.
func ChannelLabel(channel string) analysis.Message {
	kind, suffix, hasSuffix := strings.Cut(channel, ".")
	label, known := channelLabels[kind]
	switch {
	case !known:
		return words.Verbatim(channel)
	case hasSuffix:
		return words.Say("%s (%s)", label, suffix)
	}
	return label
}

// typedRow describes the cells of a typed result as if they were settings.
var typedRow = setting.Key{Kind: setting.Table, Keys: []setting.Key{
	{Name: "speed_kmh", Unit: "km/h", Label: words.Say("Speed")},
	{Name: "distance_m", Unit: "m", Label: words.Say("Distance")},
	{Name: "final_speed_kmh", Unit: "km/h", Label: words.Say("Final speed, V_final")},
	{Name: "gradient_permille", Unit: "mm/m", Label: words.Say("Gradient, positive uphill")},
	{Name: "start_m", Unit: "m", Label: words.Say("Start on the profile")},
	{Name: "direction", Label: words.Say("Direction"), Choices: []setting.Choice{
		{Value: "increasing", Label: words.Say("increasing")}, {Value: "decreasing", Label: words.Say("decreasing")},
	}},
	{Name: "filling_time_s", Unit: "s", Label: words.Say("Filling time, t_s")},
	{Name: "equivalent_time_s", Unit: "s", Label: words.Say("Equivalent build-up time, t_e")},
	{Name: "invalid", Label: words.Say("Why it is struck out")},
	{Name: "discarded", Label: words.Say("Why it is discarded")},
}}

// Setting names what has changed, as in "Load state laden › Mass".
func (c Change) Setting() analysis.Message {
	var labels []words.Message
	key, path := described(), c.Path
	switch {
	case path[0] == orderPath:
		return words.Say("Order of the typed results of series %s", path[1])
	case slices.Equal(path, heightsPath):
		return words.Join([]words.Message{key.At("track").Label, words.Say("Content of the profile's file")}, " › ")
	case path[0] == rowsPath:
		labels, key, path = append(labels, words.Say("Typed result %s", path[1])), typedRow, path[2:]
	}
	for ; len(path) > 0; path = path[1:] {
		child, known := key.Child(path[0])
		label := child.Label
		switch {
		case !known:
			label = words.Verbatim(path[0])
		case len(path) > 1 && (child.Kind == setting.Tables || child.Kind == setting.Named):
			path = path[1:]
			label = entryLabel(child, path[0], len(labels) == 0)
		}
		labels, key = append(labels, label), child
	}
	return words.Join(labels, " › ")
}

// entryLabel names an entry of a list. Only those of a list at the top are known by their names.
func entryLabel(list setting.Key, name string, isAtTop bool) words.Message {
	index, err := strconv.Atoi(name)
	switch {
	case list.Kind == setting.Named:
		return ChannelLabel(name)
	case list.Title == "channel" && isAtTop:
		channel, number, isFurther := strings.Cut(name, " ")
		label := words.Say("%s (%s)", list.Entry, ChannelLabel(channel))
		if isFurther {
			return words.Say("%s %s", label, number)
		}
		return label
	case !isAtTop && err == nil:
		name = strconv.Itoa(index + 1)
	}
	return words.Say("%s %s", list.Entry, name)
}

// Value words the old or the new value, with every digit that is on record.
func (c Change) Value(value any) analysis.Message {
	sum, _ := value.(string)
	isWhole := history.IsEntry(c.Path) || c.Path[0] == rowsPath && len(c.Path) == 2
	switch {
	case isWhole && value == nil && c.New == nil:
		return words.Say("removed")
	case slices.Equal(c.Path, heightsPath):
		return words.Say("checksum %s", words.Short(sum, 16))
	case c.Path[0] == rowsPath:
		return valueOf(typedRow.At(c.Path[2:]...), value)
	}
	return valueOf(described().At(c.Path...), value)
}

// InBrief names the setting with its values.
func (c Change) InBrief() analysis.Message {
	if history.IsEntry(c.Path) || len(c.Path) == 2 && c.Path[0] == rowsPath {
		if c.New == nil {
			return words.Say("%s (%s)", c.Setting(), c.Value(nil))
		}
		return words.Say("%s (%s)", c.Setting(), words.Say("added"))
	}
	return words.Say("%s from %s to %s", c.Setting(), c.Value(c.Old), c.Value(c.New))
}
