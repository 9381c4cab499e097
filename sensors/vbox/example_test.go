package vbox_test

import (
	"fmt"
	"log"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
	"github.com/slipbrake/slipbrake/sensors/vbox"
)

// Decode a simulated logger, as its port would deliver the bytes.
func ExampleNewDecoder() {
	journey := sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 60, Flying: true, CoastS: 2})
	rig, err := sim.Rig("vbox", time.Date(2026, 5, 4, 9, 0, 0, 0, time.UTC))
	if err != nil {
		log.Fatal(err)
	}
	decoder, err := vbox.NewDecoder(sensors.Logger{})
	if err != nil {
		log.Fatal(err)
	}
	var topKmh float64
	for _, chunk := range rig[0].Stream(journey) {
		decoder.Decode(chunk.Data, chunk.At.Nanoseconds(), func(frame sensors.Frame) {
			for _, reading := range frame.Readings {
				if reading.Channel == sensors.Speed {
					topKmh = max(topKmh, reading.Value)
				}
			}
		})
	}
	fmt.Printf("up to %.0f km/h, %d damaged messages\n", topKmh, decoder.Skipped().Frames)
	// Output: up to 60 km/h, 0 damaged messages
}
