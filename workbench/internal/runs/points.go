package runs

import (
	"math"
	"sort"

	"github.com/slipbrake/slipbrake/workbench/internal/curves"
)

// point is a sample on a chart.
type point struct {
	x, y     float64
	afterGap bool
}

// points have an x that never falls.
type points []point

const (
	// columns is about the pixels across a large chart, and coarseColumns serves what is out of sight.
	columns, coarseColumns = 1500, 200
	// fewPoints are sent as they are.
	fewPoints = 4 * columns
)

func (all points) index(x float64) int {
	return sort.Search(len(all), func(i int) bool { return all[i].x >= x })
}

// thinned keeps real samples only: the highest and the lowest of each column, those at a gap, and those
// between which a cursor stands. A window that holds few keeps them all.
func (all points) thinned(window *[2]float64, cursors []float64) points {
	if len(all) <= fewPoints {
		return all
	}
	first, end := 0, len(all)
	if window != nil {
		first = max(0, all.index(window[0])-1)
		end = max(first, min(len(all), all.index(window[1])+1))
	}
	keep := make([]bool, len(all))
	all[:first].keepPeaks(keep[:first], coarseColumns)
	all[end:].keepPeaks(keep[end:], coarseColumns)
	all[first:end].keepPeaks(keep[first:end], columns)
	for _, x := range cursors {
		i := all.index(x)
		keep[max(0, i-1)], keep[min(i, len(all)-1)] = true, true
	}
	var kept points
	for i, p := range all {
		atGap := p.afterGap || i+1 < len(all) && all[i+1].afterGap
		if keep[i] || atGap || i >= first && i < end && end-first <= fewPoints {
			kept = append(kept, p)
		}
	}
	return kept
}

func (all points) keepPeaks(keep []bool, count float64) {
	if len(all) == 0 {
		return
	}
	last := len(all) - 1
	keep[0], keep[last] = true, true
	width := (all[last].x - all[0].x) / count
	for i := 0; i <= last; {
		low, high, untilX := i, i, all[i].x+width
		for i++; i <= last && all[i].x <= untilX; i++ {
			if all[i].y < all[low].y {
				low = i
			}
			if all[i].y > all[high].y {
				high = i
			}
		}
		keep[low], keep[high] = true, true
	}
}

func (all points) curve(name string) curves.Curve {
	c := curves.Curve{Name: name}
	add := func(x float64, y *float64) { c.X, c.Y = append(c.X, math.Round(x*1e5)/1e5), append(c.Y, y) }
	for i, p := range all {
		if p.afterGap && i > 0 {
			add((all[i-1].x+p.x)/2, nil)
		}
		add(p.x, &all[i].y)
	}
	return c
}
