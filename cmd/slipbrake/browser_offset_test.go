//go:build unix

package main

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// At 120 km/h, a trigger that is 0.1 s late takes 3.3 m off the distance.
func TestASlidFileSaysThatItFlattersTheBrakeAndCanBeReadAgain(t *testing.T) {
	b, u, dir := newBrowser(t, speaking("de-DE")), user{t: t}, filepath.Join(t.TempDir(), "kampagne")
	check(t, acquire.InitDemo(dir, "test", nil))
	journey := sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: 120})
	radar := savedInFrance(t, "radar.csv", "time_s;speed_kmh;cylinder_bar", journey, 0, func(s sim.State) string {
		return fmt.Sprintf("%.3f;%.3f", s.SpeedKmh, s.CylinderBar)
	})
	air := savedInFrance(t, "luft.csv", "time_s;pipe_bar;cylinder_bar", journey, 3, func(s sim.State) string {
		return fmt.Sprintf("%.3f;%.3f", s.PipeBar, s.CylinderBar)
	})
	b.open(u.start("open", dir, "--no-browser", "--listen", "127.0.0.1:0"))
	b.sees("#title", "test")
	b.presses("nav » Import")
	for _, pick := range [][2]string{{"input[name=files]", radar}, {"input[name=further]", air}} {
		b.until(fmt.Sprintf("document.querySelector(%q)", pick[0]))
		b.do(chromedp.SetUploadFiles(chromedp.CSS(pick[0]), []string{pick[1]}))
	}
	const effect = ".import-effect[aria-busy=false]"
	b.sees(effect, "km/h")
	b.fills("Zu ihren Zeiten addiert", "2,9")
	b.sees(effect, `Ihr Versatz macht ihn 3,[2-4]\sm länger`)
	b.fills("Zu ihren Zeiten addiert", "3,1")
	b.sees(effect, `Ihr Versatz macht ihn 3,[2-4]\sm KÜRZER`)
	b.sees(effect, `Je 0,1 s später wird der Bremsweg 3,3\sm KÜRZER`)
	b.sees(".import-bar", `Ein Versatz kürzt um 3,[2-4]\sm`)
	b.presses(".import-bar » importieren")
	b.presses(".import-done » R1")
	b.sees(".runs-head", "Beruht auf angegebenem Versatz")

	b.presses(".runs-side » Ändern")
	b.presses("Anders lesen")
	b.presses("Automatisch")
	b.sees(".import-effect[aria-busy=false]", "km/h")
	b.fills("Begründung", "nach Augenmaß verschoben")
	b.click(".import-page form button[type=submit]:enabled")
	b.sees(".import-done", "R1")
	run, _ := u.evaluate(dir).Run("R1")
	if gotM, wantM := float64(*run.DistanceM), journey.Truths[0].DistanceM; math.Abs(gotM-wantM) > 0.002*wantM {
		t.Errorf("aligned again, the run has %.2f m; want %.2f m", gotM, wantM)
	}
}
