//go:build unix

package main

import (
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// taps touches the button that bears some words.
func (b browser) taps(words string) {
	b.t.Helper()
	b.do(chromedp.Tap(chromedp.CSS(b.find("button:enabled", words))))
}

func TestATabletFollowsARunAndNotesTheWind(t *testing.T) {
	t.Parallel()
	laptop := newBrowser(t)
	r := newRig(t, acquire.Demo(time.Now()).Loggers...)
	laptop.open(r.start("open", r.dir, "--no-browser", "--listen", "127.0.0.1:0"))
	laptop.presses(".views » Track")
	tablet := laptop.admitsTablet("de-DE")
	tablet.sees("#ready", "KEINE AUFZEICHNUNG")
	laptop.presses("Start recording")
	testenv.Eventually(t, "the ports are open", func() bool { return r.opened() >= len(r.loggers) })

	// A load state is added while recording, and the speed no longer decides.
	r.edit("", "\n[[load]]\nid = 'leer'\nmass_t = 20\n[[series]]\nid = 'leer-100'\nload = 'leer'\nspeed_kmh = 100\n")
	tablet.taps("NICHT BEREIT")
	tablet.sees("dialog", "eine Reihe wählen: bei 100 km/h")
	tablet.taps("Schließen")
	tablet.picks("Versuche in", "laden-120")
	tablet.sees("#series", "laden-120")

	stop := flying(101, 0)
	stop.CoastS = 9
	journey := sim.Laden(sim.CastIron).Drive(stop)
	r.serve(journey)
	tablet.sees("#window", "ZU LANGSAM für 116–124")
	tablet.sees("#speed", `^\d+,\d$`)
	tablet.sees("#ready", "BREMSUNG")
	laptop.presses("Stop")
	laptop.sees("dialog", "mid-run")
	laptop.presses("Keep recording")

	tablet.sees("#result", "Versuch R1.*außer Toleranz")
	tablet.taps("Nach laden-100")
	tablet.sees("#result", `Versuch R1.*Gültig.*\d{3},\d m korrigiert`)
	tablet.taps("Anderen Wind eingeben")
	tablet.fills("Wind", "2,5")
	tablet.taps("Speichern")
	tablet.sees("#wind", `Wind 2,5\sm/s.*seit`)
	tablet.taps("Ja, auch für R1")
	tablet.sees("#result", `Wind 2,5\sm/s`)
	laptop.sees("#wind", `Wind 2\.5\sm/s`)
	if tablet.value(`document.querySelector(".track-controls button")`) != "null" {
		t.Error("the tablet is offered to stop the recording")
	}
	tablet.fitsOneScreen("tablet")

	laptop.presses("Stop")
	laptop.click("dialog .danger")
	tablet.sees("#ready", "KEINE AUFZEICHNUNG")
	run, _ := r.evaluate(r.dir).Run("R1")
	wantTrue(t, run, journey.Truths[0])
	if wind := run.Conditions.WindMps; wind == nil || *wind != 2.5 || run.Series != "laden-100" {
		t.Errorf("the folder holds %+v in %s; want a wind of 2.5 m/s in laden-100", run.Conditions, run.Series)
	}
}
