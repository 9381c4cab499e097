package acquire

import (
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
)

func TestTheDaysLastRunGetsItsWindAfterAPowerCut(t *testing.T) {
	t.Parallel()
	d := newTestDays(t)
	d.set(june(1, 7), campaign.FieldWind, "6")
	d.run(june(1, 8), Options{})
	must(t, os.RemoveAll(filepath.Join(d.dir, campaign.RunsDir)))
	must(t, os.Remove(filepath.Join(d.dir, "amendments.jsonl")))
	d.wantNoted("-")

	// Nothing more is recorded: the crew only looks at the campaign.
	ctx, quit := context.WithCancel(t.Context())
	defer quit()
	must(t, Serve(ctx, d.dir, Options{Listen: "127.0.0.1:0"}, func(link string) {
		defer quit()
		response, err := http.Get(link + "api/campaign")
		must(t, err)
		defer response.Body.Close()
		shown, err := io.ReadAll(response.Body)
		if err != nil || !strings.Contains(string(shown), `"wind_mps":6`) {
			t.Errorf("the first answer lacks the wind (%v)", err)
		}
	}))
	d.wantNoted("6")
}
