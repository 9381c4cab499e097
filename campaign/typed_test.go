package campaign

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	typedHeader = "run,series,speed_kmh,distance_m,gradient_permille\n"
	typedRows   = "1,laden,121.3,702.4,0.8\n2,laden,118.9,689.0,-1.2\n"
)

func typedFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func typedWantClean(t *testing.T, runs []analysis.Run, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, r := range runs {
		if r.SpeedKmh == nil || r.DistanceM == nil || r.GradientPermille == nil {
			t.Fatalf("incomplete run %+v", r)
		}
		got = append(got, fmt.Sprintf("%s,%s,%.9g,%.9g,%.9g%s%s", r.ID, r.Series, *r.SpeedKmh, *r.DistanceM, *r.GradientPermille, r.Invalid, r.Discarded))
	}
	if diff := cmp.Diff([]string{"1,laden,121.3,702.4,0.8", "2,laden,118.9,689,-1.2"}, got); diff != "" {
		t.Error(diff)
	}
}

func typedUntidy() map[string]string {
	continental := strings.NewReplacer(",", ";", ".", ",", "-", "−").Replace(typedRows)
	return map[string]string{
		"clean":       typedHeader + typedRows,
		"German":      "sep=;\nBremsversuche Wagen 4\n\nVersuch;Reihe;Geschwindigkeit [km/h];Bremsweg [m];Neigung [‰]\n" + continental + ";;;;\nMittelwert;;120,1;695,7;\n",
		"French":      "N\xb0 essai;S\xe9rie;Vitesse (km/h);Distance d'arr\xeat (m);D\xe9clivit\xe9 (mm/m)\r\n" + strings.ReplaceAll(continental, "−", "-"),
		"units row":   "Run,Series,V,S,i\n,,km/h,m,mm/m\n" + typedRows + "\nSigned on 21 December\n",
		"other units": "gradient (%),distance [km],speed [m/s],SERIES,Run\n0.08,0.7024,33.694444444,laden,1\n-0.12,0.689,33.027777778,laden,2\n",
		"unnumbered":  "series,nominal speed [km/h],measured speed [km/h],braking distance [m],gradient [mm/m]\nladen,120,121.3,702.4 m,+0.8\nladen,120,118.9,689,-1.2\n",
		"flags":       "run,series,speed_kmh,distance_m,gradient_permille,invalid,discarded,valid\n1,laden,121.3,702.4,0.8,no,-,yes\n2,laden,118.9,689,-1.2,FALSE,0,ja\n",
	}
}

func TestTypedUntidyTablesGiveTheCleanRuns(t *testing.T) {
	for name, content := range typedUntidy() {
		t.Run(name, func(t *testing.T) {
			runs, _, err := readTypedRuns(typedFile(t, "runs.csv", content), nil, true)
			typedWantClean(t, runs, err)
		})
	}
}

func TestTypedRunHoldsEveryColumn(t *testing.T) {
	runs, notes, err := readTypedRuns(typedFile(t, "runs.csv", "# first day\n"+
		"run,series,speed_kmh,distance_m,gradient_permille,filling_time_s,equivalent_time_s,start_m,direction,invalid,discarded,weather\n"+
		"A,laden,121.3,702.4,,4.4,2.2,12400,decreasing,,,dry\n"+
		"B,laden,120,,,,,,,\"wet rail, sanded\",\n"+
		"C,,40,95,0,,,,,,x\n"+
		"mean,,120.65,702.4\n"), nil, true)
	if err != nil {
		t.Fatal(err)
	}
	want := []analysis.Run{
		{
			ID: "A", Series: "laden", Source: "typed", Origin: "runs.csv line 3", SpeedKmh: new(analysis.KmH(121.3)), DistanceM: new(analysis.Metres(702.4)),
			FillingTimeS: new(analysis.Seconds(4.4)), EquivalentTimeS: new(analysis.Seconds(2.2)), StartM: new(analysis.Metres(12400)), Direction: analysis.Decreasing,
		},
		{ID: "B", Series: "laden", Source: "typed", Origin: "runs.csv line 4", SpeedKmh: new(analysis.KmH(120)), Invalid: "wet rail, sanded"},
		{
			ID: "C", Source: "typed", Origin: "runs.csv line 5", SpeedKmh: new(analysis.KmH(40)), DistanceM: new(analysis.Metres(95)),
			GradientPermille: new(analysis.Permille(0)), Discarded: "marked as discarded, with no reason given",
		},
	}
	wantNotes := []string{`runs.csv line 2: these columns are not used: "weather"`, `runs.csv line 6: the row "mean" sums up others, and was left out`}
	want[1].Grounds, want[2].Grounds = words.Verbatim(want[1].Invalid), words.Say("marked as %s, with no reason given", "discarded")
	for i := range want {
		want[i].Place = words.Say("%s line %d", "runs.csv", 3+i)
	}
	if diff := cmp.Diff(want, runs, cmpopts.EquateEmpty()) + cmp.Diff(wantNotes, words.Strings(notes)); diff != "" {
		t.Error(diff)
	}
}

