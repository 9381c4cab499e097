package comparing

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// open has the samples typed and accepted, a report inside the first, and that report as a zip file.
func open(t *testing.T, command ...string) *apitest.Page {
	p := apitest.Open(t, Routes(command...), "typed", "accepted")
	c, err := p.Desk.Campaign("typed")
	must(t, err)
	e, err := c.Evaluation()
	must(t, err)
	var results, zipped bytes.Buffer
	out, archive := filepath.Join(p.Dir(), "report"), zip.NewWriter(&zipped)
	must(t, errors.Join(report.JSON(&results, e), os.Mkdir(out, 0o755),
		os.WriteFile(filepath.Join(out, resultsFile), results.Bytes(), 0o644),
		os.WriteFile(filepath.Join(out, "manifest.sha256"),
			manifest.Format([]manifest.Entry{manifest.Of(resultsFile, results.Bytes())}), 0o644),
		archive.AddFS(os.DirFS(out)), archive.Close(),
		os.WriteFile(filepath.Join(p.Desk.Root, "last year.zip"), zipped.Bytes(), 0o644),
		os.WriteFile(filepath.Join(p.Desk.Root, "photos.zip"), nil, 0o644)))
	p.Campaign = ""
	return p
}

func listed(p *apitest.Page) string {
	var l listing
	p.Ask("compare/list", api.Nothing{}, &l)
	var all []string
	for _, one := range l.Candidates {
		all = append(all, strings.TrimSpace(one.Name+": "+one.ID+" "+one.Number))
	}
	return fmt.Sprint(l.Single, " ", strings.Join(all, "; "))
}

func TestCampaignsAndReportsAreListedAndCompared(t *testing.T) {
	p := open(t)
	const want = "false accepted: sample-accepted; last year.zip: sample-typed SIMULATED-1; " +
		"typed: sample-typed; typed/report: sample-typed SIMULATED-1"
	if got := listed(p); got != want {
		t.Errorf("got %s", got)
	}
	p.Lang = "de"
	var summary report.ComparisonSummary
	p.Ask("compare/show", Choice{[]string{"last year.zip", "accepted"}}, &summary)
	section := summary.Sections[1]
	if !strings.HasPrefix(section.Table.Rows[1].Cells[9], "signifikant kürzer") || len(section.Overlays) != 5 ||
		summary.Stamp == "" {
		t.Errorf("got %+v with %d overlays", section.Table, len(section.Overlays))
	}
	for kind, start := range map[string]string{"pdf": "%PDF", "xlsx": "PK"} {
		got := p.Send(http.MethodPost, "compare/file?kind="+kind,
			strings.NewReader(`{"names": ["typed", "typed/report"]}`))
		if !strings.HasPrefix(got.Body.String(), start) || got.Header().Get("Content-Type") != contentTypes[kind] {
			t.Errorf("%s: %.100s", kind, got.Body)
		}
	}
}

func TestASingleCampaignIsComparedWithItsReport(t *testing.T) {
	p := apitest.Open(t, Routes())
	p.Desk.Root = filepath.Join(open(t).Desk.Root, "typed")
	if got := listed(p); got != "true .: sample-typed; report: sample-typed SIMULATED-1" {
		t.Errorf("got %s", got)
	}
	var summary report.ComparisonSummary
	p.Ask("compare/show", Choice{[]string{"report", "."}}, &summary)
	if got := fmt.Sprint(summary.Names); got != "[sample-typed (report) sample-typed (typed)]" || summary.Differs {
		t.Errorf("got %s: %s", got, summary.Answer)
	}
}

func TestWhatIsRefused(t *testing.T) {
	p, elsewhere := open(t), open(t)
	refuses := func(name, want string) {
		t.Helper()
		got := p.Refused("compare/show", Choice{[]string{"typed", name}}).Message
		if !strings.Contains(got, want) || strings.Contains(got, p.Desk.Root) {
			t.Errorf("%s: %s; want %q", name, got, want)
		}
	}
	refuses("../typed", "not inside")
	refuses("typed/campaign.toml", "no campaign or report")
	results := filepath.Join("typed", "report", resultsFile)
	must(t, os.WriteFile(filepath.Join(p.Desk.Root, results), []byte("{}"), 0o644))
	refuses("typed/report", "report was altered")
	must(t, os.Remove(filepath.Join(p.Desk.Root, results)))
	if os.Symlink(filepath.Join(elsewhere.Desk.Root, results), filepath.Join(p.Desk.Root, results)) == nil {
		refuses("typed/report", "not inside")
	}
	p.Guest = true
	for _, route := range []string{"compare/list", "compare/show", "compare/file"} {
		if got := p.Refused(route, api.Nothing{}); got.Code != "forbidden" {
			t.Errorf("a tablet gets %+v from %s", got, route)
		}
	}
}

func TestAWorkerThatFailsIsToldOf(t *testing.T) {
	p := open(t, filepath.Join(t.TempDir(), "no-such-program"))
	for range 2 {
		got := p.Refused("compare/show", Choice{[]string{"typed", "accepted"}})
		if !strings.Contains(got.Message, "any recording goes on") {
			t.Errorf("got %+v", got)
		}
	}
}
