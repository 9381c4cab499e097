package acquire

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
)

// rehearsalWith returns a station, and a rehearsal campaign in which each old text is replaced by the new that follows.
func rehearsalWith(t *testing.T, oldAndNew ...string) (*station, *campaign.Folder) {
	t.Helper()
	s, dir := &station{ctx: t.Context()}, filepath.Join(t.TempDir(), "rehearsal")
	must(t, s.InitRehearsal(dir))
	t.Cleanup(func() { must(t, s.Stop()) })
	path := filepath.Join(dir, campaign.SettingsFile)
	text, err := os.ReadFile(path)
	must(t, err)
	must(t, os.WriteFile(path, []byte(strings.NewReplacer(oldAndNew...).Replace(string(text))), 0o600))
	folder, err := campaign.Open(dir)
	must(t, err)
	return s, folder
}

func TestARehearsalReachesAnAcceptedSeriesAcrossARestart(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	s, folder := rehearsalWith(t, "simulated = true", "", "mass_t = 58", "mass_t = 22")
	evaluate := func() *campaign.Evaluation {
		time.Sleep(200 * time.Millisecond)
		e, err := folder.Evaluate()
		must(t, err)
		return e
	}
	must(t, s.Start(folder))
	must(t, s.current.Load().ChooseSeries("laden-100", ""))
	testenv.Eventually(t, "there are two runs", func() bool { return len(evaluate().Runs()) >= 2 })
	must(t, s.Stop())

	s = &station{ctx: t.Context()}
	must(t, s.Start(folder))
	defer func() { must(t, s.Stop()) }()
	testenv.Eventually(t, "the wagon has no more to do", func() bool {
		time.Sleep(200 * time.Millisecond)
		return strings.Contains(s.current.Load().Live().Wagon.Doing.String(), "waits for a series")
	})
	e := evaluate()
	series := e.Series[1]
	if series.Status != analysis.Accepted || len(e.Runs()) != 4 || *series.LambdaPct < 65 || *series.LambdaPct > 125 {
		t.Fatalf("want four runs and a λ that a wagon may have; got %d runs, and %s", len(e.Runs()), series.Status)
	}
	if !e.Inputs.Simulated {
		t.Error("the result is not labelled as simulated")
	}
	for _, run := range series.Runs {
		for _, check := range run.Stop.Checks {
			// There is one source of speed.
			if check.Outcome != analysis.Confirmed && check.Code != analysis.CheckSpeed {
				t.Errorf("run %s: %+v", run.ID, check)
			}
		}
	}
}

func TestSimulatedLoggersStayOutOfRealWork(t *testing.T) {
	s, folder := rehearsalWith(t, "simulated = true", "")
	typed := "run,series,speed_kmh,distance_m,gradient_permille\n1,laden-120,121,700,0\n"
	must(t, os.WriteFile(filepath.Join(folder.Dir(), "runs.csv"), []byte(typed), 0o600))
	if err := s.Start(folder); err == nil || !strings.Contains(err.Error(), "has real runs") {
		t.Errorf("with a real run: %v", err)
	}
	s, folder = rehearsalWith(t, "sim:gnss", "COM77")
	if err := s.Start(folder); err == nil || !strings.Contains(err.Error(), "one is simulated and one is real") {
		t.Errorf("with a real logger: %v", err)
	}
}
