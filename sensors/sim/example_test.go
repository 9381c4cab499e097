package sim_test

import (
	"fmt"

	"github.com/slipbrake/slipbrake/sensors/sim"
)

// A journey knows its truth, against which a measurement can be held.
func ExampleWagon_Drive() {
	journey := sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 120, Flying: true})
	truth := journey.Truths[0]
	fmt.Printf("%.0f km/h at the application\n", truth.SpeedKmh)
	fmt.Printf("%.0f km/h and %.1f bar at the end\n",
		journey.At(truth.StandstillS).SpeedKmh, journey.At(truth.StandstillS).CylinderBar)
	// Output:
	// 120 km/h at the application
	// 0 km/h and 3.8 bar at the end
}
