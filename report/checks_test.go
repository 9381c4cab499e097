package report_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/report/internal/pdf"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
)

const loneSpeed = "there is one speed only, so record a second"

// decided has runs whose checks are set by hand. Each lacks a second speed. R2 counts on a trusted source, R3
// with an overruled check, and R4 is contradicted. R5 is overruled, but off speed.
func decided(t *testing.T, runs int) *campaign.Evaluation {
	t.Helper()
	d := fixture.Wagon(analysis.P10Bgu)
	d.Declare()
	for i := range runs {
		run := d.Type("laden-120", 120, 700+float64(i%2), 0)
		run.ID, run.Source, run.Origin = fmt.Sprint("R", i+1), "imported", ""
		run.Stop = &analysis.Stop{Usable: true, TriggerSource: analysis.FromPipe, Checks: []analysis.Check{
			{Code: analysis.CheckApplication, Outcome: analysis.Confirmed, WithinPct: new(analysis.Percent(0.031))},
			{Code: analysis.CheckReleased, Outcome: analysis.Confirmed},
			{Code: analysis.CheckClocks, Outcome: analysis.Confirmed},
			{Code: analysis.CheckSpeed, Outcome: analysis.NotPossible, Message: loneSpeed},
			{Code: analysis.CheckMotion, Outcome: analysis.Confirmed},
			{Code: analysis.CheckFilling, Outcome: analysis.Confirmed},
		}}
	}
	overruled := analysis.Check{Code: analysis.CheckClocks, Outcome: analysis.Contradicted, Overruled: true}
	d.Runs[1].Stop.Trusted = "speed_kmh.2"
	d.Runs[2].Stop.Checks[2] = overruled
	d.Runs[3].Stop.Checks[4] = analysis.Check{Code: analysis.CheckMotion, Outcome: analysis.Contradicted, Message: "slid"}
	d.Runs[3].Stop.Add(analysis.Fault, "wheel-slide", "slid")
	d.Runs[4].Stop.Checks[2], d.Runs[4].SpeedKmh = overruled, new(analysis.KmH(126))
	d.Level("laden-100", 100, 438, 442)
	d.Amendments = []campaign.Amendment{
		{Run: "R2", Field: campaign.FieldTrust, New: "speed_kmh", Reason: "a first thought"},
		{Run: "R2", Field: campaign.FieldTrust, New: "speed_kmh.2", Reason: "=worn wheel"},
		{Run: "R3", Field: campaign.FieldOverrule, New: "clocks", Reason: "one logger"},
		{Run: "R5", Field: campaign.FieldOverrule, New: "clocks", Reason: "does not count"},
		{Run: "R6", Field: campaign.FieldDistinctFrom, New: "R1", Reason: "seen twice"},
	}
	return d.Evaluate(t)
}

func wantOnce(t *testing.T, where, text, want string) {
	t.Helper()
	if n := strings.Count(text, want); n != 1 {
		t.Errorf("%s says %q %d times; want once", where, want, n)
	}
}

func TestTheTerminalGivesChecksInBrief(t *testing.T) {
	t.Parallel()
	var out strings.Builder
	if err := report.Text(&out, decided(t, 60)); err != nil {
		t.Fatal(err)
	}
	text := out.String()
	wantOnce(t, "the text", text, loneSpeed)
	wantOnce(t, "the text", text, "confirmed: application, released, clocks, motion, filling; not possible: speed")
	wantAll(t, "the text", text, "run R3, R5: OVERRULED: clocks;", "run R4: CONTRADICTED: motion;", "run 1, 2: none, as typed")
	_, verdict, _ := strings.Cut(text, "Verdict:")
	wantAll(t, "the verdict", verdict, "run R2 counts on ONE TRUSTED SOURCE, speed_kmh.2: =worn wheel",
		"run R3 counts with the clocks check OVERRULED: one logger")
	if strings.Contains(verdict, "R5") {
		t.Errorf("the verdict names a run that does not count:\n%s", verdict)
	}
}

func TestMeasureSaysNothingTwice(t *testing.T) {
	t.Parallel()
	runs := decided(t, 6).Series[0].Runs
	var out strings.Builder
	if err := report.StopsText(&out, campaign.Recording{}, []analysis.Stop{*runs[0].Stop, *runs[3].Stop}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{loneSpeed, "slid", "motion       CONTRADICTED"} {
		wantOnce(t, "the text", out.String(), want)
	}
}

func TestThePDFNamesDecisionsOnPageOne(t *testing.T) {
	t.Parallel()
	e := decided(t, 60)
	for code, wanted := range map[string][]string{
		"en": {"R2 counts on ONE TRUSTED SOURCE", "“Clocks” OVERRULED", "R4 confirmed ±0.04 % confirmed confirmed not possible CONTRADICTED",
			"Trusted source", "Overruled check – Clocks", "Another stop than run – R1", "NOT COVERED"},
		"fr": {"R2 compte sur UNE SEULE SOURCE", "« Horloges » OUTREPASSÉ", "R4 confirmé ±0,04 %", "Source retenue", "NON COUVERTE"},
		"de": {"R2 zählt mit NUR EINER", "„Uhren“ ÜBERGANGEN", "R4 bestätigt ±0,04 %", "Maßgebende Quelle", "NICHT ABGEDECKT"},
	} {
		data, err := pdf.Bytes(e, languageOf(t, code), pdf.Issue{})
		if err != nil {
			t.Fatal(err)
		}
		pages := pagesOf(t, data)
		wantAll(t, code+" page one", pages[0], wanted[0], wanted[1], "=worn wheel", "one logger")
		wantAll(t, code, strings.Join(pages, " "), wanted[2:]...)
		wantOnce(t, code, strings.Join(pages, " "), loneSpeed)
	}
}

func TestTheWorkbookShowsChecksDecisionsAndOpenErrors(t *testing.T) {
	t.Parallel()
	e := decided(t, 6)
	data, err := workbook.Bytes(e, nil, words.Language{}, "")
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if len(e.Dossier.Uncertainty) > 0 {
		t.Fatal("the campaign should have no U")
	}
	for sheet, wanted := range map[string][]string{
		"Summary":     {"R2 counts on ONE TRUSTED SOURCE, speed_kmh.2. Why: =worn wheel", "OVERRULED. Why: one logger"},
		"Checks":      {"R3|confirmed ±0.04\u00a0%|confirmed|OVERRULED|not possible", loneSpeed, "no checks: run 1, 2."},
		"Uncertainty": {"A pipe gauge far", "“Timing of the trigger”, ±\u00a00.02\u00a0s", "no limit is given for “Speed, offset”"},
	} {
		rows, err := book.GetRows(sheet)
		if err != nil {
			t.Fatal(err)
		}
		wantAll(t, sheet, strings.Join(slices.Concat(rows...), "|"), wanted...)
	}
}
