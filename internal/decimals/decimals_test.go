package decimals_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/slipbrake/slipbrake/internal/decimals"
	"github.com/slipbrake/slipbrake/internal/units"
)

func TestOnlyTheDecimalsThatDecideAreAdded(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		value, limit float64
		want         int
	}{
		{690.04, 700, 1}, {700.04, 700, 2}, {61.996, 62, 3}, {700.25, 700.25, 2}, {700 + 1e-12, 700, 1},
		// A spreadsheet rounds this up to 124.0, and Go down.
		{123.95, 124, 2},
		{math.NaN(), 3, 1},
	} {
		if got := decimals.Beside(c.value, 1, c.limit); got != c.want {
			t.Errorf("%v beside %v has %d decimals; want %d", c.value, c.limit, got, c.want)
		}
	}
}

func TestFiguresComparedAsPrintedGiveTheVerdict(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	printed := func(value float64, n int) float64 {
		read, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', n, 64), 64)
		return read
	}
	for range 20000 {
		limit := printed(2000*random.Float64()-100, random.IntN(5))
		value, usual := limit+random.NormFloat64()*math.Pow10(-random.IntN(13)), random.IntN(4)
		atMost, atLeast := units.AtMost(value, limit), units.AtLeast(value, limit)
		seen := printed(value, decimals.Beside(value, usual, limit))
		if seen <= limit != atMost || seen >= limit != atLeast {
			t.Fatalf("%v is printed as %v beside %v", value, seen, limit)
		}
		// A limit that is worked out has no end of decimals.
		limit += random.Float64() * 1e-7
		atMost, atLeast = units.AtMost(value, limit), units.AtLeast(value, limit)
		n := decimals.Apart(value, limit, usual)
		seen, seenLimit, margin := printed(value, n), printed(limit, n), printed(limit-value, n)
		if seen <= seenLimit != atMost || seen >= seenLimit != atLeast || margin >= 0 != atMost {
			t.Fatalf("%v and %v are printed as %v and %v, with a margin of %v", value, limit, seen, seenLimit, margin)
		}
	}
}
