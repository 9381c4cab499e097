package campaign

import (
	"bytes"
	"encoding/csv"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"
)

const typedSettings = `format = 1
id = "t"
vehicle = {kind = "bogie-wagon", max_speed_kmh = 120, brake = "K"}
load = [{id = "l", mass_t = 58}]
series = [{id = "s", load = "l", speed_kmh = 120}]
`

// typedCampaign has no table if the content is empty.
func typedCampaign(t *testing.T, name, content string) (f *Folder, path string) {
	t.Helper()
	dir := filepath.Dir(typedFile(t, SettingsFile, typedSettings))
	path = filepath.Join(dir, name)
	if content != "" {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return &Folder{dir: dir}, path
}

func typedResultsOf(t *testing.T, f *Folder) *TypedResults {
	t.Helper()
	results, err := f.TypedResults()
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func plainRow(more ...string) TypedRow {
	row := TypedRow{"series": "s", "speed_kmh": "118.8", "distance_m": "702.125"}
	for i := 0; i < len(more); i += 2 {
		row[more[i]] = more[i+1]
	}
	return row
}

func TestRowsAreAddedInTheTablesOwnWayAndTheRestIsKept(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().
		String("run\tseries\tspeed_kmh\tdistance_m\r\n1\ts\t120\t700\r\n")
	for _, c := range []struct {
		before string
		row    TypedRow
		after  string
	}{
		{"", plainRow(), "\ufeffrun,series,speed_kmh,distance_m,gradient_permille\n1,s,118.8,702.1250,\n"},
		{
			"# day 1\nrun,series,speed_kmh,distance_m,driver\n7,s,120,700,Ann", plainRow("note", `wet, "slightly"`),
			"# day 1\nrun,series,speed_kmh,distance_m,driver,note\n7,s,120,700,Ann\n" +
				`8,s,118.8,702.1250,,"wet, ""slightly"""` + "\n",
		},
		{
			"Versuch;Reihe;v [m/s];Bremsweg [m];g\xfcltig\r\n1;s;33,3;700,5;ja\r\n", plainRow(),
			"\ufeffVersuch;Reihe;v [m/s];Bremsweg [m];gültig\r\n1;s;33,3;700,5;ja\r\n2;s;33;702,1250;yes\r\n",
		},
		{
			"series;speed_kmh;distance_m\ns;120;700\nseries;speed_kmh;distance_m\n", plainRow("gradient_permille", "-0.8"),
			"series;speed_kmh;distance_m;gradient_permille\ns;120;700\n" +
				"series;speed_kmh;distance_m;gradient_permille\ns;118,8;702,1250;-0,8\n",
		},
		{utf16, plainRow(), "run\tseries\tspeed_kmh\tdistance_m\r\n1\ts\t120\t700\r\n2\ts\t118.8\t702.1250\r\n"},
	} {
		f, path := typedCampaign(t, "runs.csv", c.before)
		if err := typedResultsOf(t, f).Add([]TypedRow{c.row}); err != nil {
			t.Errorf("%q: %v", c.before, err)
		}
		if got, _ := os.ReadFile(path); string(got) != c.after {
			t.Errorf("%q became\n%q, want\n%q", c.before, got, c.after)
		}
	}
}

func TestAnyTextComesBackAndIsNoFormula(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		note := rapid.StringMatching(`[=+@"#a-][ =+@,;|"'é1a-]{0,8}[a1"]`).Draw(r, "note")
		f, path := typedCampaign(t, "runs.csv", "")
		if err := typedResultsOf(t, f).Add([]TypedRow{plainRow("note", note)}); err != nil {
			r.Fatal(err)
		}
		if got := typedResultsOf(t, f).runs[0].Conditions.Note; got != note {
			r.Fatalf("read %q", got)
		}
		data, _ := os.ReadFile(path)
		records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
		if err != nil || strings.ContainsAny(records[1][5][:1], "=+-@") {
			r.Fatalf("%q: %v", data, err)
		}
	})
}

