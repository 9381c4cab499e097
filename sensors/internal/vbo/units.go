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

// allMeasurable says that the list fitted, and left no speed, distance or pressure without a unit.
func allMeasurable(labels []table.Label, found [][]string) bool {
	isMeasured := table.Known([]table.Term{
		channels.Term(sensors.Speed), channels.Term(sensors.Distance),
		channels.Term(sensors.Cylinder), channels.Term(sensors.Pipe),
	}, nil)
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

// takers returns the test of whether a label can have a unit of the list.
func takers(labels []table.Label, units []string) func(label, unit int) bool {
	suitsStandard, standard := make([]bool, len(units)), make([]bool, len(labels))
	for k, unit := range units {
		_, noPressure := sensors.UnitFactor(sensors.Pipe, unit)
		suitsStandard[k] = noPressure != nil && !table.Listed("v mv volt volts ma % °c degc rpm n", strings.ToLower(unit))
	}
	for i, l := range labels {
		standard[i] = isStandard(l)
	}
	return func(label, unit int) bool { return !standard[label] || suitsStandard[unit] }
}

// mayLackLine says whether some writers leave a channel out of the list of units.
func mayLackLine(l table.Label) bool { return isStandard(l) || l.Unit != "" }

func isStandard(l table.Label) bool {
	name := strings.Join(l.Words, "")
	return table.Listed("satellites sats time latitude lat longitude long lng velocity heading height", name) ||
		table.Listed("verticalvelocity vertvelocity vertvel longaccel lataccel sampleperiod solutiontype", name) ||
		table.Listed("avifileindex avisynctime glonasssats gpssats imukfstatus imukalmanfilterstatus", name) ||
		table.Listed("velquality velocityquality event1time event2time triggereventtime", name)
}
