// Package channels decides which channel each column of a recorded file is, from its header and
// the user's maps, and converts it to that channel's unit.
package channels

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Channel is what becomes of a column. One with no name is not read.
type Channel struct {
	Name   string
	Factor float64
	// Analysed says that results depend on it.
	Analysed bool
}

type assignment struct {
	labels   []table.Label
	channels []Channel
	// settled marks the columns that are spoken for, and barred the kinds mapped to "none".
	settled []bool
	barred  map[string]bool
	notes   []words.Message
	// unitless holds a fault for each column that lacks a fitting unit, so that one message has all the cures.
	unitless []words.Message
}

// Assign returns a channel for each label but those of the time. It puts the maps' units on the
// labels. Errors and notes read on from the place of the header. Of the time's columns, those in
// keptTimes also become channels, which are never measured on.
func Assign(
	labels []table.Label, maps []table.Map, timeColumns []int, keptTimes ...int,
) ([]Channel, []words.Message, error) {
	a := assignment{labels: labels, channels: make([]Channel, len(labels)), settled: make([]bool, len(labels)), barred: map[string]bool{}}
	for _, i := range timeColumns {
		a.settled[i] = true
	}
	for _, m := range maps {
		if err := a.follow(m); err != nil {
			return nil, nil, err
		}
	}
	if err := a.takeOwnNames(); err != nil {
		return nil, nil, err
	}
	for _, term := range Terms {
		if err := a.recognise(term); err != nil {
			return nil, nil, err
		}
	}
	if err := a.unitFaults(); err != nil {
		return nil, nil, err
	}
	for _, i := range keptTimes {
		a.settled[i] = false
	}
	a.keepOthers()
	return a.channels, a.notes, nil
}

func (a *assignment) follow(m table.Map) error {
	if sensors.Kind(m.Target) == sensors.Time {
		return nil
	}
	if !safeName.MatchString(m.Target) || !isAnalysed(m.Target) && isNearMiss(m.Target) {
		return words.Errorf("%v: that is no channel; use time_s, speed_kmh, distance_m, cylinder_bar, pipe_bar, "+
			"trigger or event_age_s, or a name of your own such as wheel_degc", m)
	}
	if m.None() {
		a.barred[m.Target] = true
		return nil
	}
	i, label, err := m.Find(a.labels)
	if err != nil {
		return err
	}
	if a.settled[i] {
		return words.Errorf("%v: %s is already the time or another channel; give each its own column",
			m, label.Title(i))
	}
	label, headed := withOwnUnit(label), withOwnUnit(a.labels[i])
	a.labels[i] = label
	a.set(i, m.Target)
	if factor, err := headed.Factor(m.Target); err == nil && factor != a.channels[i].Factor {
		a.notes = append(a.notes, words.Say("%s is headed as %s, and is read as %s, as --map says",
			label.Title(i), headed.Unit, label.Unit))
	}
	return nil
}

// withOwnUnit gives a column that bears a channel's name, and states no unit, that channel's unit.
func withOwnUnit(l table.Label) table.Label {
	if name, own := ownName(l); own && l.Unit == "" {
		l.Unit = sensors.UnitOf(name)
	}
	return l
}

// isNearMiss recognises a target such as "speed" or "pipe_kpa", which would be kept but never used.
func isNearMiss(target string) bool {
	label := table.ParseLabel(target, "")
	return len(label.Words) == 1 && table.Listed("time speed distance cylinder pipe", label.Words[0])
}

func (a *assignment) set(i int, name string) {
	channel := Channel{Name: name, Factor: 1, Analysed: isAnalysed(name)}
	if unit := sensors.UnitOf(name); unit != "" && (channel.Analysed || a.labels[i].Unit != "") {
		var err error
		if channel.Factor, err = a.labels[i].Factor(name); err != nil {
			a.unitless = append(a.unitless, words.Say("%s %v; if it is in %s give --map %s=%d:%s, "+
				"and if it is something else, --map %s=none",
				a.labels[i].Title(i), err, unit, name, i+1, unit, sensors.Kind(name)))
		}
	}
	a.channels[i], a.settled[i] = channel, true
}

func (a *assignment) unitFaults() error {
	if len(a.unitless) == 0 {
		return nil
	}
	return words.Errorf("%s", words.Join(a.unitless, "\n  "))
}

func (a *assignment) holder(name string) int {
	return slices.IndexFunc(a.channels, func(c Channel) bool { return c.Name == name })
}

