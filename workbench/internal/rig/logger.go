package rig

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/lines"
	"github.com/slipbrake/slipbrake/sensors/protocols"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

const linesProtocol = "lines"

// described is a logger as it was heard, and as a person explained it.
type described struct {
	ID       string `json:"id"`
	Port     string `json:"port"`
	Baud     int    `json:"baud"`
	Protocol string `json:"protocol"`
	Prefix   string `json:"prefix"`
	// LatencyMs is as typed, and empty if it is not known.
	LatencyMs string `json:"latency_ms"`
	// Meanings has one for each column in order, or for each free input.
	Meanings []meaning `json:"meanings"`
}

// block is a [[logger]] for the page to save.
type block struct {
	// Replaces is the id of the campaign's logger on the same port, if it has one.
	Replaces string         `json:"replaces"`
	Table    map[string]any `json:"table"`
}

// describeLogger keeps what it is not told of the logger that had the port, if that spoke the same protocol.
func describeLogger(c api.Call, d described) (b block, err error) {
	bench, err := benchOf(c)
	if err != nil {
		return b, err
	}
	if why := whyNot(c, bench, isSimulated(bench, d.Port)); !why.IsZero() {
		return b, words.Errorf("%s", why)
	}
	settings, _ := settingsOf(c)
	old, _ := onPort(settings.Loggers, d.Port)
	var l sensors.Logger
	if old.Protocol == d.Protocol {
		l = old
	}
	l.ID, l.Port, l.Baud, l.Protocol, l.LatencyMs = strings.TrimSpace(d.ID), d.Port, d.Baud, d.Protocol, nil
	t := typed{}
	t.require(l.ID != "", "id", words.Errorf("give the logger a short name, such as %s", "gnss"))
	t.require(l.ID == old.ID || indexOf(settings.Loggers, l.ID) < 0, "id",
		words.Errorf("another logger has this name; give each its own"))
	if strings.TrimSpace(d.LatencyMs) != "" {
		l.LatencyMs = new(t.number("latency_ms", d.LatencyMs, "35"))
	}
	if t.err != nil {
		return b, t.err
	}
	l, err = d.withChannels(l, old)
	return block{Replaces: old.ID, Table: tableOf(l)}, err
}

func (d described) withChannels(l, old sensors.Logger) (sensors.Logger, error) {
	w := wiring{described: d, old: old, channels: map[string]sensors.Calibration{}}
	w.keep()
	for i, m := range d.Meanings {
		if err := w.add(i, m); err != nil {
			return l, err
		}
	}
	l.Channels = w.channels
	if d.Protocol != linesProtocol {
		return l, nil
	}
	if !slices.ContainsFunc(w.columns, func(name string) bool { return name != unused && name != sensors.Time }) {
		return l, words.Errorf("no column is used as a channel; say what at least one holds")
	}
	settings, err := sensors.SettingsOf[lines.Settings](l)
	settings.Columns, settings.Prefix = w.columns, d.Prefix
	return l.With(settings), err
}

// wiring gathers a logger's channels, each under a name of its own.
type wiring struct {
	described
	old      sensors.Logger
	channels map[string]sensors.Calibration
	// columns has a name for each meaning, and taken all the names that are in use.
	columns, taken []string
}

// keep comes first, so that no kept channel loses its name to a new one.
func (w *wiring) keep() {
	w.columns = slices.Repeat([]string{unused}, len(w.Meanings))
	if w.Protocol != linesProtocol {
		// These are the protocol's own, as are its other readings with a calibration.
		w.taken = []string{sensors.Speed, sensors.Distance}
		for channel, c := range w.old.Channels {
			isFree := func(m meaning) bool { return m.Input == cmp.Or(c.Source, channel) }
			if w.old.Protocol == w.Protocol && !slices.ContainsFunc(w.Meanings, isFree) {
				w.channels[channel], w.taken = c, append(w.taken, channel)
			}
		}
	}
	for i, m := range w.Meanings {
		source := sourceIn(w.old, w.Protocol, len(w.Meanings), i, m.Input)
		if m.Role != kept || source == "" {
			continue
		}
		w.columns[i], w.taken = source, append(w.taken, source)
		for _, channel := range channelsOf(w.old, source) {
			w.taken = append(w.taken, channel)
			if c, given := w.old.Channels[channel]; given {
				w.channels[channel] = c
			}
		}
	}
}

func (w *wiring) add(i int, m meaning) error {
	c, _, err := m.calibration()
	switch {
	case err != nil || m.Role == unused:
		return err
	case m.Role == kept && w.columns[i] == unused:
		return api.At(m.Input+".role", words.Errorf("say what this holds, or that it is not used"))
	case m.Role == kept:
		return nil
	case m.Role == sensors.Time && (w.Protocol != linesProtocol || slices.Contains(w.taken, sensors.Time)):
		return api.At(m.Input+".role", words.Errorf("the logger has a clock already"))
	}
	stem := m.Role
	if stem == other {
		stem = strings.TrimSpace(m.Name)
	}
	name := stem
	for n := 2; slices.Contains(w.taken, name); n++ {
		name = stem + "." + strconv.Itoa(n)
	}
	w.columns[i], w.taken = name, append(w.taken, name)
	if w.Protocol != linesProtocol {
		c.Source = m.Input
	}
	w.channels[name] = c
	return nil
}

// sourceIn returns what a logger's settings call input number i of so many, or "" if they make nothing of it.
func sourceIn(l sensors.Logger, protocol string, inputs, i int, input string) string {
	_, columns := protocols.Readings(l)
	switch {
	case l.Protocol != protocol:
		return ""
	case protocol == linesProtocol && len(columns) == inputs && columns[i] != unused:
		return columns[i]
	case protocol != linesProtocol && !slices.Equal(channelsOf(l, input), []string{input}):
		return input
	}
	return ""
}

// channelsOf returns those that a logger makes of one reading.
func channelsOf(l sensors.Logger, source string) (channels []string) {
	for _, channel := range slices.Sorted(maps.Keys(l.Channels)) {
		if cmp.Or(l.Channels[channel].Source, channel) == source {
			channels = append(channels, channel)
		}
	}
	if len(channels) == 0 {
		return []string{source}
	}
	return channels
}

// tableOf gives settings by the keys of campaign.toml, which their JSON shares. It leaves out what is empty.
func tableOf(settings any) (table map[string]any) {
	// Settings hold nothing that JSON cannot.
	data, _ := json.Marshal(settings)
	_ = json.Unmarshal(data, &table)
	options, _ := table["options"].(map[string]any)
	delete(table, "options")
	maps.Copy(table, options)
	if channels, has := table["channels"].(map[string]any); has {
		maps.DeleteFunc(channels, func(_ string, c any) bool { keys, _ := c.(map[string]any); return len(keys) == 0 })
		if len(channels) == 0 {
			delete(table, "channels")
		}
	}
	return table
}
