// Package sensors holds what every logger protocol and recording format has in common:
// channels, units, frames and signals. Each protocol and format is a package below it.
package sensors

import (
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// The channels that the analysis understands. More of a kind take a suffix, as in
// "cylinder_bar.2". Any other name is kept and plotted.
const (
	Speed    = "speed_kmh"
	Distance = "distance_m"
	Cylinder = "cylinder_bar"
	Pipe     = "pipe_bar"
	Trigger  = "trigger"
	// EventAge is non-zero in one sample after a trigger that the logger timed itself:
	// the trigger fired that many seconds before the sample.
	EventAge = "event_age_s"
	// BrokenLoop, with a channel's name as its suffix, stands in for that channel while its
	// sensor reads outside its live range. Its value is the raw reading.
	BrokenLoop = "broken_loop"
	// CounterRestart, with a distance channel's name as its suffix, marks a sample in which the
	// counter behind it restarted or jumped. Its value is the metres put in place of that step.
	CounterRestart = "counter_restart"
	// Latitude and Longitude are a satellite position, positive to the north and the east.
	Latitude  = "latitude_deg"
	Longitude = "longitude_deg"
	// Time names the column that holds a logger's own clock. It is not a channel.
	Time = "time_s"
)

// Kind returns a channel's name without its suffix.
func Kind(channel string) string {
	kind, _, _ := strings.Cut(channel, ".")
	return kind
}

// Signal is one channel of one logger. TimeS never decreases, and every value is finite:
// an unknown value is left out, never written as 0.
type Signal struct {
	Logger  string
	Channel string
	TimeS   []float64
	Values  []float64
}

// Recording is the content of a logger's file, in the channels' own units.
type Recording struct {
	Signals []Signal
	// Dated says that times are Unix seconds. Otherwise they are on the file's own axis.
	Dated bool
	// Simulated says that the file labels itself as simulated.
	Simulated bool
	// Notes tell the user what was skipped or interpreted, and where.
	Notes []string
	// Said holds the same notes in the same order, in no language yet.
	Said []words.Message `json:"-"`
}
