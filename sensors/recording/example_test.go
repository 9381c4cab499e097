package recording_test

import (
	"fmt"
	"log"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors/recording"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// Measure a file. This one is simulated; [os.ReadFile] gives the content of a real one.
func Example() {
	journey := sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 120, Flying: true, CoastS: 5})
	file := []byte("# simulated\nTime [s];Speed [m/s];Brake pipe [kPa];P1\n")
	for timeS := 0.0; timeS < journey.DurationS(); timeS += 0.01 {
		s := journey.At(timeS)
		file = fmt.Appendf(file, "%.2f;%.3f;%.1f;%.3f\n", timeS, s.SpeedKmh/3.6, 100*s.PipeBar, s.CylinderBar)
	}

	// The headers say what the other columns are.
	read, err := recording.Read("run.csv", file, []string{"cylinder_bar=P1:bar"})
	if err != nil {
		log.Fatal(err)
	}
	var signals []analysis.Signal
	for _, signal := range read.Signals {
		signals = append(signals, analysis.Signal(signal))
	}
	stops, err := analysis.Measure(signals, analysis.Options{})
	if err != nil {
		log.Fatal(err)
	}

	for _, stop := range stops {
		fmt.Printf("measured: %.0f m from %.1f km/h, usable: %t\n", stop.DistanceM, stop.SpeedKmh, stop.Usable)
	}
	fmt.Printf("true: %.0f m from %.1f km/h\n", journey.Truths[0].DistanceM, journey.Truths[0].SpeedKmh)
	// Output:
	// measured: 637 m from 119.2 km/h, usable: true
	// true: 637 m from 119.2 km/h
}
