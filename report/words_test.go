package report_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
)

var (
	// forPrograms matches a key or a channel, a table of the settings, a flag, a command, a settings file, a code with
	// hyphens, a value as a file has it, and what a wrong format leaves.
	forPrograms = regexp.MustCompile(`\b[a-zA-Z]{2,}(_[a-z0-9]+)+\b|\[\[?[a-z.]{3,}\]\]?|--[a-z]+|` +
		`slipbrake (amend|reread|export|import|measure|evaluate|record)|\w*\.toml|\brho\b|= (true|false|"[a-z-]+")|` +
		`\b(more-runs-needed|too-steep|after-interruption|not-(met|assessed|possible)|(bogie|axle|articulated)-wagon)\b|%!\S*`)
	verifyCommand = regexp.MustCompile(`--\s?campaign`)
	underscored   = regexp.MustCompile(`(^|[^\pL\d])\pL_[a-z]+\b`)
)

// written returns the text of a report's PDF, and that of its workbook's cells.
func written(t *testing.T, e *campaign.Evaluation, language string) (pages, cells []string) {
	t.Helper()
	out := t.TempDir()
	writeReport(t, out, e, report.Options{Language: language})
	return readReport(t, out)
}

func readReport(t *testing.T, out string) (pages, cells []string) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(out, "report.pdf"))
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenFile(filepath.Join(out, "report.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for _, name := range book.GetSheetList() {
		rows, err := book.GetRows(name)
		if err != nil {
			t.Fatal(err)
		}
		cells = append(cells, slices.Concat(rows...)...)
	}
	return pagesOf(t, data), cells
}

// neglected has asked for every requirement of a kind of vehicle, and gives next to nothing that they need.
func neglected(t *testing.T, sample string) *campaign.Evaluation {
	t.Helper()
	c := newDossier(t, sample).evaluate().Inputs
	v := c.Vehicle
	c.Vehicle = analysis.Vehicle{Kind: v.Kind, Brake: v.Brake, MaxSpeedKmh: v.MaxSpeedKmh, LoadDevice: v.LoadDevice}
	c.Rigging, c.Wheels, c.Track.Straight = analysis.Rigging{}, analysis.Wheels{}, false
	c.Requirements = analysis.Requirements{Apply: c.Requirements.Apply}
	c.Series = c.Series[:2]
	c.Runs = slices.DeleteFunc(c.Runs, func(r analysis.Run) bool {
		return r.Series != c.Series[0].ID && r.Series != c.Series[1].ID
	})
	for i := range c.Series {
		s := &c.Series[i]
		s.CatenaryOff, s.EquivalentTimeS, s.FillingTimeS, s.ResistanceKn = nil, nil, nil, nil
	}
	for i := range c.Loads {
		c.Loads[i].Rho, c.Loads[i].RotatingMassT = nil, nil
	}
	c.Runs[0].GradientPermille, c.Track.GradientPermille = nil, nil
	result, err := analysis.Evaluate(c)
	if err != nil {
		t.Fatal(err)
	}
	e := &campaign.Evaluation{Result: result}
	e.Declare(campaign.Declared{Instruments: []campaign.Instrument{{Channel: "speed_kmh"}, {Channel: "cylinder_bar.2"}}})
	return e
}

// released is the campaign that the first release stored, with its messages in finished English.
func released(t *testing.T) *campaign.Evaluation {
	t.Helper()
	dir := t.TempDir()
	stored := filepath.Join(testenv.Root(), "cmd", "slipbrake", "testdata", "format1", "campaign")
	if err := os.CopyFS(dir, os.DirFS(stored)); err != nil {
		t.Fatal(err)
	}
	return dossier{T: t, dir: dir}.evaluate()
}

func TestNoReportHasAWordForPrograms(t *testing.T) {
	t.Parallel()
	all := fixture.Gallery(t)
	for _, sample := range []string{"accepted", "interrupted", "typed", "wagon", "multiple-unit"} {
		all["sample "+sample] = newDossier(t, sample).evaluate()
	}
	all["neglected wagon"], all["neglected unit"] = neglected(t, "wagon"), neglected(t, "multiple-unit")
	all["decided"], all["edited"], all["released"] = decided(t, 6), editedDossier(t).evaluate(), released(t)
	for name, e := range all {
		for _, language := range []string{"en", "fr", "de"} {
			t.Run(name+" "+language, func(t *testing.T) {
				t.Parallel()
				pages, cells := written(t, e, language)
				for where, texts := range map[string][]string{"PDF": pages, "workbook": cells} {
					for _, text := range slices.Compact(slices.Sorted(slices.Values(texts))) {
						wantNone(t, where, verifyCommand.ReplaceAllString(text, ""), forPrograms)
					}
				}
				wantNone(t, "PDF", strings.Join(pages, " "), underscored)
			})
		}
	}
}

func wantNone(t *testing.T, where, text string, pattern *regexp.Regexp) {
	t.Helper()
	for _, at := range pattern.FindAllStringIndex(text, -1) {
		t.Errorf("the %s has %s in %q", where, text[at[0]:at[1]], text[max(0, at[0]-40):min(len(text), at[1]+30)])
	}
}
