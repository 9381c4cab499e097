package analysis

import "github.com/slipbrake/slipbrake/analysis/internal/stop"

// What a chart shows of a stop's measuring.
type (
	// Landmark is an instant or a stretch that measuring found in a recording.
	Landmark = stop.Landmark
	// Course is how a stop went by each source of its speed and distance.
	Course = stop.Course
)
