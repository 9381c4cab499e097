package translating

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

func TestADownloadRenewsAFileWhosePhraseHasLeftTheProgram(t *testing.T) {
	t.Parallel()
	page := apitest.Open(t, Routes(), "typed")
	var state struct {
		Own     int
		Problem string
	}
	check := func(name string, data []byte) {
		t.Helper()
		if err := os.WriteFile(filepath.Join(page.Dir(), name), data, 0o644); err != nil {
			t.Fatal(err)
		}
		page.Ask("phrases/check", Choice{"fr", name}, &state)
	}
	check("old.csv", []byte("Identifiant;Français\nvalid;valide\ngone;parti\n"))
	if !strings.Contains(state.Problem, "old.csv line 3") || !strings.Contains(state.Problem, "download the phrases") {
		t.Errorf("got %q; want the line, and a cure with no terminal", state.Problem)
	}
	check("new.xlsx", page.Send(http.MethodGet, "phrases/file?language=fr&file=old.csv", nil).Body.Bytes())
	if state.Own != 1 || state.Problem != "" {
		t.Errorf("the download has %+v; want the one phrase that fits", state)
	}
	page.Ask("phrases/check", Choice{"fr", "../old.csv"}, &state)
	if !strings.Contains(state.Problem, "no file in the campaign's folder") {
		t.Errorf("got %q for a file outside the campaign", state.Problem)
	}
}
