package report_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/pdf"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
)

// onTheEdge has a speed, a gradient, a scatter, a filling time, a distance and a braked mass, each a hair from a limit.
func onTheEdge(t *testing.T, random *rand.Rand) *campaign.Evaluation {
	t.Helper()
	near := func(limit float64) float64 {
		return limit + (2*random.Float64()-1)*math.Pow10(-2-random.IntN(4))
	}
	spread := hundredPctM * near(3) / 100
	long, short := analysis.Metres(hundredPctM+spread), analysis.Metres(hundredPctM-spread)
	return levelRuns(t, func(c *analysis.Campaign) {
		c.Vehicle.Vehicles = new(1)
		c.Series[0].FillingTimeS = new(analysis.Seconds(near(5)))
		// S.3.2.2 b, and Table S1 at 100 km/h.
		meanM := hundredPctM + (2-float64(*c.Series[0].FillingTimeS)/2)*100/3.6
		c.Loads[0].MassT = analysis.Tonnes(100 * near(62) / (52840/meanM - 10))
		c.Limits = []analysis.Limit{{Source: "own", Quantity: analysis.Distance, Series: "s", AtMost: new(near(meanM))}}
		c.Series = append(c.Series, analysis.Series{ID: "edge", Load: "l", SpeedKmh: 120, Position: "G"})
		c.Runs = append(c.Runs,
			analysis.Run{ID: "fast", Series: "edge", SpeedKmh: new(analysis.KmH(near(124))), DistanceM: new(analysis.Metres(750))},
			analysis.Run{
				ID: "steep", Series: "edge", SpeedKmh: new(analysis.KmH(120)), DistanceM: new(analysis.Metres(700)),
				GradientPermille: new(analysis.Permille(near(-3))),
			})
	}, long, short, long, short)
}

// shownCells has the rows of a workbook as its number formats show them.
func shownCells(t *testing.T, e *campaign.Evaluation) string {
	t.Helper()
	data, err := workbook.Bytes(e, nil, words.Language{}, "")
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	var text strings.Builder
	for _, name := range book.GetSheetList() {
		rows, _ := book.GetRows(name)
		for _, row := range rows {
			text.WriteString(strings.Join(row, " ") + " ")
		}
	}
	return text.String()
}

func TestFiguresComparedAsPrintedGiveTheirVerdicts(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(15, 1))
	for range 12 {
		e := onTheEdge(t, random)
		data, err := pdf.Bytes(e, words.Language{}, pdf.Issue{})
		if err != nil {
			t.Fatal(err)
		}
		_, terminal := summarised(t, e, "en")
		series, edge := e.Series[0], e.Series[1].Runs
		for where, text := range map[string]string{
			"the terminal": terminal, "the PDF": strings.Join(pagesOf(t, data), " "), "the workbook": shownCells(t, e),
		} {
			text = strings.Join(strings.Fields(text), " ")
			agree := func(pattern string, verdict bool, asRead func(float64) bool) {
				t.Helper()
				matches := regexp.MustCompile(strings.ReplaceAll(pattern, "#", `(-?\d+\.\d+)`)).FindAllStringSubmatch(text, -1)
				if len(matches) == 0 {
					t.Errorf("%s has no %s", where, pattern)
				}
				for _, match := range matches {
					printed, _ := strconv.ParseFloat(strings.Join(match[1:], ""), 64)
					if asRead(printed) != verdict {
						t.Errorf("%s has %q, where the verdict is %t", where, match[0], verdict)
					}
				}
			}
			const toFigures = `(?: [a-z -]+(?: [01] [01])?)? `
			agree("fast"+toFigures+"#", edge[0].Status == analysis.Valid, func(kmh float64) bool { return kmh <= 124 })
			agree("steep"+toFigures+`120\.0+ 700\.0+ #`, edge[1].Status == analysis.Valid, func(i float64) bool { return i > -3 })
			agree(`(?:Scatter|at most 3 %:|σ is) #`, series.Criteria.ScatterMet, func(pct float64) bool { return pct <= 3 })
			if series.Status != analysis.Accepted {
				continue
			}
			agree(`(?:filling time of|Filling time, t ?_? ?s) #`, series.Filling.FillingTimeS <= 5, func(s float64) bool { return s <= 5 })
			agree(`(?:raked mass(?:, B)?) #`, *e.Loads[0].MarkedMassT == 62, func(t float64) bool { return t >= 62 })
			line := e.Compliance.Requirements[0].Lines[0]
			agree(`(?:Corrected mean distance #|b\): # m|# m ≤)`, line.Verdict == analysis.Met, func(m float64) bool { return m <= *line.Limit })
		}
	}
}
