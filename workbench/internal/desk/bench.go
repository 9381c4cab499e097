package desk

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Bench is a [Station] that also serves the setting up of a rig.
type Bench interface {
	Station
	// InitRehearsal starts a simulated campaign with simulated loggers, in a folder that is empty or new.
	InitRehearsal(dir string) error
	// Simulated returns the settings that read the simulated loggers.
	Simulated() []sensors.Logger
	// Ports lists those of the system, of a campaign's loggers and of the simulated ones. It opens none.
	// With an error, it still returns those that it knows.
	Ports(own []sensors.Logger) ([]Port, error)
	// Look listens to one of Ports, or to a network address, for as long as it is called every second or so.
	// It never writes to a port, and refuses one that is being recorded.
	Look(port string, own []sensors.Logger) (Sight, error)
	// Release ends the look at a port.
	Release(port string)
	// Restart begins a new take with the loggers as they now are, unless that could cost a run.
	Restart() error
	// Failure says why the last take did not end well. It is nil once another has begun.
	Failure() error
}

// Failure says that the last take did not end well, until another begins. It is empty if there is nothing to say.
func (d *Desk) Failure() analysis.Message {
	bench, is := d.Station.(Bench)
	if !is {
		return analysis.Message{}
	}
	err := bench.Failure()
	if err == nil {
		return analysis.Message{}
	}
	return words.Say("Recording has stopped, but not all was saved: %v", err)
}

// Instruments is a [Recorder] whose sensors can be checked.
type Instruments interface {
	Recorder
	// Loggers are those that the take began with.
	Loggers() []sensors.Logger
	// Steady returns what the pressure LOGGER/CHANNEL reads, if it is steady, and the zero that has been taken off it.
	Steady(sensor string) (readBar, zeroBar float64, err error)
	// Attend keeps a simulated wagon from setting off for a few seconds, and Brake works its brake meanwhile.
	Attend()
	Brake(on bool) error
}

// Port is where a logger may be.
type Port struct {
	// Setting is the value for a logger's port key, and Name is the system's.
	Setting   string `json:"setting"`
	Name      string `json:"name"`
	Product   string `json:"product"`
	Simulated bool   `json:"simulated"`
	// Logger is the campaign's logger that has it, if one does.
	Logger   string `json:"logger"`
	Recorded bool   `json:"recorded"`
}

// Sight is what has been heard on a port.
type Sight struct {
	// Over says that listening has ended: at a Protocol that must be spoken to, or with Problems.
	Over     bool               `json:"over"`
	Problems []analysis.Message `json:"problems"`
	// Protocol is empty until one is recognised. Baud is the rate that is being tried until then.
	Protocol string `json:"protocol"`
	Baud     int    `json:"baud"`
	Prefix   string `json:"prefix"`
	Model    string `json:"model"`
	// Inputs are a line's columns in order, or the readings that the protocol names.
	Inputs []Input `json:"inputs"`
	RateHz float64 `json:"rate_hz"`
	// Silent says that good frames have stopped coming, and NoFix that they have no speed.
	Silent bool `json:"silent"`
	NoFix  bool `json:"no_fix"`
}

// Input is one raw reading of a logger.
type Input struct {
	Name string `json:"name"`
	// Free says that only a person can tell what it holds.
	Free bool `json:"free"`
	// Value is nil while none comes. Recent has some of the last values, for a small chart.
	Value  *float64  `json:"value"`
	Recent []float64 `json:"recent"`
	// RisePerS is its pace if it counts up as a clock does, and 0 if it does not. It is nil until that is known.
	RisePerS *float64 `json:"rise_per_s"`
}
