package physics

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors"
)

// Limits returns the least and the most that a channel can read, in its own unit.
func Limits(channel string) (least, most float64, limited bool) {
	switch sensors.Kind(channel) {
	case sensors.Speed:
		return -600, 600, true
	case sensors.Cylinder, sensors.Pipe:
		return -5, 50, true
	}
	return math.Inf(-1), math.Inf(1), false
}