func (a *assignment) takeOwnNames() error {
	mapped := slices.Clone(a.settled)
	for i, l := range a.labels {
		name, own := ownName(l)
		if !own || a.settled[i] || a.barred[name] || a.barred[sensors.Kind(name)] {
			continue
		}
		if other := a.holder(name); other >= 0 {
			if mapped[other] {
				continue
			}
			return a.rivals(other, i, name)
		}
		// A suffix hides the unit in "cylinder_bar.2" from the label. A units row may still contradict it.
		if unit := sensors.UnitOf(name); l.Unit == "" {
			a.labels[i].Unit = unit
		} else if l.Clash == "" {
			a.labels[i].Clash = unit
		}
		a.set(i, name)
	}
	return nil
}

func (a *assignment) rivals(first, second int, name string) error {
	return words.Errorf("%s and %s could each be %s; choose with --map %s=%d or --map %s=%d",
		a.labels[first].Title(first), a.labels[second].Title(second), name, name, first+1, name, second+1)
}

// recognise finds the columns of one kind. Every cylinder counts. Of the other kinds the analysis
// follows one, so rivals are an error, unless they are told apart as a wheel's.
func (a *assignment) recognise(term table.Term) error {
	if a.barred[term.Target] {
		return nil
	}
	chosen := a.holder(term.Target)
	given := chosen >= 0
	for i, l := range a.labels {
		qualifiers, fits := term.Match(l)
		if !fits || a.settled[i] {
			continue
		}
		name := term.Target
		switch isWheel := slices.ContainsFunc(l.Words, func(word string) bool { return table.Listed(wheelWords, word) }); {
		case name == sensors.Cylinder:
			if _, own := ownName(l); own {
				continue // a map has put another column in its place
			}
			name = a.unique(name, ".")
		case isWheel && name != sensors.Pipe:
			name = a.unique(name+".wheel", "_")
		case given:
			continue
		case chosen >= 0:
			if a.hasBare(term) {
				continue
			}
			return a.rivals(chosen, i, name)
		case len(qualifiers) > 0 && a.hasBare(term):
			continue
		default:
			chosen = i
		}
		a.set(i, name)
	}
	return nil
}

// hasBare says whether just one header is the kind's name alone, as "Speed" is beside "Radar speed".
func (a *assignment) hasBare(term table.Term) bool {
	count := 0
	for _, l := range a.labels {
		if qualifiers, fits := term.Match(l); fits && len(qualifiers) == 0 {
			count++
		}
	}
	return count == 1
}

func (a *assignment) unique(name, joint string) string {
	unique := name
	for n := 2; a.holder(unique) >= 0; n++ {
		unique = name + joint + strconv.Itoa(n)
	}
	return unique
}

func (a *assignment) keepOthers() {
	for i, l := range a.labels {
		if a.settled[i] {
			continue
		}
		name := keptName(l)
		if name == "" {
			name = "column_" + strconv.Itoa(i+1)
		} else if kind := sensors.Kind(name); isAnalysed(name) || kind == sensors.Time || kind == sensors.BrokenLoop {
			name = "other_" + name
		}
		a.channels[i] = Channel{Name: a.unique(name, "_"), Factor: 1}
		a.suggest(i)
	}
}

// suggest points out a column that the user may have expected to be used.
func (a *assignment) suggest(i int) {
	l := a.labels[i]
	var cures []string
	for _, term := range Terms {
		_, fits := term.Match(l)
		_, wrongUnit := l.Factor(term.Target)
		lacking := !slices.ContainsFunc(a.channels, func(c Channel) bool { return sensors.Kind(c.Name) == term.Target })
		// Too much else is measured in metres and seconds, and kN is no knot.
		telling := term.Target != sensors.Distance && term.Target != sensors.EventAge && l.Unit != "kN"
		if !a.barred[term.Target] && (fits || wrongUnit == nil && lacking && telling) {
			cures = append(cures, fmt.Sprintf("--map %s=%d", term.Target, i+1))
		} else if !a.barred[term.Target] && lacking && telling && len(l.Name()) > 1 && table.Listed(term.Symbols, l.Name()) {
			// A symbol such as BP, with no unit that fits.
			cures = append(cures, fmt.Sprintf("--map %s=%d:%s", term.Target, i+1, sensors.UnitOf(term.Target)))
		}
	}
	if len(cures) > 0 {
		a.notes = append(a.notes, words.Say("%s is kept as %s, but not measured on; to use it, give %s",
			l.Title(i), a.channels[i].Name, words.List(cures, " or ")))
	}
}
