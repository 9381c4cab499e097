//go:build unix

package main

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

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
	b.sees(".top .simulated", "SIMULATED")
	b.sees("#series", "laden-100.*At least 2 more runs are needed")
	b.picks("Runs go to", "laden-120")
	b.sees("#series", "laden-120.*At least 4 more runs are needed")
	b.picks("Runs go to", "laden-100")
	recorder.says("Runs go to series laden-100")
	b.presses("#wind » 2")
	b.sees("#wind", `Wind 2\sm/s.*since \d\d`)

	third, fourth := flying(102, 0.004), flying(101, -0.004)
	third.CoastS = 9
	journey := wagon.Drive(third, fourth)
	r.serve(journey)
	b.sees("#window", "IN THE WINDOW 96–104")
	b.sees("#ready", "^READY")
	b.sees("#health", `gnss: OK.*20\sHz.*14 satellites.*pressure: OK.*100\sHz.*cannot check: Speed.*Disk`)
	b.sees("#window", `^[23]\d\d\s+m from 10\d.*provisional`)
	b.fitsOneScreen("braking")
	b.sees("#result", "Run R3.*Valid.*Application.*Wind 2")
	b.sees("#state", "the brake is not released")
	b.sees("#series", `accepted if its corrected distance is from \d+\.\d to \d+\.\d\sm`)

	// The note is half typed when the next run comes.
	b.presses("Entries")
	b.fills("Wheel temperature", "72")
	b.types(b.find("select", "Rail"), "wet")
	b.fills("Note", markup[:20])
	b.sees("dialog", "50–60 °C.*dry rail")
	b.presses("Close")
	b.fitsOneScreen("open")
	b.sees("#result", "Run R4")
	b.presses("Unsaved entries for R3")
	b.types(b.find("input", "Note"), kb.End+markup[20:])
	b.presses("Save")
	b.sees("#series", "Run R3 began with the wheels at 72 °C")

	b.sees("#series", `Accepted.*λ \d+\.\d.*Criterion 1\s+met.*Criterion 2\s+met.*Share\s+met,\s+4 of 4`)
	e := r.evaluate(r.dir)
	run, _ := e.Run("R4")
	wantTrue(t, run, journey.Truths[1])
	b.sees("#result", fmt.Sprintf(`%.1f m corrected.*%.1f\sm from`, *run.CorrectedM, *run.DistanceM))
	if noted, _ := e.Run("R3"); noted.Conditions.Note != markup || run.Conditions.Note != "" {
		t.Errorf("R3 has the note %q, and R4 %q", noted.Conditions.Note, run.Conditions.Note)
	}
	b.sees("#offers", "laden-100 is accepted.*Go on with laden-120")
	b.fitsOneScreen("accepted")
	b.presses("Series laden-100: show")
	b.sees("dialog", "R1.*R2.*R3.*R4")
	b.presses("Close")

	b.presses("Strike out…")
	b.fills("Reason", markup)
	b.presses("Strike out")
	b.sees("#result", "Run R4.*Invalid.*<b>greasy")
	b.sees("#series", "More runs needed.*3 of 4 valid")
	if b.value(`document.querySelectorAll("main img, b").length`) != "0" {
		t.Error("a user's text became markup")
	}

	r.unplug(1)
	b.sees("#health", "STALE.*pressure: ABSENT.*gnss: OK")
	b.fitsOneScreen("unplugged")
	b.presses("Stop")
	b.sees("dialog", "Ctrl-C")
	b.presses("Close")

	recorder.kill()
	b.sees("#alerts", "NO CONNECTION")
	b.sees("#ready", "STALE")
	b.sees("#window", "NO FRESH SPEED")
	b.until(`getComputedStyle(document.querySelector("#speed")).textDecorationLine === "line-through"`)
	b.fitsOneScreen("lost")

	recorder = r.record()
	recorder.says("Runs go to series laden-100")
	b.open(recorder)
	b.sees("#result", "Run R4.*Invalid")
	b.sees("#wind", "Wind 2")
	var fields []string
	for _, a := range r.evaluate(r.dir).Amendments {
		fields = append(fields, strings.TrimSpace(a.Run+" "+a.Field))
	}
	const want = "current_series, current_series, R3 wind_mps, R4 wind_mps, " +
		"R3 wheel_temperature_c, R3 rail, R3 note, R4 standing"
	if got := strings.Join(fields, ", "); got != want {
		t.Errorf("the record has %s; want %s", got, want)
	}
}

// fitsOneScreen checks at each size that nothing scrolls, and that no part spills out of its room.
func (b browser) fitsOneScreen(name string) {
	b.t.Helper()
	const parts = "html, .track, .track-panel, .track-speed *:has(> strong), .track-offer, .track-weather > div"
	for _, size := range [][2]int64{{390, 844}, {820, 1180}, {1180, 820}, {1280, 620}, {1366, 768}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]))
		b.until(fmt.Sprintf(`innerWidth === %d && [...document.querySelectorAll(%q)].every(e =>
			e.scrollWidth <= e.clientWidth + 1 && (e.matches("p") || e.scrollHeight <= e.clientHeight + 1)) /* %s */`,
			size[0], parts, name))
		b.save(fmt.Sprintf("%s-%d", name, size[0]))
	}
}
