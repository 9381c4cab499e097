package sensors_test

import (
	"fmt"
	"log"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/lines"
)

func ExampleUnitFactor() {
	factor, err := sensors.UnitFactor(sensors.Cylinder, "kPa")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("380 kPa are %.1f %s\n", 380*factor, sensors.UnitOf(sensors.Cylinder))
	// Output: 380 kPa are 3.8 bar
}

func ExampleLogger_With() {
	logger := sensors.Logger{ID: "pressure", Protocol: "lines"}
	logger = logger.With(lines.Settings{Columns: []string{sensors.Time, sensors.Cylinder}, Separator: ";"})
	fmt.Println(logger.Keys())
	// Output: [columns separator]
}
