package nmea_test

import (
	"fmt"
	"log"
	"time"

	"github.com/slipbrake/slipbrake/sensors/nmea"
)

func ExampleRead() {
	capture := "$GNRMC,090000.00,A,,,,,50.0,,040526,,,S*7E\r\n"
	read, err := nmea.Read("gnss.log", []byte(capture))
	if err != nil {
		log.Fatal(err)
	}
	speed := read.Signals[0]
	fmt.Printf("%s is %.1f at %v\n", speed.Channel, speed.Values[0], time.Unix(int64(speed.TimeS[0]), 0).UTC())
	// Output: speed_kmh is 92.6 at 2026-05-04 09:00:00 +0000 UTC
}
