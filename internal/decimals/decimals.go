// Package decimals chooses how many decimals a figure is printed with, so that a reader who compares it with its
// limit, as printed, comes to the verdict that the program reached unrounded.
package decimals

import (
	"cmp"
	"math"
	"strconv"
)

const (
	// tolerance is that of package units, which has messages and so cannot be imported.
	tolerance = 1e-9
	// most shows any difference that is beyond it.
	most = 10
)

// Printed gives a value as a reader sees it.
type Printed func(value float64) float64

// Enough returns the fewest decimals, from the usual number on, at which what is printed agrees with a verdict.
// Go, a browser and a spreadsheet each round a half their own way, so it must agree whichever way that goes.
func Enough(usual int, agrees func(Printed) bool) int {
	const nudge = 1e-14
	for decimals := usual; decimals <= most; decimals++ {
		if agrees(rounding(decimals, 1-nudge)) && agrees(rounding(decimals, 1+nudge)) {
			return decimals
		}
	}
	return usual
}

func rounding(decimals int, factor float64) Printed {
	return func(value float64) float64 {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value*factor, 'f', decimals, 64), 64)
		return rounded
	}
}

// order is that of the analysis, for which a value within the tolerance of a limit is at it.
func order(value, limit float64) int {
	if math.Abs(value-limit) <= tolerance {
		return 0
	}
	return cmp.Compare(value, limit)
}

// seen is the order of two figures on paper. It forgives only the last bits of a limit that is a sum, as 120.1 + 4.
func seen(figure, limit float64) int {
	if math.Abs(figure-limit) <= 1e-15*math.Abs(limit) {
		return 0
	}
	return cmp.Compare(figure, limit)
}

// Beside is for a value whose limits are printed in full. It prints as below, at or above each, as it is.
func Beside[T ~float64](value T, usual int, limits ...T) int {
	return Enough(usual, func(printed Printed) bool {
		for _, limit := range limits {
			if seen(printed(float64(value)), float64(limit)) != order(float64(value), float64(limit)) {
				return false
			}
		}
		return true
	})
}

// Apart is for a value, its limit and the margin between them. The limit may be printed in full, or with these
// decimals too.
func Apart[T ~float64](value, limit T, usual int) int {
	v, l := float64(value), float64(limit)
	want := order(v, l)
	alike := func(printed Printed) bool {
		return seen(printed(v), printed(l)) == want && seen(printed(v-l), 0) == want
	}
	decimals := Enough(usual, func(printed Printed) bool { return alike(printed) && seen(printed(v), l) == want })
	// No number of decimals prints a value as equal to a limit such as 1/3 in full.
	return Enough(decimals, alike)
}
