package acquire

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

func TestARunMustHaveASeriesToCountIn(t *testing.T) {
	series := map[string]analysis.Series{
		"l100": {Load: "laden", SpeedKmh: 100}, "l108": {Load: "laden", SpeedKmh: 108},
		"l120": {Load: "laden", SpeedKmh: 120}, "again": {Load: "laden", SpeedKmh: 100},
		"e100": {Load: "empty", SpeedKmh: 100}, "e118": {Load: "empty", SpeedKmh: 118},
	}
	for _, c := range []struct{ series, chosen, notReady, warning string }{
		{"", "", "no series", ""},
		{"l100 l120", "", "", ""},
		{"l100 l108", "", "", ""},
		{"l100 e100", "", "at 100 km/h the speed alone cannot decide", ""},
		{"l100 e100", "e100", "", ""},
		{"l100 e118", "", "cannot decide", ""},
		{"l100:accepted e100:accepted l120", "", "", ""},
		{"l100:accepted e100:accepted", "", "cannot decide", ""},
		{"l100:accepted l120", "l100", "", "accepted already"},
		{"l100:interrupted l120", "l100", "is interrupted", ""},
		{"l100:interrupted l120", "", "", "a run at 100 km/h does not count"},
		{"l100:interrupted again", "", "cannot decide", ""},
		{"l100:interrupted again", "again", "", ""},
		{"l100:interrupted", "", "every series is interrupted", ""},
		{"l100", "l120", "no longer in the campaign", ""},
	} {
		p := programme{statuses: map[string]analysis.SeriesStatus{}}
		for _, named := range strings.Fields(c.series) {
			id, status, known := strings.Cut(named, ":")
			one := series[id]
			one.ID = id
			p.Series = append(p.Series, one)
			if known {
				p.statuses[id] = analysis.SeriesStatus(status)
			}
		}
		s := Status{Series: c.chosen}
		s.judgeSeries(p)
		if !saysJust(s.NotReady, c.notReady) || !saysJust(s.Warnings, c.warning) {
			t.Errorf("%+v: not ready for %q, and warns of %q", c, s.NotReady, s.Warnings)
		}
	}
}

func saysJust(said []string, part string) bool {
	return len(said) == 0 && part == "" || len(said) == 1 && part != "" && strings.Contains(said[0], part)
}

func TestReadinessFollowsTheFolder(t *testing.T) {
	t.Parallel()
	root := t.TempDir()
	must(t, os.CopyFS(root, samples.Campaigns))
	folder, err := campaign.Open(filepath.Join(root, "typed"))
	must(t, err)
	settings, err := folder.Settings()
	must(t, err)
	r := &recorder{folder: folder, settings: settings}
	ended := make(chan struct{})
	go func() { defer close(ended); r.followProgramme(t.Context()) }()
	t.Cleanup(func() { <-ended })
	await := func(chosen, notReady, warning string) {
		t.Helper()
		testenv.Eventually(t, "the status says "+notReady+warning, func() bool {
			s := Status{Series: chosen}
			s.judgeSeries(r.presentProgramme())
			return saysJust(s.NotReady, notReady) && saysJust(s.Warnings, warning)
		})
	}

	first := settings.Series[0]
	await(first.ID, "", "accepted already")
	e, err := folder.Evaluate()
	must(t, err)
	for _, run := range e.Series[0].Runs {
		_, err = folder.Amend(campaign.Amendment{
			Run: e.Key(run.Run), Field: campaign.FieldStanding, New: campaign.Discarded, Reason: "another wagon",
		})
		must(t, err)
	}
	await(first.ID, "", "")

	await("added", "no longer in the campaign", "")
	path := filepath.Join(folder.Dir(), campaign.SettingsFile)
	text, err := os.ReadFile(path)
	must(t, err)
	added := "\n[[series]]\nid = 'added'\nload = '" + first.Load + "'\nspeed_kmh = 100\n"
	must(t, os.WriteFile(path, append(text, added...), 0o600))
	await("added", "", "")
	await("", "at 100 km/h the speed alone cannot decide", "")
}
