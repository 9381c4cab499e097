package comparison

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/internal/words"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func copySample(t *testing.T, name string) string {
	dir := t.TempDir()
	files, _ := fs.Sub(samples.Campaigns, name)
	must(t, os.CopyFS(dir, files))
	return dir
}

// typed is the sample of that name in a year, with other runs from 120 km/h on level track.
func typed(t *testing.T, year int, efficiency string, distancesM ...float64) string {
	dir := copySample(t, "typed")
	settings, err := os.ReadFile(filepath.Join(dir, "campaign.toml"))
	edited := strings.NewReplacer("sample-typed", fmt.Sprint("=wagon ", year), "2026-", fmt.Sprint(year, "-"), "0.91",
		efficiency)
	rows := "run,series,speed_kmh,distance_m,gradient_permille,filling_time_s\n"
	for i, metres := range distancesM {
		rows += fmt.Sprintf("%d-%d,laden-120,120,%g,0,4\n", year, i, metres)
	}
	must(t, errors.Join(err, os.WriteFile(filepath.Join(dir, "runs.csv"), []byte(rows), 0o644),
		os.WriteFile(filepath.Join(dir, "campaign.toml"), []byte(edited.Replace(string(settings))), 0o644)))
	return dir
}

func workbookOf(t *testing.T, language string, dirs ...string) *excelize.File {
	c, err := Of("", dirs)
	must(t, err)
	l, _ := words.For(language)
	data, err := c.Workbook(l, "slipbrake")
	must(t, err)
	f, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	must(t, err)
	return f
}

// cellsOf has each cell's value by its sheet and place.
func cellsOf(t *testing.T, f *excelize.File) map[string]string {
	cells := map[string]string{}
	for _, name := range f.GetSheetList() {
		rows, err := f.GetRows(name, excelize.Options{RawCellValue: true})
		must(t, err)
		for r, row := range rows {
			for c, value := range row {
				place, _ := excelize.CoordinatesToCellName(c+1, r+1)
				cells[name+"!"+place] = value
			}
		}
	}
	return cells
}

func alike(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	return a == b || errX == nil && errY == nil && math.Abs(x-y) <= 1e-5*max(1, math.Abs(x))
}

func TestLibreOfficeRecalculates(t *testing.T) {
	t.Parallel()
	soffice, dir := testenv.Program(t, "soffice"), t.TempDir()
	first, flat := typed(t, 2024, "0.83", 700, 704, 697, 702), typed(t, 2025, "0.83", 706, 706, 706, 706)
	books := []*excelize.File{
		workbookOf(t, "en", first, flat),
		workbookOf(t, "fr", first, typed(t, 2027, "0.91", 716, 725, 709, 721, 730), flat,
			typed(t, 2021, "0.83", 680, 684, 677, 682), first),
		workbookOf(t, "de", flat, typed(t, 2026, "0.83", 707, 707, 707, 707),
			typed(t, 2027, "0.83", 708, 708, 708, 708)),
		workbookOf(t, "en", copySample(t, "accepted"), copySample(t, "typed"), copySample(t, "wagon")),
		workbookOf(t, "de", copySample(t, "multiple-unit"), copySample(t, "multiple-unit")),
	}
	profile := url.URL{Scheme: "file",
		Path: "/" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(dir, "profile")), "/")}
	args := []string{"-env:UserInstallation=" + profile.String(), "--headless", "--convert-to", "xlsx", "--outdir",
		filepath.Join(dir, "out")}
	var wanted []map[string]string
	for i, f := range books {
		wanted = append(wanted, cellsOf(t, f))
		if i == 0 {
			// The second campaign's runs are edited. The figures are SciPy's ttest_ind for those.
			for n, metres := range []float64{706, 699, 711, 703} {
				must(t, f.SetCellValue("Runs", fmt.Sprint("F", 10+n), metres))
			}
			const at = "Series laden-120!"
			wanted[0] = map[string]string{
				at + "B10": "4", at + "D10": "1.3620104492139977", at + "E10": "4.864689965751482",
				at + "F10": "0.2328683543199154",
				at + "G10": "7.612972475647492", at + "L10": "within the scatter",
				"Comparison!J11": "within the scatter",
			}
		}
		// With the stored values gone, none can pass for a recalculated one.
		args = append(args, filepath.Join(dir, fmt.Sprint(i, ".xlsx")))
		must(t, errors.Join(f.UpdateLinkedValue(), f.SaveAs(args[len(args)-1])))
	}
	if output, err := exec.CommandContext(t.Context(), soffice, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for i, want := range wanted {
		f, err := excelize.OpenFile(filepath.Join(dir, "out", fmt.Sprint(i, ".xlsx")))
		must(t, err)
		got := cellsOf(t, f)
		for place, value := range want {
			if !alike(got[place], value) {
				t.Errorf("workbook %d, %s: LibreOffice gives %q; want %q", i, place, got[place], value)
			}
		}
	}
}

func TestAPrintedDifferenceAgreesWithItsVerdict(t *testing.T) {
	for want, d := range map[int]compare.Difference{
		1: {DifferenceM: 21.44, MarginM: 7.1, Significant: true},
		2: {DifferenceM: -9.74, MarginM: 9.71, Significant: true},
		3: {DifferenceM: 12.004, MarginM: 5, Significant: true, UncertaintyM: new(12.001),
			BeyondUncertainty: new(true)},
	} {
		if got := decidingDecimals(d); got != want {
			t.Errorf("%+v has %d decimals; want %d", d, got, want)
		}
	}
}

func TestAnOverlayRunsFromTheTriggerToTheStop(t *testing.T) {
	t.Parallel()
	c, err := Of("", []string{copySample(t, "typed"), copySample(t, "accepted")})
	must(t, err)
	text, err := c.Illustrated(words.Language{})
	must(t, err)
	section := text.Sections[1]
	runs := validRuns(section.Group.Samples[1])
	if len(section.Overlays) != len(runs) {
		t.Fatalf("%d overlays of %d valid runs", len(section.Overlays), len(runs))
	}
	for i, o := range section.Overlays {
		last, bar := len(o.Speed.X)-1, *o.Cylinder.Y[len(o.Cylinder.Y)-1]
		if o.Index != 1 || math.Abs(o.Speed.X[last]-float64(*runs[i].DistanceM)) > 1 || *o.Speed.Y[last] > 2 ||
			math.Abs(bar-3.8) > 0.1 {
			t.Errorf("run %s of %.1f m ends at %.1f m, %.1f km/h and %.2f bar", o.Run, *runs[i].DistanceM,
				o.Speed.X[last], *o.Speed.Y[last], bar)
		}
	}
}
