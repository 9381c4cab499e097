package tabular

import (
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
)

// grid holds a table's numbers, by column. Columns that are not read are nil.
type grid struct {
	lines  []int32
	timeS  []float64
	values [][]float64
}

// group is a time and the channels that go with it. Most tables are one group.
type group struct {
	grid
	timer *timer
	// read lists the columns that become channels.
	read []int
	// damaged counts the rows left out.
	damaged    table.Tally
	firstFault error
}

// groupsOf gives each channel the time to its left, or to its right where the table's numbers end
// with a time and begin with something to measure on.
func groupsOf(t *table.Table, timers []*timer, assigned []channels.Channel) []*group {
	var groups []*group
	for _, tm := range timers {
		groups = append(groups, &group{timer: tm, grid: grid{values: make([][]float64, len(t.Columns))}})
	}
	isAnalysed := func(c channels.Channel) bool { return c.Analysed }
	timeFollows := len(timers) > 1 && slices.ContainsFunc(assigned[:timers[0].main()], isAnalysed) &&
		!hasNumbersAfter(t, timers[len(timers)-1].main())
	for i, c := range assigned {
		before := slices.IndexFunc(timers, func(tm *timer) bool { return tm.main() > i })
		if before < 0 {
			before = len(timers)
		}
		if !timeFollows || before > 0 && timers[before-1].main() == i {
			before = max(0, before-1)
		}
		before = min(before, len(timers)-1)
		if c.Name != "" {
			groups[before].read = append(groups[before].read, i)
		}
	}
	if len(groups) > 1 {
		noteGroups(t, groups, assigned)
	}
	return slices.DeleteFunc(groups, func(g *group) bool { return len(g.read) == 0 && len(timers) > 1 })
}

func hasNumbersAfter(t *table.Table, column int) bool {
	for i := column + 1; i < len(t.Columns); i++ {
		if surveyColumn(t, i).role == number {
			return true
		}
	}
	return false
}

func noteGroups(t *table.Table, groups []*group, assigned []channels.Channel) {
	for _, g := range groups {
		var names []string
		for _, i := range g.read {
			if assigned[i].Analysed {
				names = append(names, assigned[i].Name)
			}
		}
		if len(names) > 0 {
			t.Notef(t.HeaderLine, "%s is the time of %s", t.Title(g.timer.main()), strings.Join(names, ", "))
		}
	}
}

func (g *group) makeRoom(rows int) {
	g.lines, g.timeS = table.Room[int32](rows), table.Room[float64](rows)
	for _, i := range g.read {
		g.values[i] = table.Room[float64](rows)
	}
}

func (g *group) add(line int, timeS float64, cells []float64) {
	g.lines, g.timeS = append(g.lines, int32(line)), append(g.timeS, timeS)
	for _, i := range g.read {
		g.values[i] = append(g.values[i], cells[i])
	}
}

// isAbsent says that a row has nothing of a group, as where it has fewer samples than another.
func (g *group) isAbsent(row *table.Row) bool {
	isFilled := func(i int) bool { return !table.IsUnknown(row.Cell(i)) }
	return !isFilled(g.timer.main()) && !slices.ContainsFunc(g.read, isFilled)
}

// goesOn says whether a time is about one step after the group's last.
func (g *group) goesOn(timeS float64) bool {
	n := len(g.timeS)
	if n < 2 {
		return true
	}
	usualS := (g.timeS[n-1] - g.timeS[0]) / float64(n-1)
	return timeS >= g.timeS[n-1] && timeS-g.timeS[n-1] < 3*usualS
}

// dropPadding leaves out the rows of zeros with which a short group was filled up.
func (g *group) dropPadding(t *table.Table) {
	isPadding := func(k int) bool {
		return g.timeS[k] == 0 && !slices.ContainsFunc(g.read, func(i int) bool { return math.Abs(g.values[i][k]) > 0 })
	}
	n := len(g.timeS)
	for n > 1 && isPadding(n-1) {
		n--
	}
	if n == len(g.timeS) || g.timeS[n-1] <= 0 {
		return
	}
	t.Notef(int(g.lines[n]), "%s and its channels are 0 from here to the end, and were left out",
		t.Title(g.timer.main()))
	g.lines, g.timeS = g.lines[:n], g.timeS[:n]
	for _, i := range g.read {
		g.values[i] = g.values[i][:n]
	}
}

// noteApart tells of a group that has no time in common with the first.
func noteApart(t *table.Table, groups []*group) {
	first := groups[0]
	for _, g := range groups[1:] {
		if g.timeS[0] > first.timeS[len(first.timeS)-1] || g.timeS[len(g.timeS)-1] < first.timeS[0] {
			t.Notef(t.HeaderLine, "%s and %s have no time in common; "+
				"if they are two clocks, save each with its channels as a file, and join those with --with and --offset-s",
				t.Title(first.timer.main()), t.Title(g.timer.main()))
		}
	}
}
