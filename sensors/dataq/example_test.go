package dataq_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/dataq"
)

// The bytes after the command to start are scans, in packets of 16 bytes.
func ExampleNewDecoder() {
	settings := dataq.Settings{Model: "DI-2108", Inputs: []string{"analogue0", "analogue1"}, RateHz: 100}
	decoder, err := dataq.NewDecoder(sensors.Logger{}.With(settings))
	if err != nil {
		log.Fatal(err)
	}
	decoder.(sensors.Overhearer).Sent([]byte("start 0\r"), 0)
	halfAndQuarterOf10V := []byte{0x00, 0x40, 0x00, 0x20}
	decoder.Decode(bytes.Repeat(halfAndQuarterOf10V, 4), 0, func(frame sensors.Frame) {
		fmt.Printf("%.2f s: %v\n", frame.ClockS, frame.Readings)
	})
	// Output:
	// 0.00 s: [{analogue0 5} {analogue1 2.5}]
	// 0.01 s: [{analogue0 5} {analogue1 2.5}]
	// 0.02 s: [{analogue0 5} {analogue1 2.5}]
	// 0.03 s: [{analogue0 5} {analogue1 2.5}]
}
