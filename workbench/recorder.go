package workbench

import "github.com/slipbrake/slipbrake/workbench/internal/desk"

// What the workbench is handed by a program that records.
type (
	// Station starts and stops recordings, one at a time.
	Station = desk.Station
	// Bench is a Station that also serves the setting up of a rig.
	Bench = desk.Bench
	// Port is where a logger may be.
	Port = desk.Port
	// Sight is what has been heard on a port.
	Sight = desk.Sight
	// Input is one raw reading of a logger.
	Input = desk.Input
	// Instruments is a Recorder whose sensors can be checked.
	Instruments = desk.Instruments
	// Recorder is a recording that is under way.
	Recorder = desk.Recorder
	// Live is a recorder at one moment.
	Live = desk.Live
	// Wagon is the simulated one of a rehearsal.
	Wagon = desk.Wagon
	// Forwarding is how far the samples have got to InfluxDB.
	Forwarding = desk.Forwarding
	// Braking is a stop that is under way.
	Braking = desk.Braking
	// StandingTest is an application at rest.
	StandingTest = desk.StandingTest
)
