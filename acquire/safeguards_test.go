package acquire

import (
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

func TestValuesThatAreBehindDoNotPassForThePresent(t *testing.T) {
	t.Parallel()
	folder := newTestDays(t).folder()
	settings, err := folder.Settings()
	must(t, err)
	var elapsed atomic.Int64
	r := &recorder{folder: folder, settings: settings, inRealTime: true}
	must(t, r.begin(campaign.RecordOptions{Start: dawn}, func() (time.Duration, int) {
		return time.Duration(elapsed.Load()), 0
	}))
	defer func() { must(t, r.take.Close()) }()
	for _, feed := range r.feeds {
		r.stamper.stamp(feed.Opened)
	}
	for _, d := range deliveries(rigs["clocks"](), sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 100})) {
		if d.At < 10*time.Second {
			elapsed.Store(int64(d.At))
			r.stamper.received(r.feeds[d.logger], d.Data)
		}
	}
	isBehind := func(s Status) bool { return strings.Contains(strings.Join(s.Alarms, ""), "FALLING BEHIND") }
	testenv.Eventually(t, "there is a speed", func() bool { s := r.status(); return s.SpeedKmh != nil && !isBehind(s) })

	// Time passes and nothing reaches the search, as behind a disk that hangs.
	elapsed.Add(int64(5 * time.Second))
	s := r.status()
	if !isBehind(s) || len(s.NotReady) == 0 || s.SpeedKmh != nil || !s.Loggers[1].Values[0].Stale {
		t.Errorf("5 s behind, the status is %+v", s)
	}
	r.stamper.stamp(r.take.Reached)
	testenv.Eventually(t, "the alarm ends", func() bool { return !isBehind(r.status()) })
}

func TestARehearsalLeavesTheClockTrueForARealTake(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	s, folder := rehearsalWith(t, "simulated = true", "")
	must(t, s.Start(folder))
	testenv.Eventually(t, "there is a run", func() bool {
		saved, _ := folder.SavedRuns()
		return len(saved) > 0
	})
	must(t, s.Stop())

	first, _ := deviceServer(t)
	second, _ := deviceServer(t)
	site := filepath.Join(folder.Dir(), campaign.SettingsFile)
	simulated, err := os.ReadFile(site)
	must(t, err)
	onPorts := strings.NewReplacer("sim:gnss", first, "sim:pressure", second).Replace(string(simulated))
	must(t, os.WriteFile(site, []byte(onPorts), 0o600))
	must(t, s.Start(folder))
	r := s.current.Load()
	if r.behind != 0 {
		t.Errorf("the real take begins %s in the future", r.behind)
	}
	isHindered := func() bool { return strings.Contains(strings.Join(r.status().NotReady, ""), "simulated runs") }
	testenv.Eventually(t, "the crew is told of the simulated run", isHindered)
	_, err = folder.Amend(campaign.Amendment{Run: "R1", Field: campaign.FieldStanding, New: "discarded", Reason: "drill"})
	must(t, err)
	testenv.Eventually(t, "it no longer hinders", func() bool { return !isHindered() })
	must(t, s.Stop())

	// After a real take there is no past to begin in.
	must(t, os.WriteFile(site, simulated, 0o600))
	must(t, s.Start(folder))
	r = s.current.Load()
	testenv.Eventually(t, "the wagon is at speed", func() bool {
		speedKmh := r.take.Status().SpeedKmh
		return speedKmh != nil && *speedKmh > 20
	})
	if ahead := time.Until(r.stamper.now()); ahead > 2*time.Second {
		t.Errorf("the rehearsal is %s in the future", ahead)
	}
}

func TestALookThatFailsEndsNothingElse(t *testing.T) {
	open := func(sensors.Logger) (port.Port, error) { panic("a fault") }
	problems := watchApart(t.Context(), port.Info{Name: "COM4"}, open, &sight{})
	if len(problems) != 1 || !strings.Contains(problems[0].String(), "a fault") {
		t.Errorf("got %v", problems)
	}
}

func TestATakeThatEndsBadlyIsKnownUntilTheNext(t *testing.T) {
	t.Parallel()
	s, folder := rehearsalWith(t)
	must(t, s.Start(folder))
	stop := s.stop
	s.stop = func() error { must(t, stop()); return os.ErrPermission }
	if s.Stop() == nil || s.Failure() == nil {
		t.Error("the failure is not known")
	}
	must(t, s.Start(folder))
	must(t, s.Failure())
}
