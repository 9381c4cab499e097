//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/slipbrake/slipbrake/acquire"
)

const (
	firstPane = `document.querySelector(".chart-surface")`
	shiftKey  = 8
)

// inSight waits until the first pane's "x" or "y" has a range.
func (b browser) inSight(axis string, from, to, within float64) {
	b.t.Helper()
	b.until(fmt.Sprintf(`%s?.dataset.%s.split(" ").every((end, i) => Math.abs(end - [%g, %g][i]) <= %g)`,
		firstPane, axis, from, to, within))
}

// rangeOf returns the first pane's "x" or "y".
func (b browser) rangeOf(axis string) (from, span float64) {
	b.t.Helper()
	_, err := fmt.Sscan(b.value(firstPane+".dataset."+axis), &from, &span)
	check(b.t, err)
	return from, span - from
}

// pixelAt takes shares of the first pane's plot, from its lower left corner.
func (b browser) pixelAt(x, y float64) (left, top float64) {
	b.t.Helper()
	const script = `(r => [r.left + %g * r.width, r.bottom - %g * r.height].join(" "))(%s.querySelector(".u-over").getBoundingClientRect())`
	_, err := fmt.Sscan(b.value(fmt.Sprintf(script, x, y, firstPane)), &left, &top)
	check(b.t, err)
	return left, top
}

func (b browser) mouse(event input.DispatchMouseEventParams, x, y float64) {
	b.t.Helper()
	event.X, event.Y = b.pixelAt(x, y)
	_, err := chromedp.Call(b.ctx, input.DispatchMouseEvent, event)
	check(b.t, err)
}

func (b browser) drags(fromX, fromY, toX, toY float64, modifiers int64) {
	b.t.Helper()
	event := input.DispatchMouseEventParams{Button: input.MouseButtonLeft, Buttons: 1, ClickCount: 1, Modifiers: modifiers}
	event.Type = "mousePressed"
	b.mouse(event, fromX, fromY)
	event.Type = "mouseMoved"
	b.mouse(event, toX, toY)
	event.Type, event.Buttons = "mouseReleased", 0
	b.mouse(event, toX, toY)
}

// swipes moves each finger from one place to another: x, y, x, y.
func (b browser) swipes(fingers ...[4]float64) {
	b.t.Helper()
	touch := func(kind input.DispatchTouchEventType, fingers [][4]float64, share float64) {
		event := input.DispatchTouchEventParams{Type: kind, TouchPoints: []*input.TouchPoint{}}
		for id, f := range fingers {
			x, y := b.pixelAt(f[0]+share*(f[2]-f[0]), f[1]+share*(f[3]-f[1]))
			event.TouchPoints = append(event.TouchPoints, &input.TouchPoint{X: x, Y: y, ID: new(float64(id))})
		}
		_, err := chromedp.Call(b.ctx, input.DispatchTouchEvent, event)
		check(b.t, err)
	}
	touch("touchStart", fingers, 0)
	touch("touchMove", fingers, 0.5)
	touch("touchMove", fingers, 1)
	touch("touchEnd", nil, 1)
}

// openPlainStop shows a simulated stop at 1 kHz: from 108 km/h, 1 m/s² acts from 0.5 s after the trigger until 30.5 s.
// A ripple of 7 ms on a further channel survives no thinning.
func openPlainStop(t *testing.T) browser {
	b, u, dir := newBrowser(t), user{t: t}, filepath.Join(t.TempDir(), "campaign")
	check(t, acquire.InitDemo(dir, "test", nil))
	var table strings.Builder
	table.WriteString("time_s,speed_kmh,trigger,force_kn\n")
	for ms := range 45000 {
		sinceS := (float64(ms) - 9999.5) / 1000
		kmh := 3.6 * max(0, 30-max(0, sinceS-0.5))
		fmt.Fprintf(&table, "%.3f,%.4f,%g,%d\n", float64(ms)/1000, kmh, math.Ceil(min(1, max(0, sinceS))), ms%7)
	}
	file := filepath.Join(t.TempDir(), "simulated.csv")
	check(t, os.WriteFile(file, []byte(table.String()), 0o600))
	u.run(exitDone, "import", dir, file, "--series", "laden-100")
	b.open(u.start("review", dir, "--listen", "127.0.0.1:0"))
	b.inSight("x", -4, 33.5, 0.01)
	return b
}

