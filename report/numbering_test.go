package report_test

import (
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// typesetting is a PDF as pdftohtml reads it.
type typesetting struct {
	Pages []struct {
		Texts []struct {
			Top    float64 `xml:"top,attr"`
			Height float64 `xml:"height,attr"`
			Inner  string  `xml:",innerxml"`
		} `xml:"text"`
	} `xml:"page"`
	Outline outline `xml:"outline"`
}

type outline struct {
	Items []struct {
		Page  int    `xml:"page,attr"`
		Title string `xml:",chardata"`
	} `xml:"item"`
	Below []outline `xml:"outline"`
}

func (o outline) each(level int, visit func(level, page int, title string)) {
	for _, item := range o.Items {
		visit(level, item.Page, item.Title)
	}
	for _, below := range o.Below {
		below.each(level+1, visit)
	}
}

func typesettingOf(t *testing.T, data []byte) (read typesetting) {
	t.Helper()
	text := poppler(t, data, "pdftohtml", "-xml", "-i", "-q", "-stdout", "-zoom", "3", "-", "report")
	if err := xml.Unmarshal([]byte(text), &read); err != nil {
		t.Fatal(err)
	}
	return read
}

// oneRecordedRun has a series and a run whose names look like symbols, or are not Latin.
func oneRecordedRun(t *testing.T) []byte {
	t.Helper()
	d := fixture.Wagon(analysis.P10Bgu)
	d.Declare()
	d.Track.GradientPermille = new(analysis.Permille(0))
	d.Series[0].ID, d.Series[1].ID = "a_e", "Žďár (新) 🚂"
	signals, _ := fixture.Signals(sim.Stop{SpeedKmh: float64(d.Series[0].SpeedKmh)}, 10, 1)
	d.Record(t, "V_nom", "a_e", signals)
	return pdfOf(t, d.Evaluate(t), words.Language{})
}

func TestBookmarksAndContentsLeadToTheirPages(t *testing.T) {
	t.Parallel()
	data := oneRecordedRun(t)
	read, pages := typesettingOf(t, data), pagesOf(t, data)
	var contents string
	for _, text := range read.Pages[1].Texts {
		contents += strings.ReplaceAll(text.Inner, "\u00a0", " ")
	}
	var all []string
	read.Outline.each(0, func(level, page int, title string) {
		all = append(all, fmt.Sprint(level, " ", title))
		if level > 0 || page == 1 {
			return
		}
		wantAll(t, fmt.Sprint("page ", page), pages[page-1], title)
		number, _, _ := strings.Cut(title, " ")
		if number != "Contents" && !strings.Contains(contents, fmt.Sprintf(`#%d">%s `, page, number)) {
			t.Errorf("the contents have no link to %q on page %d", title, page)
		}
	})
	for _, want := range []string{"0 4 Method", "1 Series Žďár (新) 🚂, from 100 km/h", "2 Run V_nom", "1 Run V_nom of series a_e: valid"} {
		if !slices.Contains(all, want) {
			t.Errorf("there is no bookmark %q in %q", want, all)
		}
	}
}

func TestTablesAndFiguresAreNumberedInOrder(t *testing.T) {
	t.Parallel()
	for _, data := range [][]byte{
		oneRecordedRun(t), pdfOf(t, newDossier(t, "multiple-unit").evaluate(), words.Language{}),
	} {
		text := poppler(t, data, "pdftotext", "-raw", "-", "-")
		for kind, least := range map[string]int{"Table": 14, "Figure": 1} {
			captions := regexp.MustCompile(`(?m)^`+kind+` (\d+): \S`).FindAllStringSubmatch(text, -1)
			for i, caption := range captions {
				if caption[1] != strconv.Itoa(i+1) {
					t.Errorf("%q is number %d", caption[0], i+1)
				}
			}
			if len(captions) < least {
				t.Errorf("%d captions begin with %s; want at least %d", len(captions), kind, least)
			}
		}
	}
}

func TestSymbolsHaveSubscriptsAndNamesHaveNone(t *testing.T) {
	t.Parallel()
	data := oneRecordedRun(t)
	text := strings.Join(pagesOf(t, data), " ")
	wantAll(t, "the text", text, "Series a_e, from 120 km/h", "V_nom valid", "Vnom (km/h)", "ts (s)", "ae (m/s²)")
	if left := regexp.MustCompile(`.{0,20}\b\pL_(meas|corr|test|[sm])\b.{0,20}`).FindString(text); left != "" {
		t.Errorf("%q has no subscript", left)
	}
	var letter, index *float64
	texts := typesettingOf(t, data).Pages[0].Texts
	for i, text := range texts {
		if strings.Contains(text.Inner, ">nom<") && text.Height < texts[i-1].Height {
			letter, index = new(texts[i-1].Top+texts[i-1].Height), new(text.Top+text.Height)
		}
	}
	if letter == nil || *index <= *letter {
		t.Error("the index of V is not smaller and lower than its letter")
	}
}

func TestEachRunHasItsPressureAndDecelerations(t *testing.T) {
	t.Parallel()
	d := fixture.Wagon(analysis.P10Bgu)
	d.Track.GradientPermille = new(analysis.Permille(0))
	// 30 m/s over 600 m, of which 100 m pass in t_e: 900 / 1200 and 900 / 1000.
	d.Runs = []analysis.Run{{
		ID: "A", Series: d.Series[0].ID, SpeedKmh: new(analysis.KmH(108)), DistanceM: new(analysis.Metres(600)),
		EquivalentTimeS: new(analysis.Seconds(10.0 / 3)),
	}}
	signals, _ := fixture.Signals(sim.Stop{SpeedKmh: 120}, 10, 1)
	d.Record(t, "B", d.Series[0].ID, signals)
	text := strings.Join(pagesOf(t, pdfOf(t, d.Evaluate(t), words.Language{})), " ")
	wantAll(t, "the report", text, " – 0.750 0.900 ", "final cylinder pressure", "am = v² / (2 · smeas)")
	row := regexp.MustCompile(`B valid (?:\S+ ){6}(\S+)`).FindStringSubmatch(text)
	if row == nil {
		t.Fatal("the recorded run has no row")
	}
	const simulatedBar = 3.8
	if bar, _ := strconv.ParseFloat(row[1], 64); math.Abs(bar-simulatedBar) > 0.02 {
		t.Errorf("the row is %q; want %g bar", row[0], simulatedBar)
	}
}
