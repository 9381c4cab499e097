package lines_test

import (
	"fmt"
	"log"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/lines"
)

func ExampleNewDecoder() {
	settings := lines.Settings{Columns: []string{sensors.Time, sensors.Cylinder, "-"}}
	decoder, err := lines.NewDecoder(sensors.Logger{}.With(settings))
	if err != nil {
		log.Fatal(err)
	}
	// A port may split the bytes anywhere.
	for _, chunk := range []string{"12.50;3.7", "9;ok\r\n12.51\r\n"} {
		decoder.Decode([]byte(chunk), 0, func(frame sensors.Frame) { fmt.Println(frame.ClockS, frame.Readings) })
	}
	fmt.Println(decoder.Skipped().Last)
	// Output:
	// 12.5 [{cylinder_bar 3.79}]
	// the line "12.51" has 1 fields, and columns names 3
}
