package campaign

import (
	"maps"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/history"
)

// The paths of changes to the typed results begin with these.
const rowsPath, orderPath = "runs", "order"

// typedCells are the columns that enter a figure or a status.
type typedCells struct {
	SpeedKmh         *analysis.KmH      `toml:"speed_kmh"`
	DistanceM        *analysis.Metres   `toml:"distance_m"`
	FinalSpeedKmh    *analysis.KmH      `toml:"final_speed_kmh"`
	GradientPermille *analysis.Permille `toml:"gradient_permille"`
	StartM           *analysis.Metres   `toml:"start_m"`
	Direction        analysis.Direction `toml:"direction"`
	FillingTimeS     *analysis.Seconds  `toml:"filling_time_s"`
	EquivalentTimeS  *analysis.Seconds  `toml:"equivalent_time_s"`
	Invalid          string             `toml:"invalid"`
	Discarded        string             `toml:"discarded"`
	Series           string             `toml:"series"`
}

func rowOf(r analysis.Run) history.Tree {
	return history.TreeOf(typedCells{
		r.SpeedKmh, r.DistanceM, r.FinalSpeedKmh, r.GradientPermille, r.StartM, r.Direction,
		r.FillingTimeS, r.EquivalentTimeS, r.Invalid, r.Discarded, r.Series,
	})
}

func withRow(r analysis.Run, row history.Tree) analysis.Run {
	cell(row, "speed_kmh", &r.SpeedKmh)
	cell(row, "distance_m", &r.DistanceM)
	cell(row, "final_speed_kmh", &r.FinalSpeedKmh)
	cell(row, "gradient_permille", &r.GradientPermille)
	cell(row, "start_m", &r.StartM)
	cell(row, "filling_time_s", &r.FillingTimeS)
	cell(row, "equivalent_time_s", &r.EquivalentTimeS)
	direction, _ := row["direction"].(string)
	r.Direction = analysis.Direction(direction)
	r.Invalid, _ = row["invalid"].(string)
	r.Discarded, _ = row["discarded"].(string)
	r.Series, _ = row["series"].(string)
	return r
}

func cell[T ~float64](row history.Tree, column string, value **T) {
	*value = nil
	if number, given := row[column].(float64); given {
		*value = new(T(number))
	}
}

func indexOfTyped(runs []analysis.Run, key string) int {
	return slices.IndexFunc(runs, func(run analysis.Run) bool { return typedKey(run) == key })
}

// addTypedChanges holds the rows against what they said when they were first read.
func (b *basis) addTypedChanges(list *changeList) {
	places := map[string]int{}
	for i, run := range b.typed {
		places[typedKey(run)] = i
	}
	orders := map[string][]string{}
	// Rows that are new count as the record will have them.
	for _, first := range slices.Concat(b.record.Typed, b.unseen.Runs) {
		if first.Typed == "" {
			continue
		}
		d := history.Difference{Path: []string{rowsPath, first.Typed}, Old: first.Row}
		i, isThere := places[first.Typed]
		if !isThere {
			list.add(first.Typed, d)
			continue
		}
		d.New = rowOf(b.typed[i])
		for _, leaf := range d.Leaves() {
			list.add(first.Typed, leaf)
		}
		orders[b.typed[i].Series] = append(orders[b.typed[i].Series], first.Typed)
	}
	for _, series := range slices.Sorted(maps.Keys(orders)) {
		was := orders[series]
		is := slices.SortedFunc(slices.Values(was), func(a, b string) int { return places[a] - places[b] })
		// Only the rows that have moved count, so that a reason outlasts further ones.
		for len(was) > 0 && was[0] == is[0] {
			was, is = was[1:], is[1:]
		}
		for n := len(was) - 1; n >= 0 && was[n] == is[n]; n-- {
			was, is = was[:n], is[:n]
		}
		names := func(keys []string) (all []any) {
			for _, key := range keys {
				all = append(all, b.typed[places[key]].ID)
			}
			return all
		}
		for _, key := range was {
			list.add(key, history.Difference{Path: []string{orderPath, series}, Old: names(was), New: names(is)})
		}
	}
}

// typedBefore returns the typed runs with some changes taken back.
func (b *basis) typedBefore(undone []Change) []analysis.Run {
	runs := slices.Clone(b.typed)
	for _, c := range undone {
		if c.Path[0] == orderPath {
			reorder(runs, c.Runs)
		}
	}
	for _, c := range undone {
		if c.Path[0] != rowsPath {
			continue
		}
		key := c.Path[1]
		if i := indexOfTyped(runs, key); i >= 0 {
			runs[i] = withRow(runs[i], history.With(rowOf(runs[i]), c.Path[2:], c.was[key]))
			continue
		}
		row, _ := c.was[key].(history.Tree)
		run := withRow(analysis.Run{Source: "typed", Origin: key}, row)
		run.ID = strings.TrimPrefix(key, run.Series+"/")
		runs = slices.Insert(runs, b.placeOfRemoved(runs, key), run)
	}
	return runs
}

// reorder gives the places that some runs have to those runs in another order.
func reorder(runs []analysis.Run, keys []string) {
	var places []int
	var moved []analysis.Run
	for _, key := range keys {
		i := indexOfTyped(runs, key)
		places, moved = append(places, i), append(moved, runs[i])
	}
	slices.Sort(places)
	for k, i := range places {
		runs[i] = moved[k]
	}
}

// placeOfRemoved is just after the last of the rows that came before it.
func (b *basis) placeOfRemoved(runs []analysis.Run, key string) (place int) {
	for _, first := range b.record.Typed {
		if first.Typed == key {
			break
		}
		place = max(place, indexOfTyped(runs, first.Typed)+1)
	}
	return place
}
