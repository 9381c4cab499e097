package calc

import (
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// findColumns gives each column of a train its field.
func (t *trainTable) findColumns() error {
	t.fields = map[string]table.Field{}
	for i, l := range t.Columns {
		name := columnOf(l)
		first, isTaken := t.fields[name]
		switch {
		case name == "", isTaken && (name == "vehicle" || name == "number"):
			continue
		case isTaken:
			return t.Errorf(t.HeaderLine, "%s and %s could each be %s; rename one%s", t.Title(first.Column),
				t.Title(i), name, "")
		}
		t.fields[name] = table.Field{Column: i, Factor: 1}
		if isMass(name) {
			t.setUnit(name, "t")
		}
		if isMass(name) && (slices.Contains(table.Words(l.Header), "kg") || strings.EqualFold(l.Unit, "kg")) {
			t.setUnit(name, "kg")
		}
	}
	if numbered, isNumbered := t.fields["number"]; isNumbered && !t.has("vehicle") {
		t.fields["vehicle"] = numbered
	}
	for _, name := range []string{"vehicle", "mass_t", "braked_mass_t"} {
		if !t.has(name) && (name != "braked_mass_t" || !t.has("loaded_braked_t")) {
			return t.Errorf(t.HeaderLine, "there is no %s among the columns %s; %s",
				name, table.List(t.Columns), words.Say("head a column %s", name))
		}
	}
	t.unused = t.NoteUnused(t.fields)
	return t.checkUnused()
}

func isMass(column string) bool { return strings.HasSuffix(column, "_t") }

// setUnit also lets a cell name the unit, as in "68 t".
func (t *trainTable) setUnit(name, unit string) {
	column := t.fields[name].Column
	t.fields[name] = table.Field{Column: column, Factor: massFactor(unit)}
	t.Columns[column].Unit = strings.Join(table.Words(unit), "")
}

// checkUnused refuses a column that was probably meant to count. Passing over it could count an isolated brake.
func (t *trainTable) checkUnused() error {
	for _, i := range t.unused {
		for _, name := range slices.Sorted(maps.Values(columnsBySense)) {
			isNear := levenshtein.ComputeDistance(strings.ToLower(t.Columns[i].Header), name) <= 2
			if isNear && len(name) > len("number") && !t.has(name) {
				return t.Errorf(t.HeaderLine, "%s may be meant as %s; head it so, or else give it a name less like that",
					t.Title(i), name)
			}
		}
	}
	return nil
}

// takeUnits says whether a row holds only units of mass, and takes them.
func (t *trainTable) takeUnits(row *table.Row) bool {
	if massFactor(t.cell(row, "mass_t")) == 0 || strings.ContainsAny(strings.Join(row.Cells, ""), "0123456789") {
		return false
	}
	for name := range t.fields {
		if unit := t.cell(row, name); isMass(name) && massFactor(unit) != 0 {
			t.setUnit(name, unit)
		}
	}
	return true
}

func (t *trainTable) has(name string) bool {
	_, found := t.fields[name]
	return found
}

func (t *trainTable) cell(row *table.Row, name string) string {
	if !t.has(name) {
		return ""
	}
	return row.Cell(t.fields[name].Column)
}
