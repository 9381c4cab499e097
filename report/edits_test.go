package report_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
)

func (d dossier) record(edit campaign.Edit) {
	d.Helper()
	settings, err := os.ReadFile(filepath.Join(d.dir, campaign.SettingsFile))
	d.must(err)
	d.must(campaign.SaveSettings(d.dir, settings, settings, edit))
}

func editedDossier(t *testing.T) dossier {
	d := newDossier(t, "typed")
	calibration := campaign.Edit{
		Author: "M. Roux", Reason: "certificate 0815",
		Keys: []campaign.EditedKey{
			{Path: []string{"logger", "0", "channels", "speed_kmh", "scale"}, Of: "gnss", Old: 1, New: 1.00025},
			{Path: []string{"logger", "0", "port"}, Old: "COM3", New: "COM7"},
			{Path: []string{"track", "straight"}, New: true},
		},
		Moved: []campaign.Moved{
			{Of: "campaign", Field: "complete", Old: "incomplete", New: "complete"},
			{Of: "campaign", Field: "simulated", Old: "simulated"},
			{Of: "requirement", Name: "Order", Field: "verdict", Old: "not-met", New: "met"},
			{Of: "load", Name: "laden", Field: "lambda_pct", Old: "97.612", New: "97.5841"},
			{Of: "run", Name: "R0001", Field: "status", Old: "off-speed", New: "valid"},
		},
	}
	for run := range 20 {
		moved := campaign.Moved{Of: "run", Name: fmt.Sprint(run), Field: "distance_m", Old: "702.4", New: "703.6"}
		calibration.Moved = append(calibration.Moved, moved)
	}
	d.record(calibration)
	d.record(campaign.Edit{Keys: []campaign.EditedKey{{Path: []string{"report", "number"}, New: "routine"}}})
	mass := campaign.EditedKey{Path: []string{"load", "0", "mass_t"}, New: 58.5}
	d.record(campaign.Edit{Reason: "mended", Untried: true, Keys: []campaign.EditedKey{mass}})
	return d
}

func amendmentsSheet(t *testing.T, e *campaign.Evaluation, l words.Language) string {
	t.Helper()
	d := dossier{T: t}
	data, err := workbook.Bytes(e, nil, l, "")
	d.must(err)
	book, err := excelize.OpenReader(bytes.NewReader(data))
	d.must(err)
	rows, err := book.GetRows(l.Text("Amendments"))
	d.must(err)
	return strings.Join(strings.Fields(fmt.Sprint(rows)), " ")
}

func TestTheReportListsTheEditsThatMovedAResult(t *testing.T) {
	t.Parallel()
	e := editedDossier(t).evaluate()
	for code, wanted := range map[string][]string{
		"en": {"1 1.00025", "Load state laden › λ 97.61 % 97.58 %", "– 58.5 t", "effect is not known"},
		"fr": {"1 1,00025", "laden › λ 97,61 % 97,58 %", "– oui"},
		"de": {"1 1,00025", "Beladungszustand laden › λ 97,61 % 97,58 %", "R0001 › Status"},
	} {
		l := languageOf(t, code).Watched(func(english string) { t.Errorf("%q stays in English", english) })
		data := pdfOf(t, e, l)
		checkLayout(t, data)
		pages, sheet := strings.Join(pagesOf(t, data), " "), amendmentsSheet(t, e, l)
		for where, text := range map[string]string{"the PDF": pages, "the workbook": sheet} {
			wantAll(t, where, text, append(wanted, "M. Roux", "certificate 0815", "mended")...)
			unwanted := regexp.MustCompile("COM7|routine|" + l.Text("Nothing was amended."))
			if found := unwanted.FindString(text); found != "" {
				t.Errorf("%s says %q", where, found)
			}
		}
		if got := strings.Count(sheet, l.Decimal("703.6")+" m"); got != 20 {
			t.Errorf("the workbook has the distances of %d runs", got)
		}
	}
}

func TestADamagedRecordOfEditsIsToldAndStopsNothing(t *testing.T) {
	t.Parallel()
	d := editedDossier(t)
	d.change(filepath.Join(d.dir, campaign.EditsFile), func(data []byte) []byte { return data[:len(data)-20] })
	d.issue()
	e := d.evaluate()
	if len(e.Edits) != 1 || !strings.Contains(fmt.Sprint(e.Findings), "edits-damaged") || !e.Complete {
		t.Errorf("%d edits are left, with the findings %v", len(e.Edits), e.Findings)
	}
	got, err := report.Verify(d.out, d.dir, "later")
	if err != nil || len(got.Problems) > 0 {
		t.Errorf("verifying gives %v, %v", got.Problems, err)
	}
}

// The first release, which has no method in its results, lists no record of edits among the inputs.
func TestOnlyTheFirstReleaseMayOverlookTheRecordOfEdits(t *testing.T) {
	t.Parallel()
	d, issued := issuedDossier(t, "typed")
	d.record(campaign.Edit{})
	for _, isFirst := range []bool{false, true} {
		if isFirst {
			d.reissue(issued, func(results object) { delete(results, "method") })
		}
		got, err := report.Verify(d.out, d.dir, "later")
		d.must(err)
		told := map[bool][]string{false: got.Problems, true: got.Unchecked}[isFirst]
		if (len(got.Problems) == 0) != isFirst || !strings.Contains(fmt.Sprint(told), campaign.EditsFile) {
			t.Errorf("of the first release: %t; got %+v", isFirst, got)
		}
	}
}
