package runs_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/runs"
)

// chart is a [runs.Chart] as the page gets it.
type chart struct {
	runs.Chart
	Problem string `json:"problem"`
}

// The simulated stop is a plain one: from 30 m/s, 1 m/s² acts from 0.5 s after the trigger, which is 10 s in.
const (
	triggerS, deadS, initialMps, mps2 = 10.0, 0.5, 30.0, 1.0
	trueM                             = initialMps*deadS + initialMps*initialMps/2/mps2
)

func speedKmh(sinceS float64) float64 { return 3.6 * max(0, initialMps-mps2*max(0, sinceS-deadS)) }

// imported has one such stop at 1 kHz, with a further column. An empty cell is a sample that is missing.
func imported(t *testing.T, column string, cell func(ms int) string) *apitest.Page {
	t.Helper()
	var table strings.Builder
	table.WriteString("time_s,speed_kmh,trigger," + column + "\n")
	for ms := -1000 * int(triggerS); ms < 35000; ms++ {
		sinceS := float64(ms) / 1000
		fmt.Fprintf(&table, "%.3f,%.4f,%d,%s\n", triggerS+sinceS, speedKmh(sinceS), min(1, max(0, ms+1)), cell(ms))
	}
	file := filepath.Join(t.TempDir(), "simulated.csv")
	must(t, os.WriteFile(file, []byte(table.String()), 0o600))
	return withFile(t, file)
}

