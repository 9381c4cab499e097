package campaign_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// scratch makes a folder that holds one file.
func scratch(name, content string) (dir string) {
	dir, err := os.MkdirTemp("", "example")
	exitIf(err)
	exitIf(os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	return dir
}

func exitIf(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A source of your own needs only to put its values into lines of text, and to say when each arrived.
// The run is found, measured and saved as one from a serial port would be.
func ExampleFolder_Record() {
	dir := scratch(campaign.SettingsFile, `format = 1
id = "example"

[vehicle]
name = "Sgns 60 ft"
kind = "bogie-wagon"
max_speed_kmh = 120
brake = "K"

[track]
gradient_permille = 0

[[load]]
id = "laden"
mass_t = 58
rho = 1.04

[[series]]
id = "laden-100"
load = "laden"
speed_kmh = 100

[[logger]]
id = "mine"
protocol = "lines"
columns = ["time_s", "speed_kmh", "cylinder_bar", "trigger"]
latency_ms = 0
`)
	defer os.RemoveAll(dir)
	folder, err := campaign.Open(dir)
	exitIf(err)
	recorder, err := folder.Record(campaign.RecordOptions{Program: "example", Simulated: true})
	exitIf(err)
	feed, err := recorder.Feed("mine")
	exitIf(err)

	// A simulated wagon stands in for the source. A live one would pass time.Since(start).
	journey := sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: 101})
	for at := time.Duration(0); at.Seconds() < journey.DurationS(); at += 10 * time.Millisecond {
		wagon, trigger := journey.At(at.Seconds()), 0
		if wagon.Trigger {
			trigger = 1
		}
		line := fmt.Appendf(nil, "%.2f,%.3f,%.3f,%d\n", at.Seconds(), wagon.SpeedKmh, wagon.CylinderBar, trigger)
		exitIf(feed.Received(at, line))
	}
	exitIf(recorder.Close())

	e, err := folder.Evaluate()
	exitIf(err)
	for _, run := range e.Runs() {
		fmt.Printf("%s in %s is %s: %.0f m\n", run.ID, run.Series, run.Status, *run.DistanceM)
	}
	fmt.Printf("the wagon ran %.0f m\n", journey.Truths[0].DistanceM)
	// Output:
	// R1 in laden-100 is valid: 491 m
	// the wagon ran 491 m
}

// Each distance is corrected to 120 km/h on level track. These runs need no correction, so their mean is
// 700 m, for which Annex S gives λ = 83634 / 700 − 19.
func ExampleEvaluateTable() {
	dir := scratch("runs.csv", `speed_kmh,distance_m,gradient_permille
120,697,0
120,703,0
120,701,0
120,699,0
`)
	defer os.RemoveAll(dir)
	e, err := campaign.EvaluateTable(filepath.Join(dir, "runs.csv"), nil, 120, nil)
	exitIf(err)
	series := e.Series[0]
	fmt.Printf("%s: %.1f m, λ = %.1f %%\n", series.Status, *series.MeanM, *series.LambdaPct)
	// Output:
	// accepted: 700.0 m, λ = 100.5 %
}
