package campaign

import (
	"path/filepath"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	typedNumbering = "id no nr n number numero nummer name nom"
	typedMeasured  = "measured meas actual mesure mesuree reelle gemessen gemessene gemessener mess ist "
	typedReason    = "reason raison motif grund"
)

var typedGradient = table.Term{
	Target: "gradient_permille", Names: "gradient grade slope incline pente declivite neigung steigung langsneigung streckenneigung",
	Symbols: "i", Qualifiers: "mean average track moyenne voie mittlere",
}

var typedTerms = []table.Term{
	{Target: "series", Names: "series serie reihe versuchsreihe messreihe", Qualifiers: typedNumbering + " test essai essais"},
	{Target: "run", Names: "run test trial essai versuch lauf fahrt messung versuchsnummer id no nr n number numero nummer", Qualifiers: "name lfd"},
	{
		Target: "speed_kmh", Names: "speed velocity vitesse geschwindigkeit ausgangsgeschwindigkeit bremsausgangsgeschwindigkeit anfangsgeschwindigkeit",
		Symbols: "v vmeas", Qualifiers: typedMeasured + "initial initiale start entry",
	},
	{
		Target: "distance_m", Names: "distance dist bremsweg anhalteweg weg",
		Symbols: "s smeas", Qualifiers: typedMeasured + "braking brake stopping stop arret freinage",
	},
	typedGradient,
	{Target: "final_speed_kmh", Names: "finalspeed endgeschwindigkeit"},
	{Target: "filling_time_s", Names: "filling fill fillingtime remplissage fullzeit fuellzeit bremszylinderfullzeit", Symbols: "ts", Qualifiers: "time temps duree cylinder"},
	{Target: "equivalent_time_s", Names: "equivalent aquivalente aequivalente ersatzzeit", Symbols: "te", Qualifiers: "time response temps reponse zeit ansprechzeit"},
	{Target: "start_m", Names: "start depart debut startpunkt startposition", Qualifiers: "position point"},
	{Target: "direction", Names: "direction sens richtung fahrtrichtung", Qualifiers: "travel marche"},
	{Target: "invalid", Names: "invalid invalide nonvalable nonvalide ungultig ungueltig", Qualifiers: typedReason},
	{Target: "discarded", Names: "discarded discard ecarte verworfen", Qualifiers: typedReason},
	{Target: "valid", Names: "valid valide valable gultig gueltig"},
}

// typedTable is a table of results that were measured by other means.
type typedTable struct {
	*table.Table
	fields map[string]table.Field
}

// readTypedRuns reads runs.csv, runs.xlsx or, without needSeries, a bare table of one series.
func readTypedRuns(path string, maps []string, needSeries bool) (runs []analysis.Run, notes []words.Message, err error) {
	data, err := table.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	t, err := typedOpen(filepath.Base(path), data, maps, needSeries)
	if err != nil {
		return nil, nil, err
	}
	return t.runs(needSeries)
}

func (t typedTable) runs(needSeries bool) (runs []analysis.Run, notes []words.Message, err error) {
	type key struct{ series, id string }
	lines, counts := map[key]int{}, map[string]int{}
	for row := range t.Rows() {
		if why := t.noRun(row); !why.IsZero() {
			t.Notef(row.Line, "%s, and was left out", why)
			continue
		}
		next, err := t.read(row)
		if err != nil {
			return nil, nil, err
		}
		if needSeries && next.Series == "" && next.Discarded == "" {
			return nil, nil, t.Errorf(row.Line, "the series is empty; give the id of a [[series]] on every row")
		}
		if counts[next.Series]++; !t.has("run") {
			next.ID = strconv.Itoa(counts[next.Series])
		} else if next.ID == "" {
			return nil, nil, t.Errorf(row.Line, "the run has no name; give it one, or delete the row if it is no run")
		}
		if line, twice := lines[key{next.Series, next.ID}]; twice {
			return nil, nil, t.Errorf(row.Line, "run %s is also at %s; give each run of a series its own name, or delete the copy", table.Quote(next.ID), t.Place(line))
		}
		lines[key{next.Series, next.ID}] = row.Line
		runs = append(runs, next)
	}
	if len(runs) == 0 && !needSeries {
		return nil, nil, t.Errorf(t.HeaderLine, "there is no run below the header; give a row for each, such as 121.3,702.4,0.8")
	}
	return runs, t.Notes, nil
}

func typedOpen(name string, data []byte, maps []string, needSeries bool) (typedTable, error) {
	var t typedTable
	parsed, err := table.ParseMaps(maps)
	if err != nil {
		return t, err
	}
	if t.Table, err = table.Read(name, data, table.Known(typedTerms, parsed)); err != nil {
		return t, err
	}
	if t.fields, err = t.Fields(typedTerms, parsed, !needSeries); err != nil {
		return t, err
	}
	// A campaign may take its gradients from the track.
	needed := "gradient_permille"
	if needSeries {
		needed = "series"
	}
	for _, target := range []string{"speed_kmh", "distance_m", needed} {
		if t.has(target) {
			continue
		}
		cure := words.Say("head a column %s", target)
		if !needSeries {
			cure = words.Say("head a column %s, or give --map %[1]s=COLUMN:UNIT", target)
		}
		return t, t.Errorf(t.HeaderLine, "there is no %s among the columns %s; %s", target, table.List(t.Columns), cure)
	}
	t.findConditions()
	return t, t.checkUnused()
}

// checkUnused refuses a column that was probably meant to count. Passing over it would give a run
// the track's gradient for its own, or let in a run that was struck out.
func (t typedTable) checkUnused() error {
	for _, i := range t.NoteUnused(t.fields) {
		l := t.Columns[i]
		for _, term := range typedTerms {
			factor, err := l.Factor(term.Target)
			isGradient := term.Target == typedGradient.Target && err == nil && factor == 1
			isMisspelt := len(term.Target) > len("series") && levenshtein.ComputeDistance(strings.ToLower(l.Header), term.Target) <= 2
			if !t.has(term.Target) && (isGradient || isMisspelt) {
				return t.Errorf(t.HeaderLine, "%s may be meant as %s; head it so, or else give it a name less like that", t.Title(i), term.Target)
			}
		}
	}
	return nil
}

func (t typedTable) has(target string) bool {
	_, found := t.fields[target]
	return found
}

func (t typedTable) cell(row *table.Row, target string) string {
	if !t.has(target) {
		return ""
	}
	return row.Cell(t.fields[target].Column)
}

const typedSummaries = "mean average avg total totals sum sigma σ sd std stdev stddev standarddeviation min max minimum maximum median count " +
	"moyenne somme ecarttype mittel mittelwert durchschnitt summe gesamt standardabweichung"

// noRun says why a row is no run: people put means and remarks under their results.
func (t typedTable) noRun(row *table.Row) (why words.Message) {
	if remark, is := row.Remark(); is {
		return words.Say("%s is a remark", table.Quote(remark))
	}
	for i, cell := range row.Cells {
		if i > t.fields["distance_m"].Column && cell != t.cell(row, "run") || cell == t.cell(row, "series") && t.cell(row, "run") != "" {
			continue
		}
		if table.Listed(typedSummaries, strings.Join(table.Words(cell), "")) && !t.isNumbered(row) {
			return words.Say("the row %s sums up others", table.Quote(cell))
		}
	}
	return why
}

func (t typedTable) isNumbered(row *table.Row) bool {
	return strings.ContainsAny(t.cell(row, "run"), "0123456789")
}
