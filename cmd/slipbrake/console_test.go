//go:build unix

package main

import (
	"archive/zip"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

const markup = `<img src=x onerror="document.title='ran'"> wet & <b>greasy`

func TestTheConsoleFollowsASeries(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	earlier, wagon := time.Now().Add(-time.Hour).Truncate(time.Second), sim.Laden(sim.CastIron)
	r := newRig(t, acquire.Demo(earlier).Loggers...)
	// The first two runs were made before a restart.
	folder, err := campaign.Open(r.dir)
	check(t, err)
	check(t, acquire.Rehearse(t.Context(), folder, acquire.Rehearsal{
		Journey: wagon.Drive(demoStop(99, 0.01), demoStop(102, -0.01)), Loggers: r.loggers, Start: earlier,
	}, acquire.Options{}))

	recorder := r.record()
	b.open(recorder)
	b.sees("#ready", "NOT READY")
	b.sees("#window", "NO FRESH SPEED")
	b.sees("#simulated", "SIMULATED")
	b.sees("#next", "At least 2 more runs are needed")
	b.sees("#programme", "series laden-120 .* at least 4 runs")
	b.choose("#current-series", "laden-100")
	recorder.says("Runs go to series laden-100")

	third, fourth := flying(102, 0.004), flying(101, -0.004)
	third.CoastS = 9
	journey := wagon.Drive(third, fourth)
	r.serve(journey)
	b.sees("#window", "IN THE WINDOW 96–104")
	b.sees("#ready", "^✔ READY")
	b.sees("#loggers", "gnss: OK.*20 Hz.*14 satellites.*pressure: OK.*100 Hz")
	b.sees("#window", `^[23]\d\d m from 10\d`)
	b.look("braking")
	b.sees("#result", "Run R3: VALID")
	b.sees("#next", `accepted if its corrected distance is from \d+\.\d to \d+\.\d\sm`)
	b.sees("#not-ready", "the brake is not released")
	b.look("open")

	b.types("[name=wheel_temperature_c]", "72")
	b.types("[name=rail]", "wet")
	b.types("[name=note]", markup)
	b.sees("#cautions", "50–60 °C.*dry rail")
	b.click("#entry-form button")
	b.sees("#series", "run R3 began with the wheels at 72 °C")

	b.sees("#series", `ACCEPTED.*λ \d+\.\d.*✔ Criterion 1.*✔ Criterion 2.*✔ Share 4 of 4`)
	run, _ := r.evaluate(r.dir).Run("R4")
	wantTrue(t, run, journey.Truths[1])
	b.sees("#result", fmt.Sprintf("%.1f m corrected.*%.1f m from", *run.CorrectedM, *run.DistanceM))
	b.sees("#overlay", "R1.*R2.*R3.*R4")
	b.look("accepted")

	b.click("[data-run=R3]")
	b.types("#strike-form [name=reason]", markup)
	b.click("[value=struck-out]")
	b.sees("#result", "Run R3: INVALID.*<b>greasy")
	b.sees("#series", "MORE RUNS NEEDED.*3 of 4 valid")
	if b.value(`document.querySelectorAll("img, b").length`) != "0" {
		t.Error("a user's text became markup")
	}

	r.unplug(1)
	b.sees("#loggers", "gnss: OK.*pressure: ABSENT")
	b.sees("#pressures", "STALE")
	b.look("unplugged")

	recorder.kill()
	b.sees("#alerts", "NO CONNECTION")
	b.sees("#ready", "STALE")
	b.look("lost")

	recorder = r.record()
	recorder.says("Runs go to series laden-100")
	b.open(recorder)
	b.sees("#run-table", "R3[^R]*invalid")
	b.sees("#amendments", "struck-out.*wheel_temperature_c.*current_series")
}

func TestZeroingAndAStandingTest(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	r := newRig(t, linesLogger("box", sensors.Speed, sensors.Cylinder, sensors.Pipe))
	// The cylinder's sensor reads 0.12 bar high. It fills in 4 s, and releases in 12 s: too quickly.
	start := time.Now()
	var appliedS, releasedS atomic.Int64
	serve := func() (stop func()) {
		cable, atS := r.cables[0], time.Since(start).Seconds()
		since := func(s *atomic.Int64) float64 { return min(float64(s.Load()), 1) * max(0, atS-float64(s.Load())) }
		return every(20*time.Millisecond, func() {
			// Like a real logger, it misses no sample while the computer is busy.
			for ; atS <= time.Since(start).Seconds(); atS += 0.02 {
				bar := 3.8 * (1 - math.Pow(20, -since(&appliedS)/4)) * math.Pow(3.8/0.4, -since(&releasedS)/12)
				fmt.Fprintf(cable, "%.4f,0,%.3f,5\n", atS, bar+0.12)
			}
		})
	}
	recorder := r.record()
	stop := serve()
	b.open(recorder)
	b.sees("#pressures", "cylinder 0.12 bar")
	b.click(`#zeros [value="box/pipe_bar"]`)
	b.sees("#zero-form", "NOT DONE: .* too much for a zero")
	b.click(`#zeros [value="box/cylinder_bar"]`)
	b.sees("#zeros", "zeroed at 0.12 bar")
	b.sees("#pressures", "cylinder 0.00 bar")

	recorder.stop()
	stop()
	r.plug(0)
	recorder = r.record()
	stop = serve()
	b.open(recorder)
	b.sees("#pressures", "cylinder 0.00 bar")
	b.click("#rest-button")
	b.sees("#rest-step", "Make an emergency application")
	appliedS.Store(int64(time.Since(start).Seconds()) + 2)
	b.sees("#rest-step", "Release the brake now")
	releasedS.Store(int64(time.Since(start).Seconds()) + 3)
	b.sees("#rest-results", `(3\.9|4\.0)\d s.*(11\.9|12\.0)\d s.*P.*✔ 3–5 s.*✘ 15–20 s.*G.*✘ 18–30 s`)
	b.look("standing")
	recorder.stop()
	stop()

	r.edit("protocol =", "channels.cylinder_bar = { offset = -0.12 }\nprotocol =")
	r.plug(0)
	r.record().says("zero_bar box/cylinder_bar no longer holds")
}

func TestReview(t *testing.T) {
	b := newBrowser(t)
	u, dir, downloads := user{t: t}, filepath.Join(t.TempDir(), "campaign"), t.TempDir()
	u.run(exitDone, "init", "--sample", "accepted", dir)
	before, _ := u.evaluate(dir).Run("R12")
	b.open(u.start("review", dir, "--listen", "127.0.0.1:0"))
	b.sees("#mode", "REVIEW")
	b.sees("#programme", "braked mass")
	b.sees("#trace", "Trace of run R12.*cylinder")
	b.look("review")

	// Zoomed to ±2 s, a click in the middle picks the trigger's own time.
	b.click("#zoom-in")
	b.click("#trace-chart .u-over")
	if shiftS, err := strconv.ParseFloat(b.value(`document.querySelector("[name=shift]").value`), 64); err != nil || math.Abs(shiftS) > 0.02 {
		t.Errorf("the click picked %g s (%v)", shiftS, err)
	}
	b.value(`document.querySelector("[name=shift]").value = ""`)
	b.types("[name=shift]", "-0.25")
	b.sees("#trigger-effect", `about 6\.9 m longer|about 7\.0 m longer`)
	b.types("#trigger-form [name=reason]", "the video shows the valve")
	b.look("zoomed")
	b.click("[value=move]")
	b.sees("#trace-title", "trigger source: given")
	after, _ := u.evaluate(dir).Run("R12")
	if wantM := 0.25 * float64(*before.SpeedKmh) / 3.6; math.Abs(float64(*after.DistanceM-*before.DistanceM)-wantM) > 0.05 || after.Stop.TriggerSource != analysis.FromGiven {
		t.Errorf("the distance went from %.2f to %.2f m; want %.2f m more", *before.DistanceM, *after.DistanceM, wantM)
	}

	_, err := chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads})
	check(t, err)
	b.click("#report-form button")
	b.sees("#report-form", "Downloaded")
	testenv.Eventually(t, "the download is saved", func() bool { _, err := os.Stat(filepath.Join(downloads, "report-en.zip")); return err == nil })
	archive, err := zip.OpenReader(filepath.Join(downloads, "report-en.zip"))
	check(t, err)
	defer archive.Close()
	check(t, os.CopyFS(downloads, archive))
	u.run(exitDone, "verify", filepath.Join(downloads, "report"), "--campaign", dir)
}
