package plausible_test

import (
	"fmt"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/plausible"
)

// A pressure in kPa that was taken for bar.
func ExampleWatch() {
	var watch plausible.Watch
	watch.Check(0, []sensors.Reading{{Channel: sensors.Cylinder, Value: 380}, {Channel: sensors.Pipe, Value: 5}})
	for _, fault := range watch.Faults(0) {
		fmt.Println(fault.Channel, fault.Value, fault.Cause == plausible.Beyond)
	}
	// Output: cylinder_bar 380 true
}
