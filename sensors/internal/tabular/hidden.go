package tabular

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
)

// refuseHiddenTimes stops at a column that was taken for a channel, but is the time of one that is
// measured on. Its header did not say so, or its place does not say which channels it times.
func (r *reader) refuseHiddenTimes(g *group, maps []table.Map) error {
	// A rate may be given in place of a table's one time, which then is wrong.
	times := slices.DeleteFunc(slices.Clone(r.Columns), func(l table.Label) bool { return !isHeadedAsTime(l) })
	replacesTime := g.timer.rateHz > 0 && len(times) == 1
	for _, i := range g.read {
		if r.channels[i].Analysed || r.isSettled(i, maps) {
			continue
		}
		end := endOf(g.values[i])
		endsWithIt := func(k int) bool {
			return r.channels[k].Analysed && end > 0 && endOf(g.values[k]) <= end && !math.IsNaN(g.values[k][end-1])
		}
		outlastsIt := func(k int) bool {
			return r.channels[k].Analysed && end < len(g.timeS) && !math.IsNaN(g.values[k][end])
		}
		suspect := slices.ContainsFunc(g.read, outlastsIt) || isHeadedAsTime(r.Columns[i]) && !replacesTime
		if !suspect || !slices.ContainsFunc(g.read, endsWithIt) {
			continue
		}
		if isOtherTime(r.Columns[i], g.timeS[:end], g.values[i][:end]) {
			return r.Errorf(r.HeaderLine, "%s runs like a time of its own, so a row may not be one instant; "+
				"if it is one, put each time to the left of its channels and give --map time_s.2=%d:UNIT, "+
				"and if not, give --map counter=%d", r.Title(i), i+1, i+1)
		}
	}
	return nil
}

// isSettled says whether a column is known to be a group's time, or a map says what it is.
func (r *reader) isSettled(column int, maps []table.Map) bool {
	times := func(g *group) bool { return g.timer.main() == column }
	names := func(m table.Map) bool { return m.Target == r.channels[column].Name }
	return slices.ContainsFunc(r.groups, times) || slices.ContainsFunc(maps, names)
}

func isHeadedAsTime(l table.Label) bool {
	_, wrongUnit := l.Factor(sensors.Time)
	return wrongUnit == nil && slices.ContainsFunc(l.Words, isTimeWord)
}

// endOf counts the rows before the empty cells or zeros that may fill up a column.
func endOf(values []float64) int {
	end := len(values)
	for end > 0 && (math.IsNaN(values[end-1]) || values[end-1] == 0) {
		end--
	}
	return end
}

// isOtherTime says whether values step evenly, and keep up with a time in no unit that they could have.
func isOtherTime(l table.Label, timeS, values []float64) bool {
	const leastRows = 20 // fewer may step evenly by chance
	if len(values) < leastRows || slices.ContainsFunc(values, math.IsNaN) || !isEven(values) {
		return false
	}
	factors := []float64{1, 1e-3, 1e-6}
	if factor, err := l.Factor(sensors.Time); err == nil {
		factors = []float64{factor}
	} else if l.Unit != "" {
		return false
	}
	valuesS := make([]float64, len(values))
	for _, factor := range factors {
		for k, value := range values {
			valuesS[k] = value * factor
		}
		if !atOtherPace(timeS, valuesS) {
			return false
		}
	}
	return true
}