func TestTypedConditions(t *testing.T) {
	for _, content := range []string{
		"speed_kmh,distance_m,gradient_permille,wheel_temperature_c,wind_mps,rail,note\n120,700,0,55,5,wet,leaves\n",
		"v [km/h];s [m];i [‰];Radtemperatur [°C];Wind [km/h];Schiene;Bemerkung\n120;700;0;55;18;nass;leaves\n",
	} {
		runs, _, err := readTypedRuns(typedFile(t, "runs.csv", content), nil, false)
		if err != nil {
			t.Fatal(err)
		}
		want := analysis.Conditions{WheelTemperatureC: new(55.0), WindMps: new(5.0), Rail: "wet", Note: "leaves"}
		if diff := cmp.Diff(want, runs[0].Conditions, cmpopts.EquateApprox(0, 1e-9)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestTypedRefusals(t *testing.T) {
	row := func(text string) string { return typedHeader + typedRows + text + "\n" }
	for content, want := range map[string]string{
		row("3,laden,120,70 2.4,0"):                                       `runs.csv line 4: distance_m is "70 2.4"; expected a number, such as 702.4`,
		row("3,laden,120,70.24,0"):                                        "line 4: 70.24 m from 120 km/h is a mean deceleration of 7.91",
		row("3,laden,702.4,120,0"):                                        `line 4: speed_kmh is "702.4"`,
		row("3,laden,120,-702,0"):                                         `line 4: distance_m is "-702"`,
		row("3,laden,120,702,400"):                                        `line 4: gradient_permille is "400"`,
		row("3,laden,120,702,4,0,8"):                                      "line 4: the row has 7 cells",
		row(`3,laden,120,"1,020",0`):                                      "thousands or decimals",
		row("3,laden,120,,0"):                                             "line 4: the run lacks",
		row("3;laden;120;702;0"):                                          "line 4: the run lacks",
		row("2,laden,120,702,0"):                                          `line 4: run "2" is also at runs.csv line 3`,
		row("3,,120,702,0"):                                               "line 4: the series is empty",
		row(",laden,120,702,0"):                                           "line 4: the run has no name",
		row("run,series,speed_mph,distance_m,gradient_permille"):          "line 4: this is a second header",
		"run,series,speed,distance_m,gradient_permille\n" + typedRows:     `line 1: column 3 ("speed") has no unit; if it is in km/h, head it speed_kmh`,
		"run,load,speed_kmh,distance_m,gradient_permille\n" + typedRows:   "there is no series",
		"run,series,speed_kmh,distance_m,Gefälle [‰]\n" + typedRows:       "may be meant as gradient_permille",
		"run,series,speed_kmh,distance_m,invaild\n" + typedRows:           "may be meant as invalid",
		"run,series,speed_kmh,distance_m,direction\n1,laden,120,702,up\n": "expected increasing or decreasing",
	} {
		if _, _, err := readTypedRuns(typedFile(t, "runs.csv", content), nil, true); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q\ngave %v\nwant %s", content, err, want)
		}
	}
}

func TestTypedBareTableIsSettledByMaps(t *testing.T) {
	path := typedFile(t, "table.csv", "run,series,Speed,Wheel distance [m],Slope [‰]\n"+typedRows)
	var maps []string
	for _, step := range [][2]string{{"--map speed_kmh=3:km/h", "speed_kmh=3:km/h"}, {"--map distance_m=COLUMN", "distance_m=wheel distance"}} {
		if _, _, err := readTypedRuns(path, maps, false); err == nil || !strings.Contains(err.Error(), step[0]) {
			t.Fatalf("got %v, want %s", err, step[0])
		}
		maps = append(maps, step[1])
	}
	runs, _, err := readTypedRuns(path, maps, false)
	typedWantClean(t, runs, err)
}

func TestTypedWorkbook(t *testing.T) {
	book := excelize.NewFile()
	defer book.Close()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	_, err := book.NewSheet("Runs")
	must(err)
	must(book.SetCellValue("Sheet1", "A1", "Cover"))
	for i, cells := range [][]any{{"Run", "Series", "Speed [km/h]", "Distance [m]", "Gradient [%]"}, {1, "laden", 121.3, 702.4, 0.0008}, {2, nil, 118.9, "689,0", -0.0012, "gusts"}} {
		must(book.SetSheetRow("Runs", fmt.Sprint("A", i+1), &cells))
	}
	percent, err := book.NewStyle(&excelize.Style{NumFmt: 10})
	must(err)
	must(book.SetCellStyle("Runs", "E2", "E3", percent))
	must(book.MergeCell("Runs", "B2", "B3"))
	path := filepath.Join(t.TempDir(), "runs.xlsx")
	must(book.SaveAs(path))
	runs, _, err := readTypedRuns(path, nil, true)
	if typedWantClean(t, runs, err); runs[1].Origin != "runs.xlsx row 3" {
		t.Errorf("origin %q", runs[1].Origin)
	}

	saved, err := excelize.OpenFile(path)
	must(err)
	defer saved.Close()
	must(saved.SetCellValue("Runs", "E3", nil))
	must(saved.SetCellFormula("Runs", "E3", "E2*2"))
	must(saved.Save())
	if runs, _, err := readTypedRuns(path, nil, true); err == nil || !strings.Contains(err.Error(), "=E2*2") {
		t.Errorf("a formula with no result gave %+v, %v", runs, err)
	}
}

func FuzzTypedRuns(f *testing.F) {
	for _, content := range typedUntidy() {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		runs, _, err := readTypedRuns(typedFile(t, "runs.csv", content), nil, true)
		if err != nil && !strings.HasPrefix(err.Error(), "runs.csv") {
			t.Errorf("the error names no place: %v", err)
		}
		for _, r := range runs {
			if r.ID == "" || r.Invalid+r.Discarded == "" && !(*r.SpeedKmh > 0 && *r.DistanceM > 0 && *r.DistanceM < math.MaxFloat64) {
				t.Errorf("unsound run %+v", r)
			}
		}
	})
}
