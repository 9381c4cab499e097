package tabular

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/table"
)

// comparison is how a further time of a table runs beside the first.
type comparison struct {
	// advances says that it counts up, as a duration or a cycle time does not.
	advances bool
	// overlaps says that the two cover some of the same time.
	overlaps bool
	// sameRows says that each has a time wherever the other has.
	sameRows bool
	// otherPace says that it gains or loses steadily from row to row.
	otherPace bool
	// even says that its steps are all much the same, as those of a logger's samples are.
	even bool
	// offsetS is what it is ahead: at most if it runs like a clock, and otherwise at first.
	offsetS float64
}

// comparedRows is enough to show a pace, and keeps a long file from being read twice.
const comparedRows = 20000

func compareClocks(t *table.Table, first, further *timer) comparison {
	c := comparison{sameRows: true}
	var firstS, furtherS []float64
	rows := 0
	for row := range t.Scan() {
		aS, badA := first.of(row)
		bS, badB := further.of(row)
		if badA == nil && badB == nil {
			firstS, furtherS = append(firstS, aS), append(furtherS, bS)
		}
		if table.IsUnknown(row.Cell(first.main())) != table.IsUnknown(row.Cell(further.main())) {
			c.sameRows = false
		}
		if rows++; rows == comparedRows {
			break
		}
	}
	if len(firstS) < 2 {
		// Groups that take turns share no row, and one that is empty times nothing.
		c.advances = !c.sameRows
		return c
	}
	firstS, furtherS = unpadded(firstS, furtherS)
	ups, downs := countSteps(furtherS)
	c.advances, c.even, c.otherPace = ups > 10*downs, isEven(furtherS), atOtherPace(firstS, furtherS)
	c.offsetS = furtherS[0] - firstS[0]
	if c.even && downs == 0 { // a lap time or a stopwatch parts from any clock
		c.offsetS = widestOffsetS(firstS, furtherS)
	}

	wholeShare := max(1, float64(t.MostRows())/comparedRows)
	startsLaterS, earlierS := furtherS[0]-firstS[0], firstS
	if startsLaterS < 0 {
		earlierS = furtherS
	}
	c.overlaps = math.Abs(startsLaterS) <= wholeShare*(slices.Max(earlierS)-earlierS[0])
	return c
}

func widestOffsetS(firstS, furtherS []float64) (widestS float64) {
	for i := range firstS {
		offsetS := furtherS[i] - firstS[i]
		if math.Abs(offsetS) > math.Abs(widestS) {
			widestS = offsetS
		}
	}
	return widestS
}

// atOtherPace says whether one time gains on another, or loses, steadily from row to row.
func atOtherPace(firstS, furtherS []float64) bool {
	middle, last := len(firstS)/2, len(firstS)-1
	gains := func(from, to int) bool {
		passedS := firstS[to] - firstS[from]
		return math.Abs(furtherS[to]-furtherS[from]-passedS) > max(0.005*passedS, 0.1)
	}
	// A coarse clock, or one that stands for a while, also gains and loses.
	firstUps, _ := countSteps(firstS)
	ups, downs := countSteps(furtherS)
	return downs == 0 && 10*min(ups, firstUps) >= 9*last && gains(0, middle) && gains(middle, last)
}

// isEven says whether nearly all steps are within a fifth of the usual one.
func isEven(values []float64) bool {
	steps := make([]float64, len(values)-1)
	for i := range steps {
		steps[i] = values[i+1] - values[i]
	}
	usual, odd := median(steps), 0
	for _, step := range steps {
		if math.Abs(step-usual) > usual/5 {
			odd++
		}
	}
	return usual > 0 && 20*odd <= len(steps)
}

// endApart says whether one of two times ends, with the channels to its right, while the other
// goes on. Until then both are in every row, as a receiver's time that comes and goes is not.
func endApart(t *table.Table, first, further *timer) bool {
	const leastRows = 2 // one may be a footer, or cut short
	var alone [2]int
	for row := range t.Scan() {
		hasGroup := func(tm *timer) bool {
			return !table.IsUnknown(row.Cell(tm.main())) || !table.IsUnknown(row.Cell(tm.main()+1))
		}
		isTimed := func(tm *timer) bool {
			_, err := tm.of(row)
			return err == nil
		}
		switch {
		case hasGroup(first) && hasGroup(further):
			if alone != [2]int{} {
				return false
			}
		case isTimed(first):
			alone[0]++
		case isTimed(further):
			alone[1]++
		}
	}
	return min(alone[0], alone[1]) == 0 && max(alone[0], alone[1]) >= leastRows
}

// unpadded drops the last rows in which either time has ended, and is filled up with 0 or its last value.
func unpadded(aS, bS []float64) ([]float64, []float64) {
	n := len(aS)
	for n > 2 && (aS[n-1] == 0 || bS[n-1] == 0 || aS[n-1] == aS[n-2] || bS[n-1] == bS[n-2]) {
		n--
	}
	return aS[:n], bS[:n]
}

func countSteps(timeS []float64) (ups, downs int) {
	for i := 1; i < len(timeS); i++ {
		if timeS[i] > timeS[i-1] {
			ups++
		} else if timeS[i] < timeS[i-1] {
			downs++
		}
	}
	return ups, downs
}
