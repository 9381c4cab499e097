package campaign

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/internal/setting"
)

// Change is a setting, or a typed result, that is no longer what it was when some runs arose.
// It is one however often, and by whatever means, it was changed.
type Change struct {
	// Path names an entry of a list by its name: "load", "laden", "mass_t". That of a typed result begins
	// with "runs" and its key, and that of their order in a series with "order".
	Path []string `json:"path"`
	// Old and New are nil where there was or is no value. Old is that of the earliest of the Runs.
	Old any `json:"old"`
	New any `json:"new"`
	// Runs are the keys of those that it bears on.
	Runs []string `json:"runs"`
	// Between has the further values that some of those runs arose under.
	Between []Earlier `json:"between,omitempty"`
	// Reasons are in the order given. LacksReason says that they do not lead all the way from old to new.
	Reasons     []Reason `json:"reasons"`
	LacksReason bool     `json:"lacks_reason"`
	// Effect is nil until [Evaluation.Audit] has worked it out.
	Effect *Effect `json:"effect,omitempty"`

	// was has the value of each of the Runs.
	was map[string]any
	// unasked says that a form saved some of it without asking why, since nothing moved.
	unasked bool
}

// Earlier is a value, with the runs that arose under it.
type Earlier struct {
	Value any      `json:"value"`
	Runs  []string `json:"runs"`
}

// Name is what a command calls it.
func (c Change) Name() string { return strings.Join(c.Path, ".") }

// Olds returns every earlier value, in the order of their runs.
func (c Change) Olds() []Earlier {
	first := Earlier{c.Old, slices.DeleteFunc(slices.Clone(c.Runs), func(key string) bool {
		return slices.ContainsFunc(c.Between, func(other Earlier) bool { return slices.Contains(other.Runs, key) })
	})}
	return append([]Earlier{first}, c.Between...)
}

// changeList gathers the differences of each run into one change for each setting.
type changeList []Change

func (list *changeList) add(key string, d history.Difference) {
	i := slices.IndexFunc(*list, func(c Change) bool { return slices.Equal(c.Path, d.Path) })
	old := shown(d.Path, d.Old)
	if i < 0 {
		i = len(*list)
		*list = append(*list, Change{Path: d.Path, Old: old, New: shown(d.Path, d.New), was: map[string]any{}})
	}
	c := &(*list)[i]
	c.Runs, c.was[key] = append(c.Runs, key), d.Old
	if reflect.DeepEqual(old, c.Old) {
		return
	}
	k := slices.IndexFunc(c.Between, func(e Earlier) bool { return reflect.DeepEqual(e.Value, old) })
	if k < 0 {
		k, c.Between = len(c.Between), append(c.Between, Earlier{Value: old})
	}
	c.Between[k].Runs = append(c.Between[k].Runs, key)
}

// shown gives a key that is left out its default, so that writing the default down is no change.
func shown(path []string, value any) any {
	key := described().At(path...)
	// Two protocols may have a key of one name.
	if value != nil || key.Default == "" || path[0] == "logger" && key.When != nil {
		return history.Bare(value)
	}
	number, err := strconv.ParseFloat(key.Default, 64)
	switch {
	case key.Kind == setting.Flag:
		return key.Default == "true"
	case err == nil && key.Kind != setting.Text:
		return number
	}
	return key.Default
}

func isSame(path []string, a, b any) bool { return reflect.DeepEqual(shown(path, a), shown(path, b)) }

// findChanges measures nothing, so that a verdict does not wait for it.
func (e *Evaluation) findChanges(edits []Edit) {
	b := e.basis
	b.recall(edits)
	results := map[string]analysis.RunResult{}
	for _, run := range e.Runs() {
		results[e.Key(run.Run)] = run
	}
	var list changeList
	for _, p := range b.pasts {
		for _, d := range p.differences {
			if b.bearsOn(d, p, results[p.key]) {
				list.add(p.key, d)
			}
		}
	}
	slices.SortStableFunc(list, func(a, b Change) int { return slices.Compare(a.Path, b.Path) })
	b.addTypedChanges(&list)
	for i := range list {
		b.findReasons(&list[i], edits)
	}
	e.Changes = list
	e.warnOfChanges()
	e.warnOfMovedTriggers()
	e.warnOfMovedImports()
}

// isDeclared says that a path is of what a laboratory may well fill in after the runs.
func isDeclared(path []string) bool {
	return slices.Contains([]string{"conditions", "instrument", "uncertainty"}, path[0])
}

// bearsOn says whether a difference concerns a run, which has this result now.
func (b *basis) bearsOn(d history.Difference, p past, run analysis.RunResult) bool {
	list, last := d.Path[0], d.Path[len(d.Path)-1]
	isOwnSeries := func(name string) bool { return name == run.Series || name == p.series }
	switch {
	case list == "logger":
		return true
	case isDelay(d.Path):
		return run.Stop != nil
	case list == "series" && isOwnSeries(d.Path[1]):
		return true
	// Nothing else decides whether a stop is a test.
	case run.Status == analysis.Discarded:
		return false
	case isDeclared(d.Path):
		return d.Old != nil
	case list == "series" || list == "load":
		// Striking a test from the plan can complete a campaign. Planning a further one is no change.
		if history.IsEntry(d.Path) {
			return d.New == nil
		}
		series := cmp.Or(run.Series, p.series)
		return list == "load" && (history.At(b.now, "series", series, "load") == d.Path[1] ||
			history.At(p.settings, "series", series, "load") == d.Path[1])
	case list == "track" && last != "straight":
		return run.GradientSource != "run"
	}
	return true
}
