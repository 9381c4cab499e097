package result_test

import (
	"archive/zip"
	"bytes"
	"context"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/result"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeReport(_ context.Context, dir, out, language string) error {
	folder, err := campaign.Open(dir)
	if err != nil {
		return err
	}
	e, err := folder.Evaluate()
	if err != nil {
		return err
	}
	return report.Write(out, e, report.Options{Language: language})
}

func entries(t *testing.T, root string) (names []string) {
	must(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		names = append(names, path)
		return err
	}))
	return names
}

func addNote(t *testing.T, p *apitest.Page) {
	file, err := os.OpenFile(filepath.Join(p.Dir(), "runs.csv"), os.O_APPEND|os.O_WRONLY, 0)
	must(t, err)
	_, err = file.WriteString("# checked\n")
	must(t, err)
	must(t, file.Close())
}

func TestAWholeTrainHasItsAnswer(t *testing.T) {
	var s report.Summary
	apitest.Open(t, result.Routes(), "multiple-unit").Ask("result", struct{}{}, &s)
	if len(s.Verdicts) != 2 || s.Verdicts[0].State != "met" || !s.Loads[0].Complete || len(s.Tests)+len(s.Inputs) > 0 {
		t.Errorf("%v, %v, %v", s.Verdicts, s.Tests, s.Inputs)
	}
	if len(s.Requirements) == 0 || !strings.Contains(s.Stamp, "SIMULATED") {
		t.Errorf("%v, %q", s.Requirements, s.Stamp)
	}
}

func TestATabletGetsAReportOnlyWhileItIsCurrent(t *testing.T) {
	p := apitest.Open(t, result.Routes(), "typed")
	p.Desk.Share(p.Campaign)
	p.Guest = true
	p.Desk.WriteReport = func(ctx context.Context, dir, out, language string) error {
		if !strings.HasPrefix(out, p.Desk.Root) || out == filepath.Join(dir, "report") {
			t.Errorf("it is written in %s", out)
		}
		return writeReport(ctx, dir, out, language)
	}
	p.Ask("result", struct{}{}, nil)
	before := entries(t, p.Desk.Root)
	p.Ask("report/make", result.Order{Language: "de"}, nil)
	if after := entries(t, p.Desk.Root); !slices.Equal(before, after) {
		t.Errorf("the folder now holds %v", after)
	}
	for kind, start := range map[string]string{"pdf": "%PDF", "xlsx": "PK", "zip": "PK"} {
		got := p.Send(http.MethodGet, "report/file?language=de&kind="+kind, nil)
		name := got.Header().Get("Content-Disposition")
		if !strings.HasPrefix(got.Body.String(), start) || name != "attachment; filename=Bericht-sample-typed-SIMULATED-1."+kind {
			t.Errorf("%s: status %d, %s", kind, got.Code, name)
		}
	}
	zipped := p.Send(http.MethodGet, "report/file?language=de&kind=zip", nil).Body.Bytes()
	archive, err := zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))
	must(t, err)
	issue, err := fs.ReadFile(archive, "report/issue.json")
	if err != nil || !bytes.Contains(issue, []byte(`"de"`)) {
		t.Errorf("%s, %v", issue, err)
	}
	if got := p.Send(http.MethodGet, "report/file?language=fr&kind=pdf", nil); got.Code == http.StatusOK {
		t.Error("there is a French report")
	}
	addNote(t, p)
	if got := p.Send(http.MethodGet, "report/file?language=de&kind=pdf", nil); got.Code != http.StatusConflict {
		t.Errorf("after a change: status %d", got.Code)
	}
}

func TestAReportIsMadeAloneAndOfOneStateOfTheCampaign(t *testing.T) {
	p := apitest.Open(t, result.Routes(), "typed")
	p.Desk.WriteReport = func(context.Context, string, string, string) error {
		if problem := p.Refused("report/make", result.Order{}); !strings.Contains(problem.Message, "already") {
			t.Errorf("a second: %+v", problem)
		}
		addNote(t, p)
		return nil
	}
	problem := p.Refused("report/make", result.Order{})
	var kept []result.Report
	p.Ask("report/list", struct{}{}, &kept)
	if problem.Code != "conflict" || len(kept) > 0 {
		t.Errorf("%+v, %v", problem, kept)
	}
}

func TestAWriteProtectedCampaignIsStillReportedOn(t *testing.T) {
	p := apitest.Open(t, result.Routes(), "typed")
	p.Desk.WriteReport = writeReport
	for _, dir := range []string{p.Dir(), p.Desk.Root} {
		must(t, os.Chmod(dir, 0o555))
		t.Cleanup(func() { must(t, os.Chmod(dir, 0o755)) })
	}
	testenv.HeedPermissions(t)
	if os.Mkdir(filepath.Join(p.Dir(), "trial"), 0o755) == nil {
		t.Skip("this user can write in a protected folder")
	}
	p.Ask("report/make", result.Order{Language: "en"}, nil)
	if got := p.Send(http.MethodGet, "report/file?language=en&kind=pdf", nil); got.Code != http.StatusOK {
		t.Error(got.Body)
	}
}
