package workbook_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// parts returns the files of the archive that match a pattern.
func parts(t *testing.T, data []byte, pattern string) (contents [][]byte) {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	names, _ := fs.Glob(archive, pattern)
	for _, name := range names {
		content, err := fs.ReadFile(archive, name)
		if err != nil {
			t.Fatal(err)
		}
		contents = append(contents, content)
	}
	return contents
}

type xmlCell struct {
	Type    string `xml:"t,attr"`
	Formula string `xml:"f"`
	Value   string `xml:"v"`
	Text    string `xml:"is>t"`
}

func xmlCells(t *testing.T, data []byte) (cells []xmlCell) {
	t.Helper()
	for _, part := range parts(t, data, "xl/worksheets/*.xml") {
		var sheet struct {
			Cells []xmlCell `xml:"sheetData>row>c"`
		}
		if err := xml.Unmarshal(part, &sheet); err != nil {
			t.Fatal(err)
		}
		cells = append(cells, sheet.Cells...)
	}
	return cells
}

func TestResultsAreFormulasThatStoreNumbers(t *testing.T) {
	t.Parallel()
	data := written(t, fixture.Example(analysis.P10Bgu).Evaluate(t))
	for _, c := range xmlCells(t, data) {
		if _, err := strconv.ParseFloat(c.Value, 64); c.Formula != "" && (c.Value == "" || (err == nil) != (c.Type == "")) {
			t.Errorf("the formula %s stores %q with type %q", c.Formula, c.Value, c.Type)
		}
	}
	b := open(t, data)
	for sheet, labels := range map[string][]string{
		series120: {
			"Mean distance, s", "Standard deviation, σ", "Criterion 1", "Criterion 2", "Share of valid tests",
			"Mean corrected for filling time", "Braked mass percentage, λ",
		},
		"Load states": {"Least λ", "Corrected force, F_corr", "Braked mass, B", "Braked mass percentage, λ", "Mass to mark on each wagon"},
	} {
		for _, label := range labels {
			cell, _ := b.find(place{sheet, label, "Value"})
			_, clause := b.find(place{sheet, label, "Clause"})
			if formula, _ := b.GetCellFormula(sheet, cell); formula == "" || clause == "" {
				t.Errorf("%s has formula %q and clause %q", label, formula, clause)
			}
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	d := fixture.Incomplete(t)
	d.Runs[0].ID, d.Runs[1].ID = "1e3", "bell\a"
	cells := xmlCells(t, written(t, d.Evaluate(t)))
	a := d.Amendments[0]
	for _, text := range []string{d.ID, d.Vehicle.Name, d.Loads[0].ID, "+1", "1e3", "bell\ufffd", a.Author, a.Old, a.New, a.Reason, "2026-05-04 12:30:00"} {
		if !slices.Contains(cells, xmlCell{Type: "inlineStr", Text: text}) {
			t.Errorf("no text cell holds %q", text)
		}
	}
	for _, c := range cells {
		if strings.Contains(c.Formula, "HYPERLINK") || strings.Contains(c.Formula, "Lastgrenze") {
			t.Errorf("a user's text is in the formula %s", c.Formula)
		}
	}
}

func TestEverySheetSaysWhetherItIsSimulated(t *testing.T) {
	t.Parallel()
	for name, e := range fixture.Gallery(t) {
		b := open(t, written(t, e))
		for _, sheet := range b.GetSheetList() {
			if got := b.says(sheet, "SIMULATED"); got != e.Inputs.Simulated {
				t.Errorf("%s, sheet %s: labelled as simulated: %t", name, sheet, got)
			}
		}
	}
}

func TestWhatIsMissingIsSaid(t *testing.T) {
	t.Parallel()
	d := fixture.Example(analysis.K)
	d.Rigging.EfficiencyService, d.Series[1].FillingTimeS = nil, nil
	b := open(t, written(t, d.Evaluate(t)))
	b.wantText(place{series120, "Correction for efficiency", "Value"}, "NOT MADE")
	b.wantText(place{"Series laden-100", "Correction for filling time", "Value"}, "NOT MADE")
	b.wantSays(series120, "PROVISIONAL braked mass percentage", "efficiency_service")
	b.wantText(place{"Summary", "laden-120", "State"}, "PROVISIONAL")
	b.wantText(place{"Summary", "laden", "Braked mass"}, "–")
	b.wantSays("Summary", "NOT COMPLETE", "efficiency_service")
	b.wantSays("Load states", "NO λ AND NO BRAKED MASS")

	d = fixture.Example(analysis.K)
	d.Vehicle.Kind = analysis.TwoAxleWagon
	b = open(t, written(t, d.Evaluate(t)))
	b.wantSays("Summary", "TEST PROGRAMME IS NOT COMPLETE")
	b.wantText(place{"Load states", "Mass to mark on each wagon", "Value"}, "NOT KNOWN")
}

func TestRejectedRunsAreShownWithTheirReasons(t *testing.T) {
	t.Parallel()
	gallery := fixture.Gallery(t)
	b := open(t, written(t, gallery["accepted"]))
	b.wantText(place{series120, "003", "Why"}, "more than 4 km/h")
	b.wantText(place{series120, "004", "Status"}, "outlier")
	b.wantSays(series120, "Run 004 is rejected")
	b.wantText(place{"Other stops", "008", "Why"}, "not an emergency application")

	b = open(t, written(t, gallery["interrupted"]))
	b.wantText(place{series120, "11", "Status"}, "after interruption")
	b.wantSays("Summary", "the braking system must be checked")
	b.wantSays("Series laden-100", "The criteria stand unmet")
}

func TestTraceSheets(t *testing.T) {
	t.Parallel()
	d := fixture.Wagon(analysis.K)
	whole, truth := fixture.Signals(sim.Stop{SpeedKmh: 120}, 100, 1)
	gapped, _ := fixture.Signals(sim.Stop{SpeedKmh: 120}, 100, 2)
	fixture.Cut(&gapped[0], 15, 15.6)
	d.Record(t, "1", "laden-120", whole)
	d.Record(t, "gap", "laden-120", gapped)
	d.Type("laden-100", 100, 440, 0) // its ID is 1 too
	data := written(t, d.Evaluate(t))

	b := open(t, data)
	if sheets := b.GetSheetList(); !slices.Equal(sheets[len(sheets)-3:], []string{"Amendments", "Run 1", "Run gap"}) {
		t.Errorf("the sheets are %q", sheets)
	}
	b.wantNumber(place{"Run 1", "Distance from the samples on this sheet", "Value"}, truth.DistanceM, 0.001*truth.DistanceM)
	b.wantText(place{"Run gap", "Distance from the samples on this sheet", "Remark"}, "the speed has a gap")
	charts := parts(t, data, "xl/charts/chart*.xml")
	if len(charts) != 4 || slices.ContainsFunc(charts, func(c []byte) bool { return !bytes.Contains(c, []byte("<xVal><numRef>")) }) {
		t.Errorf("got %d charts; want 4, each with numbers on its x axis", len(charts))
	}
}
