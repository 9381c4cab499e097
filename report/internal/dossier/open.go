package dossier

import (
	"reflect"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// OpenErrors are the errors that no check excludes, in the series that Title names.
type OpenErrors struct {
	Title string
	Table
}

// OpenErrorsMethod explains them.
func (t Texts) OpenErrorsMethod() string {
	return t.Text("The checks of the valid runs do not exclude the errors below. Each is in the uncertainty only " +
		"as far as the stated limit allows for it, which the laboratory must make sure of. " +
		"One that is not covered may move the result by more than U.")
}

// OpenErrors has a table for each series that has a valid run. Series that have the same one share it.
func (t Texts) OpenErrors() (all []OpenErrors) {
	open := t.e.OpenErrors(t.e.Dossier.Accuracy)
	var sharing [][]string
	for _, s := range t.e.Series {
		table := t.newTable("Error", "In runs", "Cover")
		for _, o := range open {
			if o.Series != s.ID {
				continue
			}
			runs := runList(o.Runs)
			if len(o.Runs) == s.Valid {
				runs = t.Text("all valid ones")
			}
			table.add(plain(t.Text(o.Message)), plain(runs), t.cover(o))
		}
		if s.Valid == 0 {
			continue
		}
		if len(table.Rows) == 0 {
			table.add(plain(t.Text("None of those that the program knows")), plain("–"), plain("–"))
		}
		i := slices.IndexFunc(all, func(other OpenErrors) bool { return reflect.DeepEqual(other.Table, table) })
		if i < 0 {
			i, all, sharing = len(all), append(all, OpenErrors{Table: table}), append(sharing, nil)
		}
		sharing[i] = append(sharing[i], words.Short(s.ID, 40))
		all[i].Title = t.Textf("Errors that remain open in series %s", strings.Join(sharing[i], ", "))
	}
	return all
}

func (t Texts) cover(o analysis.OpenError) Cell {
	switch {
	case o.Term == "":
		return Cell{t.Text("NOT COVERED"), true}
	case o.Limit == nil:
		return Cell{t.Textf("NOT COVERED: no limit is given for “%s”", t.Source(o.Term)), true}
	}
	return plain(t.Textf("Must lie within the limit of “%s”, ±\u00a0%g\u00a0%s", t.Source(o.Term), *o.Limit, o.Unit))
}
