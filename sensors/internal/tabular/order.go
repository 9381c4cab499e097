package tabular

import (
	"cmp"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/table"
)

// order leaves the rows in the order of time, each with a time of its own where it can.
func (g *grid) order(t *table.Table) error {
	if !slices.IsSorted(g.timeS) {
		g.dropStrays(t)
	}
	if !slices.IsSorted(g.timeS) {
		if err := g.sort(t); err != nil {
			return err
		}
	}
	shared, differing := 0, 0
	for i := 1; i < len(g.timeS); i++ {
		if g.timeS[i] == g.timeS[i-1] {
			if shared++; g.differ(i-1, i) {
				differing++
			}
		}
	}
	switch {
	case shared == 0:
	case differing > 0 && 10*shared >= len(g.timeS) && 20*differing >= g.changes():
		return g.spread(t)
	default:
		g.dropRepeats(t)
	}
	return nil
}

// changes counts the rows that differ from the one before.
func (g *grid) changes() (count int) {
	for i := 1; i < len(g.timeS); i++ {
		if g.differ(i-1, i) {
			count++
		}
	}
	return count
}

// differ says whether two rows give different values for some channel.
func (g *grid) differ(a, b int) bool {
	return slices.ContainsFunc(g.values, func(v []float64) bool { return v != nil && math.Abs(v[a]-v[b]) > 0 })
}

func (g *grid) same(a, b int) bool {
	return g.timeS[a] == g.timeS[b] && !slices.ContainsFunc(g.values, func(v []float64) bool { return v != nil && cmp.Compare(v[a], v[b]) != 0 })
}

func (g *grid) dropRepeats(t *table.Table) {
	var repeats table.Tally
	var kept []int
	for i := range g.timeS {
		if i > 0 && g.same(i-1, i) {
			repeats.Add(int(g.lines[i]))
		} else {
			kept = append(kept, i)
		}
	}
	if repeats.Count > 0 {
		t.Notef(repeats.First, "the row repeats an earlier one, and was left out%s", repeats.Others())
		g.pick(kept)
	}
}

// dropStrays leaves out a lone row whose time is far off, where its neighbours leave just the
// room for it. Sorting would carry its values to another part of the run.
func (g *grid) dropStrays(t *table.Table) {
	var strays table.Tally
	timeS, kept := g.timeS, make([]int, 0, len(g.timeS))
	for i := range timeS {
		if i >= 2 && i+1 < len(timeS) {
			stepS, roomS := timeS[i-1]-timeS[i-2], timeS[i+1]-timeS[i-1]
			if roomS > 1.5*stepS && roomS < 2.5*stepS && math.Abs(timeS[i]-timeS[i-1]) > 10*roomS {
				strays.Add(int(g.lines[i]))
				continue
			}
		}
		kept = append(kept, i)
	}
	if strays.Count > 0 {
		t.Notef(strays.First, "the time of this row is far from those of its neighbours, so it was left out%s",
			strays.Others())
		g.pick(kept)
	}
}

// sort mends rows that were written out of order. It must not mend a clock that was set back:
// that would fold two stretches of the run into one, and shorten the distance. Rows that are
// merely out of order fit into gaps; after a step of the clock they collide with others.
func (g *grid) sort(t *table.Table) error {
	rows := make([]int, len(g.timeS))
	for i := range rows {
		rows[i] = i
	}
	if slices.IsSortedFunc(g.timeS, func(a, b float64) int { return cmp.Compare(b, a) }) {
		slices.Reverse(rows)
		g.pick(rows)
		t.Notef(0, "the newest row comes first, so the rows were read from the last")
		return nil
	}
	var back table.Tally
	var fromS, toS float64
	var stepsS []float64
	for i := 1; i < len(rows); i++ {
		if stepS := g.timeS[i] - g.timeS[i-1]; stepS > 0 {
			stepsS = append(stepsS, stepS)
		} else if stepS < 0 {
			if back.Add(int(g.lines[i])); back.Count == 1 {
				fromS, toS = g.timeS[i-1], g.timeS[i]
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(g.timeS[a], g.timeS[b]) })
	if g.collide(rows, median(stepsS)) {
		return t.Errorf(back.First, "the time goes back by %.6g s, into rows with other values; "+
			"if the logger restarted or files were joined, split the file at this line", fromS-toS)
	}
	g.pick(rows)
	t.Notef(back.First, "the row is older than the one before it, and was put in its place%s", back.Others())
	return nil
}

// collide says whether sorting has brought rows that were apart closer than the logger writes them.
func (g *grid) collide(sorted []int, stepS float64) bool {
	for k := 1; k < len(sorted); k++ {
		a, b := sorted[k-1], sorted[k]
		if b != a+1 && g.timeS[b]-g.timeS[a] < 0.75*stepS && !g.same(a, b) {
			return true
		}
	}
	return false
}

// pick keeps the given rows, in that order.
func (g *grid) pick(rows []int) {
	g.lines, g.timeS = picked(g.lines, rows), picked(g.timeS, rows)
	for i, v := range g.values {
		if v != nil {
			g.values[i] = picked(v, rows)
		}
	}
}

func picked[T any](all []T, rows []int) []T {
	some := make([]T, len(rows))
	for k, i := range rows {
		some[k] = all[i]
	}
	return some
}

func median(values []float64) float64 {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
