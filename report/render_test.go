package report_test

import (
	"bytes"
	"context"
	"maps"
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

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// warningsOf writes a report, and returns what its maker is told.
func warningsOf(t *testing.T, out string, e *campaign.Evaluation) (said string) {
	t.Helper()
	writeReport(t, out, e, report.Options{Warn: func(m analysis.Message) { said += m.String() + "\n" }})
	return said
}

func TestARealVBOXRunsOtherChannelsStayInTheData(t *testing.T) {
	t.Parallel()
	recording, dir := testenv.Recording(t, "brake_stop_112kmh.vbb"), t.TempDir()
	succeed(t, campaign.Init(dir))
	folder, err := campaign.Open(dir)
	succeed(t, err)
	_, err = folder.Import("", []campaign.Source{{Path: recording}})
	succeed(t, err)
	e, err := folder.Evaluate()
	succeed(t, err)
	out := t.TempDir()
	writeReport(t, out, e, report.Options{})
	names, files := readTree(t, out)
	if !slices.Contains(names, "plots/run-R1.png") || slices.Contains(names, "plots/channels-R1.png") {
		t.Errorf("the files are %q", names)
	}
	book, err := excelize.OpenReader(bytes.NewReader(files["report.xlsx"]))
	succeed(t, err)
	if cells, _ := book.SearchSheet("Run R1", "Latitude (°)"); len(cells) != 1 {
		t.Error("the latitude is not in the run's data")
	}
}

func TestARunTakesHalfAPage(t *testing.T) {
	t.Parallel()
	const runs = 6
	out := t.TempDir()
	writeReport(t, out, recordedRuns(t, runs, 10), report.Options{Language: "de"})
	_, files := readTree(t, out)
	var perPage []int
	for _, page := range pagesOf(t, files["report.pdf"]) {
		if n := len(regexp.MustCompile(`\d+: Versuch \d der Reihe`).FindAllString(page, -1)); n > 0 {
			perPage = append(perPage, n)
		}
	}
	if !slices.Equal(perPage, []int{2, 2, 2}) && !slices.Equal(perPage, []int{1, 2, 2, 1}) {
		t.Errorf("the pages have %v runs", perPage)
	}
}

func TestAChosenChannelThatNoRunHasIsSaid(t *testing.T) {
	t.Parallel()
	for _, e := range []*campaign.Evaluation{recordedRuns(t, 1, 10), fixture.Wagon(analysis.K).Evaluate(t)} {
		out := t.TempDir()
		e.Dossier.Report.PlotChannels = []string{"disc_temperature_c"}
		wantAll(t, "the warnings", warningsOf(t, out, e), `plot_channels names "disc_temperature_c"`)
		_, files := readTree(t, out)
		text := strings.Join(pagesOf(t, files["report.pdf"]), " ")
		wantAll(t, "the report", text, "recorded in no run: Disc temperature.")
	}
}

func TestTheReportIsTheSameWhetherOrNotTheTracesAreLoaded(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "campaign")
	succeed(t, os.CopyFS(dir, os.DirFS(filepath.Join(testenv.Root(), "sample-runs", "interrupted"))))
	folder, err := campaign.Open(dir)
	succeed(t, err)
	e, err := folder.Evaluate()
	succeed(t, err)
	// The campaign's own folder serves too.
	writeReport(t, dir, e, report.Options{})
	if e.Traces != nil {
		t.Error("the evaluation was given samples")
	}
	succeed(t, folder.LoadTraces(e))
	out := t.TempDir()
	writeReport(t, out, e, report.Options{})
	streamed, err := os.ReadFile(filepath.Join(dir, "manifest.sha256"))
	succeed(t, err)
	loaded, err := os.ReadFile(filepath.Join(out, "manifest.sha256"))
	succeed(t, err)
	if !bytes.Equal(streamed, loaded) || !bytes.Contains(streamed, []byte("plots/run-")) {
		t.Errorf("the manifests are\n%s\nand\n%s", streamed, loaded)
	}
}

func TestAStoppedWriteLeavesTheEarlierReportAndNothingElse(t *testing.T) {
	t.Parallel()
	out, e := t.TempDir(), fixture.Wagon(analysis.K).Evaluate(t)
	writeReport(t, out, e, report.Options{})
	_, before := readTree(t, out)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	err := report.WriteContext(ctx, out, recordedRuns(t, 2, 10), report.Options{Progress: func(int, int) { stop() }})
	if err == nil || !strings.Contains(err.Error(), "earlier report is unchanged") {
		t.Errorf("got error %v", err)
	}
	if names, after := readTree(t, out); !maps.EqualFunc(before, after, bytes.Equal) {
		t.Errorf("the folder was changed, and has %q", names)
	}
}

func TestASignedReportIsKeptWhenANewOneIsMade(t *testing.T) {
	t.Parallel()
	out, e := t.TempDir(), fixture.Wagon(analysis.K).Evaluate(t)
	for _, kept := range []string{"signed-1", "signed-2"} {
		if said := warningsOf(t, out, e); said != "" {
			t.Errorf("with nothing signed: %s", said)
		}
		_, before := readTree(t, out)
		before["report.pdf"] = append(before["report.pdf"], "9 0 obj <</Type/Sig>> endobj\n%%EOF\n"+kept...)
		succeed(t, os.WriteFile(filepath.Join(out, "report.pdf"), before["report.pdf"], 0o644))
		wantAll(t, "the warnings", warningsOf(t, out, e), "was signed", filepath.Join(out, kept))
		if names, after := readTree(t, filepath.Join(out, kept)); !maps.EqualFunc(before, after, bytes.Equal) {
			t.Errorf("%s is not the signed report, and has %q", kept, names)
		}
	}
}
