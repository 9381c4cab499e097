package vbo

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
)

// unitsOf returns the unit of each name, or "" where the list does not settle it.
//
// The list has a line for each added channel, which is empty if it has no unit. Writers differ on
// which standard channels get a line too, and empty lines also end the section. So the list is
// laid against the names in every way that fits, and a unit counts only where all ways agree.
func unitsOf(names, lines []string, endLines int) []string {
	labels := table.Labels(names, nil)
	least := len(withoutEnd(lines))
	if least == 0 || len(names) > table.MaxColumns || least > len(names) {
		return make([]string, len(names))
	}
	lines = lines[:min(len(lines), len(names)+endLines)]
	found := make([][]string, len(names))
	usual := lines[:max(least, len(lines)-endLines)]
	if slices.ContainsFunc(lines, spellsNoUnit) || isOneEach(labels, lines[:least]) {
		lines, usual = lines[:least], lines[:least]
	}
	lay(labels, usual, isStandard, found)
	if !allMeasurable(labels, found) {
		// The section may end with more empty lines than the others, and a name may hold its unit.
		most := min(len(lines)-min(endLines, 1), least+mostEndLines)
		for count := least; count <= max(least, most); count++ {
			lay(labels, lines[:count], mayLackLine, found)
		}
	}
	units := make([]string, len(names))
	for i, possible := range found {
		if len(possible) == 1 {
			units[i] = possible[0]
		}
	}
	return units
}

// mostEndLines bounds the search among empty lines.
const mostEndLines = 16

func withoutEnd(lines []string) []string {
	for len(lines) > 0 && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}

// spellsNoUnit recognises "(null)". A writer that has a word for no unit leaves no line empty for it.
func spellsNoUnit(line string) bool { return line != "" && table.ParseLabel("", line).Unit == "" }

// isOneEach says that there is just a line for each added channel, and that the first is a speed
// with its unit. An empty line too many must not hand that unit to the standard velocity.
func isOneEach(labels []table.Label, lines []string) bool {
	added := slices.DeleteFunc(slices.Clone(labels), isStandard)
	if len(added) != len(lines) {
		return false
	}
	fits := func(i int, channel string) (named, suited bool) {
		_, named = channels.Term(channel).Match(added[i])
		_, err := table.ParseLabel("", lines[i]).Factor(channel)
		return named, err == nil
	}
	for i := range added {
		for _, channel := range measured {
			if named, suited := fits(i, channel); named && !suited {
				return false
			}
		}
	}
	named, _ := fits(0, sensors.Speed)
	return named
}

var measured = []string{sensors.Speed, sensors.Distance, sensors.Cylinder, sensors.Pipe}

// allMeasurable says that the list fitted, and left no speed, distance or pressure without a unit.
func allMeasurable(labels []table.Label, found [][]string) bool {
	var terms []table.Term
	for _, channel := range measured {
		terms = append(terms, channels.Term(channel))
	}
	isMeasured := table.Known(terms, nil)
	for i, l := range labels {
		if !isStandard(l) && (len(found[i]) == 0 || isMeasured(l) && l.Unit == "" && slices.Contains(found[i], "")) {
			return false
		}
	}
	return true
}

// lay adds to found each unit that a label gets in some way of giving out all lines in their order.
func lay(labels []table.Label, lines []string, isOptional func(table.Label) bool, found [][]string) {
	units := make([]string, len(lines))
	for k, line := range lines {
		units[k] = table.ParseLabel("", line).Unit
	}
	takes := takers(labels, units)
	// ends[i][k] says that the labels from i on can take just the lines from k on.
	ends := make([][]bool, len(labels)+1)
	for i := range ends {
		ends[i] = make([]bool, len(units)+1)
	}
	ends[len(labels)][len(units)] = true
	for i, l := range slices.Backward(labels) {
		optional := isOptional(l)
		for k := range ends[i] {
			ends[i][k] = optional && ends[i+1][k] || k < len(units) && ends[i+1][k+1] && takes(i, k)
		}
	}
	reached := make([]bool, len(units)+1)
	reached[0] = ends[0][0]
	for i, l := range labels {
		next, optional := make([]bool, len(reached)), isOptional(l)
		for k := range reached {
			if reached[k] && optional && ends[i+1][k] {
				next[k] = true
			}
			if reached[k] && k < len(units) && ends[i+1][k+1] && takes(i, k) {
				next[k+1] = true
				if !slices.Contains(found[i], units[k]) && len(found[i]) < 2 {
					found[i] = append(found[i], units[k])
				}
			}
		}
		reached = next
	}
}

// mayLackLine says whether some writers leave a channel out of the list of units.
func mayLackLine(l table.Label) bool { return isStandard(l) || l.Unit != "" }

// takers returns the test of whether a label can have a unit of the list.
func takers(labels []table.Label, units []string) func(label, unit int) bool {
	known := make([]bool, len(units))
	for k, unit := range units {
		known[k] = unit != "" && table.IsUnit(unit)
	}
	possible, standard := make([]string, len(labels)), make([]bool, len(labels))
	for i, l := range labels {
		possible[i], standard[i] = standardUnits(l)
	}
	return func(label, unit int) bool {
		return !standard[label] || !known[unit] || table.Listed(possible[label], strings.ToLower(units[unit]))
	}
}
