//go:build unix

package main

import (
	"fmt"
	"io"
	"math"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors"
)

// opensRig shows the Rig view of a program that serves one campaign.
func (b browser) opensRig(p *process) {
	b.t.Helper()
	b.do(chromedp.EmulateViewport(1366, 768), chromedp.Navigate(p.says(`Console: (\S+)\n`)+"#view=rig&campaign=."))
}

// printsLines writes 50 lines a second. Like a real logger, it misses none while the computer is busy.
func printsLines(cable io.Writer, start time.Time, line func(atS float64) string) (stop func()) {
	var stopped atomic.Bool
	go func() {
		for atS := time.Since(start).Seconds(); !stopped.Load(); atS += 0.02 {
			time.Sleep(time.Until(start.Add(time.Duration(atS * float64(time.Second)))))
			fmt.Fprintln(cable, line(atS))
		}
	}()
	return func() { stopped.Store(true) }
}

// insists presses a button until an element shows a pattern, as a crew does while a pressure settles.
func (b browser) insists(button, selector, pattern string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`new RegExp(%q, "s").test(document.querySelector(%q)?.innerText) ||
		(Date.now() > (window.pressAt ?? 0) && (window.pressAt = Date.now() + 3000, document.querySelector(%q)?.click()))`,
		pattern, selector, button))
}

// answers chooses an option of the list that has a name, once that is offered.
func (b browser) answers(name, value string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`(e => e && (e.value = %q) === e.value && e.dispatchEvent(new Event("change")))(
		document.getElementsByName(%q)[0])`, value, name))
}

const cylinderRow, pipeRow = "[data-channel=cylinder_bar]", "[data-channel=pipe_bar]"

func TestZeroingAndAStandingTest(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	r := newRig(t, linesLogger("box", sensors.Speed, sensors.Cylinder, sensors.Pipe))
	// The cylinder's sensor reads 0.12 bar high. It fills in 4 s, and releases in 12 s: too quickly.
	start := time.Now()
	var appliedS, releasedS atomic.Int64
	line := func(atS float64) string {
		since := func(s *atomic.Int64) float64 { return min(float64(s.Load()), 1) * max(0, atS-float64(s.Load())) }
		bar := 3.8 * (1 - math.Pow(20, -since(&appliedS)/4)) * math.Pow(3.8/0.4, -since(&releasedS)/12)
		return fmt.Sprintf("%.4f,0,%.3f,5", atS, bar+0.12)
	}
	recorder := r.record()
	stop := printsLines(r.cables[0], start, line)
	b.opensRig(recorder)
	b.sees(cylinderRow, `0\.120\sbar\s+0\.12\sbar.*not zeroed`)
	b.sees("#allowed", `Is the speed true\?\s+Not possible`)
	b.insists(pipeRow+" button", pipeRow, "Not done: .* too much for a zero")
	b.insists(cylinderRow+" button", cylinderRow, `0\.120\sbar\s+0\.00\sbar.*zeroed at \+0\.120\sbar`)

	recorder.stop()
	stop()
	r.plug(0)
	recorder = r.record()
	stop = printsLines(r.cables[0], start, line)
	b.opensRig(recorder)
	b.sees(cylinderRow, `0\.120\sbar\s+0\.00\sbar`)
	b.presses("Start a standing test")
	b.sees("#standing [aria-current]", "Make an emergency application")
	appliedS.Store(int64(time.Since(start).Seconds()) + 2)
	b.sees("#standing [aria-current]", "Release the brake now")
	releasedS.Store(int64(time.Since(start).Seconds()) + 3)
	b.sees("#standing", `(3\.9|4\.0)\d\ss.*(11\.9|12\.0)\d\ss.*P\s+within\s+3–5\ss\s+outside\s+15–20.*G\s+outside\s+18–30`)
	b.look("rig-standing")
	recorder.stop()
	stop()

	r.edit("protocol =", "channels.cylinder_bar = { offset = -0.12 }\nprotocol =")
	r.plug(0)
	r.record().says("zero_bar box/cylinder_bar no longer holds")
}

func TestALoggerIsFoundNamedAndCalibrated(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	// The campaign knows only the port. The cylinder's sensor of 0–10 bar reads 2 % and 0.1 bar high.
	r := newRig(t, linesLogger("box", "unknown"))
	var trueMbar atomic.Int64
	defer printsLines(r.cables[0], time.Now(), func(atS float64) string {
		readBar := 1.02*float64(trueMbar.Load())/1000 + 0.1
		return fmt.Sprintf("%.0f;%.4f;498.5;7", 1000*atS, 4+1.6*readBar)
	})()
	program := r.start("open", r.dir, "--no-browser", "--listen", "127.0.0.1:0")
	b.opensRig(program)

	b.presses(fmt.Sprintf("[data-port=%q] » Listen", r.loggers[0].Settings.Port))
	b.sees("[data-input=column2]", `4\.160`)
	b.answers("column1.role", sensors.Time)
	b.presses("Save the logger")
	b.sees("[data-input=column1]", "choose the unit")
	for _, choice := range [][2]string{
		{"column1.unit", "ms"}, {"column2.role", sensors.Cylinder}, {"column2.unit", "4-20mA"},
		{"column3.role", sensors.Pipe}, {"column3.unit", "kPa"}, {"column4.role", "-"},
	} {
		b.answers(choice[0], choice[1])
	}
	b.fills("Range from", "0")
	b.fills("Range to", "10,0")
	b.sees("[data-input=column2]", `0\.10\sbar`)
	b.look("rig-columns")
	b.presses("Save the logger")
	b.until(`!document.querySelector("dialog")`)

	b.presses("Start recording")
	b.sees("#ports", "Being recorded")
	b.sees(pipeRow, `498\.500\skPa\s+4\.9[89]\sbar`)
	b.insists(cylinderRow+" button", cylinderRow, `4\.160\smA\s+0\.00\sbar`)
	b.presses(cylinderRow + " » Check against a gauge")
	b.fills("Gauge at the low pressure", "0")
	b.insists("dialog form:nth-of-type(1) button", "dialog", `read 0\.000\sbar`)
	trueMbar.Store(3800)
	b.sees(".rig-reads", `3\.876`)
	b.fills("Gauge at the high pressure", "3,8")
	b.insists("dialog form:nth-of-type(2) button", "dialog", `an error of \+0\.076\sbar`)
	b.sees("#correction", `× 0\.9804.*−0\.098`)
	b.look("rig-gauge")
	b.presses("Save the correction")
	b.until(`!document.querySelector("dialog")`)
	b.presses("Restart the recording")

	// This pressure is neither of the two points.
	trueMbar.Store(2500)
	b.sees(cylinderRow, `8\.240\smA\s+2\.50\sbar.*not zeroed`)
	program.stop()
	program.says("Recording take 2.*\n(?s:.*)Recording has stopped, and all is saved")
	folder, err := campaign.Open(r.dir)
	check(t, err)
	settings, err := folder.Settings()
	check(t, err)
	if signal := settings.Loggers[0].Channels[sensors.Cylinder].Signal; signal != "4-20mA" {
		t.Errorf("the signal is now %q, so a cut wire would pass for a pressure", signal)
	}
}
