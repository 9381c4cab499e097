package protocols_test

import (
	"fmt"
	"log"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/lines"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

// Decode a logger whose protocol is known only by its name.
func ExampleNamed() {
	logger := sensors.Logger{Protocol: "lines"}.With(lines.Settings{Columns: []string{sensors.Pipe}})
	protocol, err := protocols.Named(logger.Protocol)
	if err != nil {
		log.Fatal(err)
	}
	decoder, err := protocol.NewDecoder(logger)
	if err != nil {
		log.Fatal(err)
	}
	decoder.Decode([]byte("4.98\n"), 0, func(frame sensors.Frame) { fmt.Println(frame.Readings) })
	// Output: [{pipe_bar 4.98}]
}
