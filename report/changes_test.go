package report_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/report/internal/pdf"
)

func (d dossier) amend(amendments ...campaign.Amendment) {
	d.Helper()
	folder, err := campaign.Open(d.dir)
	d.must(err)
	_, err = folder.Amend(amendments...)
	d.must(err)
}

// unplotted returns the pages of a report, and its two sheets on what was changed.
func (d dossier) unplotted(e *campaign.Evaluation, code string) (pages []string, sheets string) {
	d.Helper()
	l := languageOf(d.T, code).ForReport(campaign.SettingKeys().Glossary())
	l = l.Watched(func(english string) { d.Errorf("%q stays in English", english) })
	data, err := pdf.Bytes(e, l, pdf.Issue{})
	d.must(err)
	checkLayout(d.T, data)
	return pagesOf(d.T, data), sheetOf(d.T, e, l, "Amendments") + sheetOf(d.T, e, l, "Measuring chain")
}

func TestAScaleThatIsAddedByHandIsInTheReport(t *testing.T) {
	t.Parallel()
	d := newDossier(t, "accepted")
	d.change(filepath.Join(d.dir, campaign.SettingsFile), func(data []byte) []byte {
		return append(data, "channels.speed_kmh = { scale = 0.99 }\n"...)
	})
	e := d.evaluate()
	for code, wanted := range map[string][]string{
		"en": {"WITHOUT A REASON: 1", "Speed › Scale factor 1 0.99 R1–R12 NO REASON GIVEN", "105.7 %", "10 0.99 0 – not given"},
		"fr": {"SANS MOTIF : 1", "1 0,99 R1–R12 SANS MOTIF", "105,7 %"},
		"de": {"OHNE BEGRÜNDUNG: 1", "1 0,99 R1–R12 OHNE BEGRÜNDUNG", "105,7 %"},
	} {
		pages, sheets := d.unplotted(e, code)
		wantAll(t, "page one", pages[0], wanted[0])
		if strings.Contains(strings.Join(pages, " "), "reprocessed") {
			t.Error("the change is told again for single runs")
		}
		wantAll(t, "the PDF", strings.Join(pages, " "), wanted[1:]...)
		wantAll(t, "the workbook", strings.Join(strings.Fields(sheets), " "), wanted[1:]...)
	}
	var results bytes.Buffer
	d.must(report.JSON(&results, e))
	wantAll(t, "the JSON", results.String(), `"scale": 0.99`, `"lacks_reason": true`, `"old": "off-speed"`)
	d.issue()
	d.wantProblem(d.dir, "")
}

func TestRoutineEntriesAndStandingTestsAreNoCorrections(t *testing.T) {
	t.Parallel()
	d := newDossier(t, "accepted")
	const standing, sensor = "standing test from 1780304400 s to 1780304465 s", "logger/cylinder_bar"
	d.amend(
		campaign.Amendment{Run: "R1", Field: campaign.FieldWind, New: "2.5", Reason: "noted"},
		campaign.Amendment{Run: "R2", Field: campaign.FieldWind, New: "2.5", Reason: "noted"},
		campaign.Amendment{Run: "R4", Field: campaign.FieldStanding, New: campaign.StruckOut, Reason: "wet rail"},
		campaign.Amendment{Run: sensor, Field: campaign.FieldStandingFilling, New: "4.12", Reason: standing},
		campaign.Amendment{Run: sensor, Field: campaign.FieldStandingRelease, New: "17.40", Reason: standing},
	)
	pages, sheets := d.unplotted(d.evaluate(), "en")
	text := strings.Join(pages, " ")
	if count := strings.Count(text, "AMENDED"); count != 1 {
		t.Errorf("%d runs are stamped; want the one that was struck out", count)
	}
	wantAll(t, "the PDF", text, "Wind (m/s) 2.5 R1, R2")
	for where, text := range map[string]string{"the PDF": text, "the workbook": sheets} {
		wantAll(t, where, text, "2026-06-01 09:00:00–09:01:05", "4.12 17.40 P", "wet rail", "not on record")
		if found := regexp.MustCompile(`17803044|cylinder_bar|Nothing was amended`).FindString(text); found != "" {
			t.Errorf("%s says %q", where, found)
		}
	}
}

func TestASnapshotThatAnEvaluationAddsFailsNoReport(t *testing.T) {
	t.Parallel()
	d := newDossier(t, "typed")
	path := filepath.Join(d.dir, campaign.SnapshotsFile)
	d.evaluate()
	kept, err := os.ReadFile(path)
	d.must(err)
	// With no place for its lock, none can be written.
	issueWithout := func() {
		d.must(os.Remove(path))
		lock := filepath.Join(d.dir, campaign.StateDir)
		d.must(os.RemoveAll(lock))
		d.must(os.WriteFile(lock, nil, 0o600))
		d.issue()
		d.must(os.Remove(lock))
		d.must(os.WriteFile(path, kept, 0o600))
	}
	issueWithout()
	d.wantProblem(d.dir, "")
	d.change(filepath.Join(d.dir, campaign.SettingsFile), replacing(`\nmass_t = \d+`, "\nmass_t = 61"))
	issueWithout()
	d.wantProblem(d.dir, "changes")
}
