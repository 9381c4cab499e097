//go:build unix

package main

import (
	"cmp"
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
	type wording struct{ amend, trigger, correct, confirm, thousands, unsaved, saved, wind, far, longer, moved string }
	for language, w := range map[string]wording{
		"en": {
			"Amend", "Trigger…", "No, correct it", "Yes, save it", "thousands or decimals", "nothing was saved", "Saved",
			`wind of 12\.5 m/s`, "5 s is far", `about 1\.4\sm longer`, "Trigger moved",
		},
		"fr": {
			"Modifier", "Déclenchement…", "Non, corriger", "Oui, enregistrer", "milliers", "rien n’a été enregistré",
			"Enregistré", `12,5\sm/s`, `5\ss`, `allonge la distance d’environ 1,4\sm`, "Déclenchement décalé",
		},
		"de": {
			"Ändern", "Auslösung…", "Nein, korrigieren", "Ja, speichern", "Tausend", "nichts wurde gespeichert",
			"Gespeichert", `12,5\sm/s`, `5\ss`, `etwa 1,4\sm länger`, "Auslösung verschoben",
		},
	} {
		t.Run(language, func(t *testing.T) {
			b := newBrowser(t, chromedp.Flag("lang", language), speaking(language), chromedp.Env("LANGUAGE="+language))
			u := user{t: t}
			dir := importStops(u, unspoilt)
			before, _ := u.evaluate(dir).Run("R1")
			b.open(u.start("review", dir, "--listen", "127.0.0.1:0"))
			b.sees(".runs-head h1", "R1")
			if got := b.value("navigator.language"); got != language {
				t.Fatalf("the browser's language is %s", got)
			}

			// German has the longest words.
			look := func(name string) {
				if language == "de" {
					b.look(name)
				}
			}
			b.presses(w.amend)
			b.types("[name=gradient_permille]", "0,2")
			b.types("[name=wheel_temperature_c]", "55.5")
			b.types("[name=start_m]", "1,234")
			b.types("[name=wind_mps]", "25")
			b.sees(".field:has([name=start_m]) .problem", w.thousands)
			b.types(".runs-entries [name=reason]", "surveyed\r")
			b.sees(".runs-entries output", w.thousands)
			look("runs-refused")

			b.retypes("[name=start_m]", "1 234,5\r")
			b.sees("dialog", `25\sm/s`)
			look("runs-doubt")
			// A second Enter, pressed from habit, must not save.
			b.do(chromedp.KeyEvent("\r"))
			b.sees(".runs-entries output", w.unsaved)
			if amendments := u.evaluate(dir).Amendments; len(amendments) > 0 {
				t.Fatalf("%v was saved", amendments)
			}
			b.retypes("[name=wind_mps]", "12,5\r")
			b.sees("dialog", w.wind)
			b.presses(w.confirm)
			b.sees(".runs-entries output", w.saved)

			b.presses(w.trigger)
			b.types("[name=shift_s]", "-5")
			b.types(".runs-trigger [required]", "the video shows the valve\r")
			b.sees("dialog", w.far)
			b.presses(w.correct)
			b.sees(".runs-trigger output", w.unsaved)
			b.retypes("[name=shift_s]", "\u22120,05")
			b.sees(".runs-trigger", w.longer)
			b.click(".runs-trigger [type=submit]")
			b.sees(".runs-head", w.moved)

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

// decides puts a decision on record for the run that is shown.
func (b browser) decides(decision, reason string) {
	b.t.Helper()
	b.presses("Amend")
	b.picks("Decision", decision)
	b.fills(".runs-decisions » Reason", reason+"\r")
	b.until(`document.querySelector("[name=decision]").value === ""`)
	b.sees(".runs-decisions output", "On record")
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

	b.presses("Run R2")
	b.sees(".runs-head", `Run R2\s+Invalid.*Released: contradicted`)
	b.presses("Released")
	b.sees(".runs-head .notice", `Was the brake off before it\? “Brake cylinder” stood at 1\.00 bar`)
	b.sees(".chart-title", "Pressures.*Brake cylinder")
	// The simulated wagon coasts for 10 s, all of which the check looks at.
	b.inSight("x", -10, 2, 0.1)
	b.look("runs-contradicted")
	b.decides("overrule=released", markup)
	b.sees(".runs-head", `Run R2\s+Valid.*Released: overruled`)
	b.presses("Table")
	b.sees(".runs-table", "Run R2 counts with the released check OVERRULED: <img")
	b.look("runs-overruled")
	b.decides("distinct_from=R1", markup)
	b.presses(".runs-head » Record")
	b.sees(".runs-record", `R2\s+Another stop than\s+–\s+R1\s+<img`)
	b.decides("overrule=", markup)
	b.sees(".runs-head", `Run R2\s+Invalid`)
	if run, _ := u.evaluate(dir).Run("R2"); run.Status != analysis.Invalid {
		t.Errorf("run R2 is %s", run.Status)
	}
	if b.value(`document.querySelectorAll("main img, .runs-record b").length`) != "0" {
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

	b.sees(".runs-table", "[Rr]uns 1 and 4 may be one stop")
	b.look("runs-repeat")
	b.presses("Run laden-120/4")
	b.presses("Amend")
	b.sees(".runs-amend", "Entries for run 4")
	first := b.value(`document.querySelector("[name=decision] optgroup option").value`)
	if first != "distinct_from=laden-120/1" {
		t.Errorf("the first choice is %s", first)
	}
	b.decides("distinct_from=laden-120/1", "two entries in the log book")
	b.sees(".runs-table", `laden-120\s+Accepted`)
}

func TestEntriesGoToTheRunsThatTheyWereTypedFor(t *testing.T) {
	b, u := newBrowser(t), user{t: t}
	dir := importStops(u, unspoilt, unspoilt)
	later := filepath.Join(importStops(u, unspoilt, unspoilt, unspoilt), "imports")
	b.open(u.start("review", dir, "--listen", "127.0.0.1:0"))
	conditions := func() (all string) {
		for _, run := range u.evaluate(dir).Runs() {
			windMps := *cmp.Or(run.Conditions.WindMps, new(math.NaN()))
			all += fmt.Sprintf("%s %g %s %s;", run.ID, windMps, run.Conditions.Rail, run.Conditions.Note)
		}
		return all
	}

	b.presses("Amend")
	b.fills("Wind", "2")
	b.fills("Note", "blocks smo")
	third, _ := filepath.Glob(filepath.Join(later, "*", "stop-2.csv"))
	u.run(exitDone, append([]string{"import", dir, "--series", "laden-100"}, third...)...)
	b.presses(".runs-side » Runs")
	b.presses("Run R3")
	b.presses("nav » Track")
	b.presses("nav » Runs")
	b.presses("Amend")
	b.presses("Not yet saved: R2")
	b.types("[name=note]", "ke\r")
	b.sees(".runs-entries output", "Saved")

	b.presses(".runs-side » Runs")
	b.presses("Choose all of laden-100")
	b.sees(".chart-title", "R1.*R2.*R3")
	b.presses("Amend")
	b.picks("Rail", "damp")
	b.sees(".runs-entries", `S\.3\.1\.1 calls for dry rail`)
	b.presses(".runs-entries » Save")
	b.sees(".runs-entries output", "Saved")
	b.fills("Wind", "3\r")
	b.sees(".runs-entries .problem", "run R2 has a value there already")
	b.look("runs-several")
	if got, want := conditions(), "R1 NaN damp ;R2 2 damp blocks smoke;R3 NaN damp ;"; got != want {
		t.Errorf("the runs have %s; want %s", got, want)
	}

	b.presses(".runs-side » Runs")
	b.presses("Only run R3")
	b.presses("Amend")
	b.presses("Fill in from run R2")
	b.presses(".runs-entries » Save")
	b.sees(".runs-entries output", "Saved")
	// Enter must not choose a run's fate.
	b.fills(".runs-standing » Reason", "a deer on the line\r")
	b.presses("Discard")
	b.sees(".runs-head", `Run R3\s+Discarded`)
	amendments := u.evaluate(dir).Amendments
	if last := amendments[len(amendments)-2:]; last[0].New != "2" || last[1].Old != "valid" || last[1].New != "discarded" {
		t.Errorf("the last amendments are %+v", last)
	}
}
