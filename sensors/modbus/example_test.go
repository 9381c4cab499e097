package modbus_test

import (
	"fmt"
	"log"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/modbus"
)

// A reply does not say which register it holds, so the decoder is shown the request too.
func ExampleNewDecoder() {
	registers := []sensors.Register{{Channel: sensors.Cylinder, Address: 1, Preset: "keller"}}
	decoder, err := modbus.NewDecoder(sensors.Logger{}.With(modbus.Settings{Registers: registers}))
	if err != nil {
		log.Fatal(err)
	}
	decoder.(sensors.Overhearer).Sent([]byte{0x01, 0x03, 0x00, 0x02, 0x00, 0x02, 0x65, 0xCB}, 0)
	decoder.Decode([]byte{0x01, 0x03, 0x04, 0x3F, 0x75, 0xF0, 0x7B, 0xE3, 0xDE}, 0, func(frame sensors.Frame) {
		fmt.Printf("%s is %.4f\n", frame.Readings[0].Channel, frame.Readings[0].Value)
	})
	// Output: cylinder_bar is 0.9607
}
