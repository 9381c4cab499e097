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

// This is the manual's analyst's job.
func TestWalkOfAnAnalystFromTwoFilesToTheReport(t *testing.T) {
	t.Parallel()
	b, u, dir := newBrowser(t, speaking("en-GB"), greyEdges), user{t: t}, filepath.Join(t.TempDir(), "sgns")
	check(t, acquire.InitDemo(dir, "Sgns 2026", nil))
	journey := sim.Laden(sim.Composite).Drive(
		sim.Stop{SpeedKmh: 121.5}, sim.Stop{SpeedKmh: 118.4, GripChange: 0.014},
		sim.Stop{SpeedKmh: 122.7, GripChange: -0.013}, sim.Stop{SpeedKmh: 119.8, GripChange: -0.005},
		sim.Stop{SpeedKmh: 101.2, GripChange: 0.008}, sim.Stop{SpeedKmh: 98.3, GripChange: -0.012},
		sim.Stop{SpeedKmh: 102.6, GripChange: -0.004}, sim.Stop{SpeedKmh: 99.7, GripChange: 0.013})
	radar := savedInFrance(t, "radar.csv", "Time [s];Speed [mA];Pipe [bar]", journey, 0, func(s sim.State) string {
		return fmt.Sprintf("%.5f;%.3f", 4+16*s.SpeedKmh/200, s.PipeBar)
	})
	air := savedInFrance(t, "air.csv", "Time [s];Cylinder [mA];Pipe [bar]", journey, 7.3, func(s sim.State) string {
		return fmt.Sprintf("%.4f;%.3f", 4+16*s.CylinderBar/10, s.PipeBar)
	})
	pickFile := func(input, path string) {
		b.until(fmt.Sprintf("document.querySelector(%q)", input))
		b.do(chromedp.SetUploadFiles(chromedp.CSS(input), []string{path}))
	}
	scale := func(within, most string) {
		b.presses(within + " » 4–20 mA")
		b.fills(within+" » Value 1", "0")
		b.fills(within+" » Value 2", most)
	}

	b.open(u.start("open", dir, "--no-browser", "--listen", "127.0.0.1:0"))
	b.sees("#title", "Sgns 2026")
	b.presses(".views » Import")
	pickFile("input[name=files]", radar)
	scale(".import-detail", "200")
	b.value("scrollTo(0, 0)")
	b.illustrates("import", ".import-list", "8 stops")
	pickFile("input[name=further]", air)
	scale(".import-further", "10")
	b.sees(".import-effect[aria-busy=false]", "Clocks: confirmed")
	b.presses(".import-further » Columns")
	b.value(`document.querySelector(".import-further").scrollIntoView({block: "center"})`)
	b.illustrates("second-file", ".import-effect[aria-busy=false]", "Clocks: confirmed")
	b.presses("Import 8 runs")
	b.sees(".import-done", "R1.*R8")

	b.presses("Go to the runs")
	b.sees(".runs-head", "R1")
	b.presses("Trigger…")
	b.fills("Move the trigger by", "-0.1")
	b.fills(".runs-trigger » Reason", "the video shows the valve open earlier")
	b.illustrates("trigger", ".runs-trigger", `about 3\.4\sm longer`)
	b.presses("Move the trigger")
	b.sees(".runs-trigger", `moved by −0\.100\ss`)
	for _, run := range []string{"R2", "R3", "R4"} {
		b.click(b.find("input[type=checkbox]", run))
	}
	b.presses(".chart-bar » Distance")
	b.illustrates("overlay", ".runs-chart", "R1.*R2.*R3.*R4")

	b.presses(".views » Result")
	b.illustrates("result", "#result-answer", `SIMULATED.*\sCOMPLETE\. Every load state`)
	b.presses("Make the report")
	u.run(exitDone, "verify", b.downloadsReport("Everything, as a zip"), "--campaign", dir)

	e := u.evaluate(dir)
	for i, truth := range journey.Truths {
		wantM := truth.DistanceM
		if i == 0 {
			wantM += 0.1 * truth.SpeedKmh / 3.6
		}
		run, _ := e.Run(fmt.Sprint("R", i+1))
		if gotM := float64(*run.DistanceM); math.Abs(gotM-wantM) > 0.002*wantM {
			t.Errorf("%s has %.2f m; want %.2f m", run.ID, gotM, wantM)
		}
	}
}
