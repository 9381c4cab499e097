//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// importStops makes a campaign of one stop from 100 km/h for each spoiler, which may change each sample.
// One that gives NaN leaves the cell empty.
func importStops(u user, spoilers ...func(channel string, timeS, value float64) float64) (dir string) {
	dir = filepath.Join(u.t.TempDir(), "campaign")
	check(u.t, acquire.InitDemo(dir, "test", nil))
	for n, spoil := range spoilers {
		stop := sim.Stop{SpeedKmh: 99 + 0.7*float64(n), GripChange: 0.004 * float64(n), Flying: true, CoastS: 10}
		noise := sim.Noise{SpeedKmh: 0.05, PressureBar: 0.005}
		channels := []string{sensors.Speed, sensors.Distance, sensors.Cylinder, sensors.Pipe}
		signals := sim.Laden(sim.CastIron).Drive(stop).Signals(50, noise, uint64(n), channels...)
		var table strings.Builder
		table.WriteString("time_s," + strings.Join(channels, ","))
		for i, timeS := range signals[0].TimeS {
			fmt.Fprintf(&table, "\n%.3f", timeS)
			for _, s := range signals {
				fmt.Fprintf(&table, ",%.3f", spoil(s.Channel, timeS, s.Values[i]))
			}
		}
		file := filepath.Join(u.t.TempDir(), fmt.Sprintf("stop-%d.csv", n))
		check(u.t, os.WriteFile(file, []byte(strings.ReplaceAll(table.String(), "NaN", "")+"\n"), 0o600))
		u.run(exitDone, "import", dir, file, "--series", "laden-100")
	}
	return dir
}

func unspoilt(_ string, _, value float64) float64 { return value }

func TestTheConsoleTakesEitherDecimalMarkInAnyLanguage(t *testing.T) {
	for _, language := range []string{"en", "fr", "de"} {
		t.Run(language, func(t *testing.T) {
			b := newBrowser(t, chromedp.Flag("lang", language), chromedp.Flag("accept-lang", language),
				chromedp.Env("LANGUAGE="+language))
			u := user{t: t}
			dir := importStops(u, unspoilt)
			before, _ := u.evaluate(dir).Run("R1")
			b.open(u.start("review", dir, "--listen", "127.0.0.1:0"))
			b.sees("#trace", "Trace of run R1")
			if got := b.value("navigator.language"); got != language {
				t.Fatalf("the browser's language is %s", got)
			}

			b.types("[name=gradient_permille]", "0,2")
			b.types("[name=wheel_temperature_c]", "55.5")
			b.types("[name=start_m]", "1,234")
			b.types("[name=wind_mps]", "25")
			b.sees("[name=start_m] + .problem", "thousands or decimals")
			b.types("#entry-form [name=reason]", "surveyed\r")
			b.sees("#entry-form output", "NOT DONE.*thousands")
			b.look("refused")

			b.retypes("[name=start_m]", "1 234,5\r")
			b.sees("#doubt", "wind of 25 m/s")
			b.look("doubt")
			// A second Enter, pressed from habit, must not save.
			b.do(chromedp.KeyEvent("\r"))
			b.sees("#entry-form output", "nothing was saved")
			if amendments := u.evaluate(dir).Amendments; len(amendments) > 0 {
				t.Fatalf("%v was saved", amendments)
			}
			b.retypes("[name=wind_mps]", "12,5\r")
			b.sees("#doubt", `wind of 12\.5 m/s`)
			b.click("#doubt [value=save]")
			b.sees("#entry-form output", "Saved")

			b.types("[name=shift]", "-5")
			b.types("#trigger-form [name=reason]", "the video shows the valve\r")
			b.sees("#doubt", "-5 s is far")
			b.click("#doubt [value=correct]")
			b.sees("#trigger-form output", "nothing was saved")
			b.retypes("[name=shift]", "\u22120,05")
			b.sees("#trigger-effect", `about 1\.4 m longer`)
			b.click("[value=move]")
			b.sees("#trace-title", "trigger source: given")

			run, _ := u.evaluate(dir).Run("R1")
			c := run.Conditions
			got := fmt.Sprint(*run.GradientPermille, *run.StartM, *c.WheelTemperatureC, *c.WindMps)
			movedS := float64(run.Stop.TriggerS - before.Stop.TriggerS)
			if got != "0.2 1234.5 55.5 12.5" || math.Abs(movedS+0.05) > 1e-4 {
				t.Errorf("the run has %s, and its trigger moved by %.4f s", got, movedS)
			}
		})
	}
}

func TestTheConsoleShowsChecksAndTakesDecisions(t *testing.T) {
	b, u := newBrowser(t), user{t: t}
	dir := importStops(u, unspoilt, func(channel string, _, value float64) float64 {
		if channel == sensors.Cylinder {
			return value + 1
		}
		return value
	})
	b.open(u.start("review", dir, "--listen", "127.0.0.1:0"))
	decide := func(decision string) {
		b.choose("[name=decision]", decision)
		b.types("#decision-form [name=reason]", markup+"\r")
		b.sees("#decision-form output", "On record")
	}

	b.sees("#run-table", "R2")
	b.click("[data-run=R2]")
	b.sees("#result", "Run R2: INVALID.*✘ released CONTRADICTED")
	b.look("contradicted")
	decide("overrule=released")
	b.sees("#result", "Run R2: VALID.*released OVERRULED")
	b.sees("#programme", "Run R2 counts with the released check OVERRULED: <img")
	b.look("overruled")
	decide("distinct_from=R1")
	b.sees("#amendments", `R2\s+distinct_from\s+R1`)
	decide("overrule=")
	b.sees("#result", "Run R2: INVALID")
	if run, _ := u.evaluate(dir).Run("R2"); run.Status != analysis.Invalid {
		t.Errorf("run R2 is %s", run.Status)
	}
	if b.value(`document.querySelectorAll("img, b").length`) != "0" {
		t.Error("a user's text became markup")
	}
}

func TestTheConsoleSettlesARepeat(t *testing.T) {
	b, u, dir := newBrowser(t), user{t: t}, filepath.Join(t.TempDir(), "campaign")
	check(t, acquire.InitDemo(dir, "test", nil))
	const rows = "series,speed_kmh,distance_m\n" +
		"laden-120,121.3,702.4\nladen-120,118.9,689.1\nladen-120,120.2,697.7\nladen-120,121.3,702.4\n"
	check(t, os.WriteFile(filepath.Join(dir, "runs.csv"), []byte(rows), 0o600))
	b.open(u.start("review", dir, "--listen", "127.0.0.1:0"))

	b.sees("#series", "runs 1 and 4 may be one stop")
	b.look("repeat")
	b.click(`[data-run="laden-120/4"]`)
	first := b.value(`document.querySelector("[name=decision] optgroup option").value`)
	if first != "distinct_from=laden-120/1" {
		t.Errorf("the first choice is %s", first)
	}
	b.choose("[name=decision]", "distinct_from=laden-120/1")
	b.types("#decision-form [name=reason]", "two entries in the log book\r")
	b.sees("#series", "laden-120: ACCEPTED")
}