func TestEachFaultLiesAtItsCell(t *testing.T) {
	f, path := typedCampaign(t, "runs.csv", "run,series,speed_kmh,distance_m\n1,s,120,700\n")
	for want, row := range map[string]TypedRow{
		"run": plainRow("run", "1"), "series": plainRow("series", "other"), "speed_kmh": plainRow("speed_kmh", ""),
		"distance_m": plainRow("distance_m", "70.2"), "gradient_permille": plainRow("gradient_permille", "NaN"),
		"rail": plainRow("rail", "icy"), "invalid": plainRow("invalid", "no"), "": plainRow("run", "# two"),
	} {
		rows := []TypedRow{plainRow(), row}
		_, faults := typedResultsOf(t, f).Check(rows)
		if len(faults) != 1 || faults[0].Row != 1 || faults[0].Column != want {
			t.Errorf("%v: %v, want a fault at %q", row, faults, want)
		}
		if typedResultsOf(t, f).Add(rows) == nil {
			t.Errorf("%v was saved", row)
		}
	}
	if data, _ := os.ReadFile(path); bytes.Count(data, []byte("\n")) != 2 {
		t.Errorf("the table is now %q", data)
	}
}

func TestATableThatHasChangedMeanwhileIsLeftAsItIs(t *testing.T) {
	f, path := typedCampaign(t, "runs.csv", "")
	seen := typedResultsOf(t, f)
	const theirs = "run,series,speed_kmh,distance_m\n1,s,120,700\n"
	if err := os.WriteFile(path, []byte(theirs), 0o600); err != nil {
		t.Fatal(err)
	}
	err := seen.Add([]TypedRow{plainRow()})
	if data, _ := os.ReadFile(path); !errors.Is(err, ErrTypedChanged) || string(data) != theirs {
		t.Errorf("%v, and the table is %q", err, data)
	}
}

func TestAWorkbookOfResultsIsNeverWritten(t *testing.T) {
	book := excelize.NewFile()
	err := errors.Join(book.SetSheetRow("Sheet1", "A1", &[]any{"series", "speed_kmh", "distance_m"}),
		book.SetSheetRow("Sheet1", "A2", &[]any{"s", 120, 700}))
	content, errSaving := book.WriteToBuffer()
	if err != nil || errSaving != nil {
		t.Fatal(err, errSaving)
	}
	f, path := typedCampaign(t, "runs.xlsx", content.String())
	err = typedResultsOf(t, f).Add([]TypedRow{plainRow()})
	data, _ := os.ReadFile(path)
	if err == nil || !strings.Contains(err.Error(), "runs.xlsx") || string(data) != content.String() {
		t.Errorf("got %v", err)
	}
}

func TestPastedCellsAreReadAsTheSpreadsheetMeantThem(t *testing.T) {
	two := func(speed, distance string) TypedRow { return TypedRow{"speed_kmh": speed, "distance_m": distance} }
	long := []TypedRow{two("160.5", "1234.5")}
	for content, want := range map[string][]TypedRow{
		"160.5\t1,234.5\r\n":    long,
		"160,5\t1.234,5\r\n":    long,
		"160,5\t1\u202f234,5\n": long,
		"160.5\t1'234.5\n":      long,
		"160,5;1234,5":          long,
		"160.5,1234.5":          long,
		"Distance (km)\tVitesse (km/h)\n1,2345\t160,5\nMoyenne\t160,5\n": long,
		"Bremsweg [ft]\tv [m/s]\n2000\t30\n7o0\t30\n":                    {two("108", "609.6"), two("108", "7o0 ft")},
		"160\t1.234\n":     {two("160", "1.234")},
		"120,5\n\n121,5\n": {{"speed_kmh": "120.5"}, {"speed_kmh": ""}, {"speed_kmh": "121.5"}},
		"v km/h\ts m\tgültig\n120\t700\tnein\n": {
			{"speed_kmh": "120", "distance_m": "700", "invalid": "marked as not valid, with no reason given"},
		},
	} {
		got, _, err := PastedRows("pasted", content, []string{"speed_kmh", "distance_m"})
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%q: %v\n%s", content, err, diff)
		}
	}
	for content, want := range map[string]string{"Speed\tDistance\n120\t700\n": "unit", "1\t120\t700\n": "more cells"} {
		_, _, err := PastedRows("pasted", content, []string{"speed_kmh", "distance_m"})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", content, err)
		}
	}
}

func TestAFirstRowOfWordsAndFiguresIsNoHeader(t *testing.T) {
	rows, _, err := PastedRows("pasted", "Test 1\tSerie A\t120\t700\nTest 2\tSerie A\t121\t710\n", typedColumns)
	if err != nil || len(rows) != 2 || rows[0]["run"] != "Test 1" {
		t.Errorf("%v, %v", rows, err)
	}
}
