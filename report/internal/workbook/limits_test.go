package workbook_test

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/report/internal/trace"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// From Microsoft's "Excel specifications and limits", and its error for a long text in a formula.
const excelFormulaLength, excelArguments, excelTextLength = 8192, 255, 255

// crowded is the sample wagon with n more series in one load state, and n more valid runs in one series,
// each after a run that is off speed.
func crowded(t *testing.T, n int) *campaign.Evaluation {
	t.Helper()
	d := fixture.Draft{Campaign: sampleNamed(t, "wagon").Inputs}
	d.Runs = nil
	first := d.Series[0]
	for i := range n {
		series := first
		series.ID = fmt.Sprintf("a name that fills its tab %04d", i)
		d.Series = append(d.Series, series)
	}
	for _, series := range d.Series {
		kmh := float64(series.SpeedKmh)
		metres := 0.048 * kmh * kmh
		d.Level(series.ID, kmh, metres-2, metres+2, metres-2, metres+2)
	}
	for i := range n {
		kmh := float64(first.SpeedKmh)
		d.Level(first.ID, kmh+9, 600)
		d.Level(first.ID, kmh, 0.048*kmh*kmh+float64(4*(i%2)-2))
	}
	for i := range d.Runs {
		d.Runs[i].FillingTimeS, d.Runs[i].EquivalentTimeS = new(analysis.Seconds(4)), new(analysis.Seconds(2.2))
	}
	return d.Evaluate(t)
}

var quoted = regexp.MustCompile(`"(?:[^"]|"")*"`)

// longestFormula also holds every formula against Excel's limits.
func longestFormula(t *testing.T, e *campaign.Evaluation, l words.Language) (longest int) {
	t.Helper()
	data, err := workbook.Bytes(e, trace.All(e, l), l, "1.2.3")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range xmlCells(t, data) {
		length := utf8.RuneCountInString(c.Formula)
		longest = max(longest, length)
		commas := strings.Count(quoted.ReplaceAllString(c.Formula, ""), ",")
		if length > excelFormulaLength || commas >= excelArguments {
			t.Fatalf("a formula has %d characters and %d commas: %.80s", length, commas, c.Formula)
		}
		for _, text := range quoted.FindAllString(c.Formula, -1) {
			if utf8.RuneCountInString(text)-2 > excelTextLength {
				t.Fatalf("a formula holds a text that is too long: %s", text)
			}
		}
	}
	return longest
}

func TestNoFormulaGrowsWithTheCampaign(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	// Checks are gathered in one formula up to some number, so small sizes are tried too.
	for n, code := range map[int]string{0: "en", 10: "fr", 15: "de", 20: "fr"} {
		l, err := words.For(code)
		if err != nil {
			t.Fatal(err)
		}
		longestFormula(t, crowded(t, n), l)
	}
	// A cell further down has a longer name.
	const digits = 100
	some := longestFormula(t, crowded(t, 50), words.Language{})
	many := longestFormula(t, crowded(t, 150), words.Language{})
	if many > some+digits {
		t.Errorf("the longest formula has %d characters with 50 series, and %d with 150", some, many)
	}
}

func TestLibreOfficeRecalculatesACrowdedCampaign(t *testing.T) {
	t.Parallel()
	e := crowded(t, 45)
	long := "Series " + e.Series[0].ID
	var last string
	for _, name := range open(t, written(t, e)).GetSheetList() {
		if strings.HasSuffix(name, "0044") {
			last = name
		}
	}
	says := func(banner string, sheets ...string) func(_, b book) {
		return func(_, b book) {
			for _, sheet := range append(sheets, "Summary", "Load states", "Compliance") {
				b.wantSays(sheet, banner)
			}
		}
	}
	distanceM := float64(*e.Series[0].Runs[0].DistanceM)
	recalculate(t, []trial{
		{"as issued", e, nil, sameValues},
		{"the last series is edited", e, map[place]any{{last, "1", "Distance\n"}: distanceM + 0.1}, says(edited, last)},
		{"the last series scatters", e, map[place]any{{last, "1", "Distance\n"}: 1.3 * distanceM}, says(broken, last)},
		{"the last run is an outlier", e, map[place]any{{long, "94", "Distance\n"}: distanceM + 30}, says(broken, long)},
	})
}

func TestChartsAreAnchoredOverTheirCells(t *testing.T) {
	t.Parallel()
	d := fixture.Wagon(analysis.K)
	signals, _ := fixture.Signals(sim.Stop{SpeedKmh: 120}, 20, 1)
	d.Record(t, "1", "laden-120", signals)
	data := written(t, d.Evaluate(t))
	type corner struct {
		Column int `xml:"col"`
		Row    int `xml:"row"`
		// OffsetEmu is within the row, of 12700 to a point.
		OffsetEmu int `xml:"rowOff"`
	}
	var drawing struct {
		Anchors []struct {
			From corner `xml:"from"`
			To   corner `xml:"to"`
		} `xml:"twoCellAnchor"`
	}
	err := xml.Unmarshal(parts(t, data, "xl/drawings/drawing*.xml")[0], &drawing)
	if err != nil || len(drawing.Anchors) != 2 {
		t.Fatalf("got %+v and error %v; want two charts", drawing, err)
	}
	// Anchors count from 0, so this is the row after the last text.
	var freeRow int
	for i, row := range open(t, data).rows("Run 1") {
		if len(row) > 0 && row[0] != "" {
			freeRow = i + 1
		}
	}
	for _, a := range drawing.Anchors {
		const rowEmu = 15 * 12700
		isPageWide := a.From.Column == 0 && a.To.Column == 3
		if !isPageWide || a.From.Row != freeRow || a.To.Row != freeRow+14 || a.To.OffsetEmu > rowEmu {
			t.Errorf("a chart lies from %+v to %+v; want columns A to D, and 15 rows from %d", a.From, a.To, freeRow)
		}
		freeRow += 15
	}
}
