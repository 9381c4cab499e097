package bench

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var (
	keptCampaigns = flag.String("campaigns", "", "a folder that keeps the recorded campaigns for the next time")
	rival         = flag.String("against", "", "another build of slipbrake, which BenchmarkReport runs in turn with this")
)

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// tenRuns are unlike those of every other take, since two that are the same hold back their series.
func tenRuns(take int) *sim.Journey {
	// On this slope the running resistance is balanced, so the wagon waits.
	wait := sim.Stop{SpeedKmh: 0.01, GradientPermille: -1.2, CoastS: 590, Service: true, Flying: true}
	var stops []sim.Stop
	for i := range 10 {
		// As many grip better as worse, so that none is an outlier.
		inSeries := 5*take + i/2
		grip := (0.01 + 0.0012*float64(inSeries/2%13)) * float64(1-inSeries%2*2)
		kmh := 98 + 20*float64(i%2) + 0.6*float64(inSeries/26)
		stops = append(stops, wait, demoStop(kmh, grip))
	}
	return sim.Laden(sim.CastIron).Drive(stops...)
}

// recordDays records 40 runs in a working day of 8 hours, on the demo's loggers, for some days.
func recordDays(b *testing.B, days int) (dir string) {
	start := time.Date(2026, 4, 14, 8, 0, 0, 0, time.UTC)
	dir = filepath.Join(cmp.Or(*keptCampaigns, b.TempDir()), fmt.Sprintf("recorded-%d", 40*days))
	if _, err := campaign.Open(dir); err == nil {
		return dir
	}
	must(b, acquire.InitDemo(dir, "bench", acquire.Demo(start).Loggers))
	folder, err := campaign.Open(dir)
	must(b, err)
	for take := range 4 * days {
		rehearsal := acquire.Rehearsal{Journey: tenRuns(take), Loggers: acquire.Demo(start).Loggers, Start: start}
		must(b, acquire.Rehearse(b.Context(), folder, rehearsal, acquire.Options{}))
		start = start.Add(3 * time.Hour)
	}
	return dir
}

// BenchmarkCampaign evaluates a campaign, and writes its report.
func BenchmarkCampaign(b *testing.B) {
	for _, size := range []struct {
		name         string
		days, rounds int
	}{{"40 runs", 1, 5}, {"400 runs", 10, 1}} {
		b.Run(size.name, func(b *testing.B) {
			program, dir := build(b), recordDays(b, size.days)
			outputs, costs := race(b, size.rounds, job{args: []string{program, "evaluate", dir, "--json"}}, job{args: []string{program, "report", dir}})
			var e campaign.Evaluation
			if must(b, json.Unmarshal(outputs[0], &e)); len(e.Runs()) != 40*size.days {
				b.Fatalf("there are %d runs", len(e.Runs()))
			}
			costs[0].report(b, "evaluate")
			costs[1].report(b, "report")
			folder, err := campaign.Open(dir)
			must(b, err)
			takes, err := folder.Takes()
			must(b, err)
			b.ReportMetric(float64(takes[0].Bytes)*float64(len(takes))/1e6, "journal-MB")
		})
	}
}

// demoStop is a slip run on the track of the demo's campaign.
func demoStop(kmh, gripChange float64) sim.Stop {
	return sim.Stop{SpeedKmh: kmh, GripChange: gripChange, GradientPermille: 0.4, CoastS: 4}
}