// withFile has the settings of a sample, and the file's stop as R1.
func withFile(t *testing.T, file string) *apitest.Page {
	t.Helper()
	p := apitest.Open(t, runs.Routes(), "accepted")
	for _, name := range []string{"runs", "journal", "amendments.jsonl"} {
		must(t, os.RemoveAll(filepath.Join(p.Dir(), name)))
	}
	folder, err := campaign.Open(p.Dir())
	must(t, err)
	_, err = folder.Import("", []campaign.Source{{Path: file}})
	must(t, err)
	return p
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// lineOf returns the first line of a pane of R1.
func lineOf(t *testing.T, p *apitest.Page, pane string, wanted runs.Wanted) runs.Line {
	t.Helper()
	var charts []chart
	wanted.Runs, wanted.Panes = []string{"R1"}, []string{pane}
	p.Ask("run-charts", wanted, &charts)
	if len(charts[0].Lines) == 0 {
		t.Fatalf("%s has no line, among %v: %s", pane, charts[0].Panes, charts[0].Problem)
	}
	return charts[0].Lines[0]
}

func TestCurvesAgreeWithTheTrueStop(t *testing.T) {
	t.Parallel()
	// This counter runs backwards and reads 0.3 % long, so the distance is taken from it.
	const scale = 1.003
	metres := func(sinceS float64) float64 {
		brakedS := min(max(0, sinceS-deadS), initialMps/mps2)
		return initialMps*(min(sinceS, deadS)+brakedS) - mps2*brakedS*brakedS/2
	}
	p := imported(t, "distance_m", func(ms int) string { return fmt.Sprintf("%.4f", 5000-scale*metres(float64(ms)/1000)) })

	speed := lineOf(t, p, "speed_kmh", runs.Wanted{OverDistance: true})
	if endM := speed.X[len(speed.X)-1]; math.Abs(endM-scale*trueM) > 0.05 {
		t.Errorf("the speed ends at %.2f m; want %.2f m", endM, scale*trueM)
	}
	for i, atM := range speed.X {
		mps := *speed.Y[i] / 3.6
		if wantM := scale * (trueM - mps*mps/2/mps2); mps < initialMps-0.01 && math.Abs(atM-wantM) > 0.05 {
			t.Fatalf("%.2f m/s is at %.2f m; want %.2f m", mps, atM, wantM)
		}
	}

	slowing := lineOf(t, p, ":deceleration", runs.Wanted{})
	for i, atS := range slowing.X {
		isCoasting, isBraking := atS < deadS-0.5, atS > deadS+0.5 && atS < 30
		if isCoasting && *slowing.Y[i] != 0 || isBraking && math.Abs(*slowing.Y[i]-mps2) > 0.001 {
			t.Fatalf("the deceleration at %.3f s is %g m/s²", atS, *slowing.Y[i])
		}
	}

	apart := lineOf(t, p, ":apart", runs.Wanted{})
	if gotM := *apart.Y[len(apart.Y)-1]; math.Abs(gotM-(scale-1)*trueM) > 0.05 {
		t.Errorf("the counter ends %.2f m ahead; want %.2f m", gotM, (scale-1)*trueM)
	}
}

func TestThinningKeepsPeaksAndGapsAndZoomingBringsEverySample(t *testing.T) {
	t.Parallel()
	value := func(ms int) float64 { return map[int]float64{7001: 900, 12345: -900}[ms] + float64(ms%7) }
	p := imported(t, "force_kn", func(ms int) string {
		if ms > 20000 && ms < 20300 {
			return ""
		}
		return fmt.Sprint(value(ms))
	})
	// The trigger is found between two samples.
	msOf := func(atS float64) int { return int(math.Round(1000*atS - 0.25)) }
	keptOf := func(wanted runs.Wanted) (kept []int, gaps int) {
		line := lineOf(t, p, "force_kn", wanted)
		for i, y := range line.Y {
			if y == nil {
				gaps++
			} else if kept = append(kept, msOf(line.X[i])); *y != value(msOf(line.X[i])) {
				t.Fatalf("%g at %g s is no sample", *y, line.X[i])
			}
		}
		return kept, gaps
	}

	all, gaps := keptOf(runs.Wanted{Cursors: []float64{3.3338}})
	for _, ms := range []int{7001, 12345, 20000, 20300, 3333, 3334} {
		if !slices.Contains(all, ms) || len(all) > 4000 || gaps != 1 {
			t.Errorf("want the sample at %d ms among a few thousand, and one gap; there are %d and %d", ms, len(all), gaps)
		}
	}
	zoomed, _ := keptOf(runs.Wanted{Window: &[2]float64{1, 5}})
	if from := slices.Index(zoomed, 1000); from < 0 || zoomed[from+4000] != 5000 || !slices.Contains(zoomed, 12345) {
		t.Error("the window lacks samples, or a peak outside it is gone")
	}
	for _, window := range [][2]float64{{5, 1}, {-1e9, -1e8}, {1e8, 1e9}} {
		if kept, _ := keptOf(runs.Wanted{Window: &window, Cursors: window[:]}); !slices.Contains(kept, 7001) {
			t.Errorf("the window %v loses a peak", window)
		}
	}
}

func TestARunWithNoTraceLeavesTheOthersOnTheChart(t *testing.T) {
	t.Parallel()
	p := apitest.Open(t, runs.Routes(), "accepted")
	p.Desk.Share(p.Campaign)
	p.Guest, p.Lang = true, "de"
	var charts []chart
	p.Ask("run-charts", runs.Wanted{Runs: []string{"../R1", "R1"}, Panes: []string{":pressure"}}, &charts)
	if !strings.Contains(charts[0].Problem, "Versuch") || len(charts[1].Lines) != 2 {
		t.Errorf("the problem is %q, and R1 has %d pressures", charts[0].Problem, len(charts[1].Lines))
	}
}

func TestARealStopEndsWhereItsPositionsDo(t *testing.T) {
	t.Parallel()
	p := withFile(t, testenv.Recording(t, "brake_stop_112kmh.vbb"))
	// Worked out apart from this program: 61.04 m by the speed, and 61.02 m by the positions.
	speed, apart := lineOf(t, p, "speed_kmh", runs.Wanted{OverDistance: true}), lineOf(t, p, ":apart", runs.Wanted{})
	endM, apartM := speed.X[len(speed.X)-1], *apart.Y[len(apart.Y)-1]
	if math.Abs(endM-61.04) > 0.05 || math.Abs(apartM+0.02) > 0.05 {
		t.Errorf("the speed ends at %.2f m, and the positions %.2f m from there", endM, apartM)
	}
}