func TestAChartZoomsByMouseTouchAndKeyboard(t *testing.T) {
	b := openPlainStop(t)
	x0, xs := b.rangeOf("x")
	y0, ys := b.rangeOf("y")
	shows := func(fromX, toX, fromY, toY float64) {
		t.Helper()
		b.inSight("x", x0+fromX*xs, x0+toX*xs, xs/200)
		b.inSight("y", y0+fromY*ys, y0+toY*ys, ys/100)
	}
	reset := func() {
		t.Helper()
		b.presses("Reset the zoom")
		shows(0, 1, 0, 1)
	}

	b.drags(0.2, 0.9, 0.6, 0.4, 0)
	shows(0.2, 0.6, 0.4, 0.9)
	b.drags(0.75, 0.3, 0.5, 0.7, shiftKey)
	shows(0.3, 0.7, 0.2, 0.7)
	// A DeltaX of 0 would be left out, and Chromium needs one.
	b.mouse(input.DispatchMouseEventParams{Type: "mouseWheel", DeltaX: 1, DeltaY: -300}, 0.25, 0.5)
	shows(0.35, 0.55, 0.2, 0.7)
	reset()

	b.swipes([4]float64{0.4, 0.35, 0.3, 0.2}, [4]float64{0.6, 0.65, 0.7, 0.8})
	shows(0.25, 0.75, 0.25, 0.75)
	b.swipes([4]float64{0.6, 0.5, 0.4, 0.7})
	shows(0.35, 0.85, 0.15, 0.65)
	reset()

	b.value(firstPane + ".focus()")
	b.do(chromedp.KeyEvent(kb.PageUp + "+" + kb.ArrowRight + kb.ArrowDown))
	shows(0.3, 0.8, 0.2, 0.7)
	b.do(chromedp.KeyEvent("0"))
	shows(0, 1, 0, 1)
}

func TestCursorsReadTheTrueDifferences(t *testing.T) {
	b := openPlainStop(t)
	b.presses("Channels")
	b.presses("force_kn")
	b.presses("Close")
	b.presses("Cursors")
	b.sees(".chart-readout", `Time from the trigger \(s\)\s+9\.0\s+21\.0`)
	b.sees(".chart-readout", "Distance from the trigger")
	shareOf := func(atS float64) float64 { return (atS + 4) / 37.5 }

	b.drags(shareOf(9), 0.5, shareOf(5.5), 0.5, 0)
	b.swipes([4]float64{shareOf(21), 0.5, shareOf(15.7), 0.5})
	b.value(`document.querySelector("[aria-label='Cursor B']").focus()`)
	b.do(chromedp.KeyEvent(kb.ArrowLeft + kb.ArrowLeft))
	b.sees(".chart-readout", `\(s\)\s+5\.5\s+15\.5\s+10\.0\s`)
	// After braking for 5 s and 15 s, the wagon has 25 and 15 m/s, and has run 15 + 137.5 m and 15 + 337.5 m.
	b.sees(".chart-readout", `km/h\)\s+90\.00\s+54\.00\s+−36\.00\s`)
	b.sees(".chart-readout", `m/s²\)\s+1\.000\s+1\.000\s+0\.000\s`)
	b.sees(".chart-readout", `152\.50\s+352\.50\s+200\.00`)
	// Each cursor is midway between two samples: those of 15499 and 15500 ms, and of 25499 and 25500 ms.
	b.sees(".chart-readout", `kN\)\s+1\.500\s+5\.500\s+4\.000`)
	b.look("runs-cursors")

	b.presses(".chart-bar » Distance")
	b.sees(".chart-readout", `\(m\)\s+150\.0\s+310\.0`)
	// v² = 30² − 2·(s − 15)
	b.sees(".chart-readout", `km/h\)\s+90\.36\s+63\.38\s+−26\.97\s`)
}
