//go:build unix

package main

import (
	"fmt"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/campaign"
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
