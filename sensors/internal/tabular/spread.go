package tabular

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/slipbrake/slipbrake/internal/table"
)

// tick is the rows that share one reading of a coarse clock.
type tick struct {
	timeS       float64
	first, rows int
}

// spread times rows that come faster than their clock counts, such as ten to each whole second.
func (g *grid) spread(t *table.Table) error {
	var ticks []tick
	for i, timeS := range g.timeS {
		if i == 0 || timeS != g.timeS[i-1] {
			ticks = append(ticks, tick{timeS: timeS, first: i})
		}
		ticks[len(ticks)-1].rows++
	}
	var stepsS, counts []float64
	for k := 1; k < len(ticks); k++ {
		stepsS, counts = append(stepsS, ticks[k].timeS-ticks[k-1].timeS), append(counts, float64(ticks[k].rows))
	}
	if len(ticks) < 4 || median(stepsS) > 1.001 {
		return t.Errorf(int(g.lines[0]), "too many rows share each time to tell when each was taken; "+
			"save the times with their seconds and decimals, or give the rate, as in --map time_s=100Hz")
	}
	tickS, usual := median(stepsS), median(counts)
	isFull := func(k int) bool { return math.Abs(float64(ticks[k].rows)-usual) <= max(1, usual/20) }
	follows := func(k int) bool { return k > 0 && k < len(ticks) && stepsS[k-1] < 1.5*tickS }

	// A stretch is a series of full ticks. The logger's start and stop may each add part of one.
	var kept []int
	for from, to := 0, 0; from < len(ticks); from = max(to, from+1) {
		if to = from + 1; !isFull(from) && (follows(from) || float64(ticks[from].rows) > usual) {
			continue
		}
		for follows(to) && isFull(to) {
			to++
		}
		if follows(to) && !follows(to+1) && float64(ticks[to].rows) < usual {
			to++
		}
		if to-from < 3 {
			continue
		}
		g.spreadStretch(ticks[from:to], tickS)
		for i := ticks[from].first; i < ticks[to-1].first+ticks[to-1].rows; i++ {
			if len(kept) == 0 || g.timeS[i] > g.timeS[kept[len(kept)-1]] {
				kept = append(kept, i)
			}
		}
	}
	return g.keepSpread(t, kept, tickS, usual)
}

func (g *grid) keepSpread(t *table.Table, kept []int, tickS, usual float64) error {
	var lost table.Tally
	for i, k := 0, 0; i < len(g.timeS); i++ {
		if k < len(kept) && kept[k] == i {
			k++
		} else {
			lost.Add(int(g.lines[i]))
		}
	}
	if 5*lost.Count > len(g.timeS) {
		return t.Errorf(lost.First, "rows share their times, and come too unevenly to tell when each was taken; "+
			"save the times with more decimals")
	}
	t.Notef(0, "the time counts in steps of %.3g s with about %.0f rows to each, so the rows were spaced evenly",
		tickS, usual)
	if lost.Count > 0 {
		t.Notef(lost.First, "too few or too many rows share this time to tell when each was taken, "+
			"so the row was left out%s", lost.Others())
		g.pick(kept)
	}
	return nil
}

// spreadStretch gives the rows one steady rate if that fits every tick, and else a rate for each.
func (g *grid) spreadStretch(ticks []tick, tickS float64) {
	// Only from the second tick on is the first row known to come just after the clock stepped.
	originS := ticks[1].timeS
	var firsts, startsS []float64
	for _, k := range ticks[1:] {
		firsts, startsS = append(firsts, float64(k.first-ticks[1].first)), append(startsS, k.timeS-originS)
	}
	offsetS, periodS := stat.LinearRegression(firsts, startsS, nil, false)
	steady := true
	for k := range firsts {
		steady = steady && math.Abs(offsetS+periodS*firsts[k]-startsS[k]) <= 0.75*periodS
	}
	for n, k := range ticks {
		for j := range k.rows {
			var sinceS float64
			switch {
			case steady:
				sinceS = offsetS + periodS*float64(k.first+j-ticks[1].first)
			case n == 0:
				sinceS = -min(periodS, tickS/float64(k.rows)) * float64(k.rows-j)
			case n == len(ticks)-1:
				sinceS = k.timeS - originS + min(periodS, tickS/float64(k.rows))*float64(j)
			default:
				sinceS = k.timeS - originS + (ticks[n+1].timeS-k.timeS)*float64(j)/float64(k.rows)
			}
			g.timeS[k.first+j] = originS + math.Round(sinceS*1e9)/1e9
		}
	}
}
