package ubx_test

import (
	"fmt"
	"log"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
	"github.com/slipbrake/slipbrake/sensors/ubx"
)

// Read the capture of a simulated receiver.
func ExampleRead() {
	journey := sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 60, Flying: true, CoastS: 2})
	rig, err := sim.Rig("ubx", time.Date(2026, 5, 4, 9, 0, 0, 0, time.UTC))
	if err != nil {
		log.Fatal(err)
	}
	var capture []byte
	for _, chunk := range rig[0].Stream(journey) {
		capture = append(capture, chunk.Data...)
	}

	read, err := ubx.Read("gnss.ubx", capture)
	if err != nil {
		log.Fatal(err)
	}
	for _, signal := range read.Signals {
		if signal.Channel == sensors.Speed {
			fmt.Printf("from %.0f km/h, dated: %t\n", signal.Values[0], read.Dated)
		}
	}
	// Output: from 60 km/h, dated: true
}
