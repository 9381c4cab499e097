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
	// offsetS is what it is ahead in the first row that has both.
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
	c.advances, c.offsetS = ups > 10*downs, furtherS[0]-firstS[0]

	wholeShare := max(1, float64(t.MostRows())/comparedRows)
	earlierS := firstS
	if c.offsetS < 0 {
		earlierS = furtherS
	}
	c.overlaps = math.Abs(c.offsetS) <= wholeShare*(slices.Max(earlierS)-earlierS[0])

	middle, last := len(firstS)/2, len(firstS)-1
	gains := func(from, to int) bool {
		passedS := firstS[to] - firstS[from]
		return math.Abs(furtherS[to]-furtherS[from]-passedS) > max(0.005*passedS, 0.1)
	}
	// A coarse clock, or one that stands for a while, also gains and loses.
	firstUps, _ := countSteps(firstS)
	c.otherPace = downs == 0 && 10*min(ups, firstUps) >= 9*last && gains(0, middle) && gains(middle, last)
	return c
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
