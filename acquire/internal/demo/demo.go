// Package demo is the simulated campaign that demo, simulate and the samples share.
package demo

import (
	"bytes"
	"fmt"
	"path/filepath"
	"time"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

const gradientPermille = 0.4

const settings = `# SIMULATED: no real wagon or logger made this campaign's data.
format = 1
id = %q
simulated = true

[vehicle]
name = "Simulated bogie wagon"
kind = "bogie-wagon"
max_speed_kmh = 120
brake = "P10-Bgu"
block_holders = 16
vehicles = 1
load_device = "none"

[rigging]
efficiency_test = 0.91

[track]
gradient_permille = %g
straight = true

[[load]]
id = "laden"
mass_t = 58
rho = 1.04

[[series]]
id = "laden-120"
load = "laden"
speed_kmh = 120

[[series]]
id = "laden-100"
load = "laden"
speed_kmh = 100

[report]
number = "SIMULATED-1"
laboratory = "Simulated laboratory"
customer = "Simulated customer"
place = "Simulated track"
item_number = "SIMULATED"
authoriser = "Nobody, since this is a simulation"

[conditions]
wind_mps = 0
rail = "dry"
bedding_in_pct = 100
wheel_mileage_km = 1500
wheel_temperature_c = 55

[uncertainty]
trigger_s = 0.02
gradient_permille = 0.2
mass_pct = 0.5
filling_time_s = 0.15
efficiency = 0.01

[[instrument]]
channel = "speed_kmh"
type = "Simulated speed sensor"
serial = "SIMULATED"
certificate = "SIMULATED"
due = 2099-12-31
accuracy_kmh = 0.1

[[instrument]]
channel = "cylinder_bar"
type = "Simulated pressure sensor"
serial = "SIMULATED"
certificate = "SIMULATED"
due = 2099-12-31
accuracy_bar = 0.02

[[instrument]]
channel = "pipe_bar"
type = "Simulated pressure sensor"
serial = "SIMULATED"
certificate = "SIMULATED"
due = 2099-12-31
accuracy_bar = 0.02

`

// Stop is a slip run on the campaign's track.
func Stop(kmh, gripChange float64) sim.Stop {
	return sim.Stop{SpeedKmh: kmh, GripChange: gripChange, GradientPermille: gradientPermille, CoastS: 4}
}

// Journey completes both series. On the way it has a run that is too fast, one on damp blocks that
// becomes an outlier, and a service stop.
func Journey() *sim.Journey {
	back := Stop(60, 0)
	back.Service = true
	return sim.Laden(sim.CastIron).Drive(
		Stop(121.4, 0.004), Stop(119.3, -0.003), Stop(125.6, 0), Stop(120.7, -0.09), back, Stop(118.8, 0.002), Stop(122.1, -0.002), Stop(120.4, -0.006),
		Stop(100.9, 0.006), Stop(99.1, -0.007), Stop(101.6, 0.001), Stop(100.2, -0.002),
	)
}

// Loggers are a satellite receiver and a pressure logger, with all the usual faults of timing.
func Loggers(start time.Time) []sim.Logger {
	noise := sim.Noise{SpeedKmh: 0.05, PressureBar: 0.005}
	return []sim.Logger{
		{
			Settings: sensors.Logger{ID: "gnss", Protocol: "nmea", LatencyMs: new(35.0)},
			RateHz:   20, Noise: noise, Seed: 1, ClockStartS: float64(start.Unix()), DriftPpm: -20,
		},
		{
			Settings: sensors.Logger{ID: "pressure", Protocol: "lines", LatencyMs: new(2.0), Columns: []string{sensors.Time, sensors.Cylinder, sensors.Pipe}},
			RateHz:   100, Noise: noise, Seed: 2, ClockStartS: 812.5, DriftPpm: 85, Bunching: 16 * time.Millisecond,
		},
	}
}

// Create writes the campaign's settings into a folder that is empty or new.
func Create(dir, id string, loggers []sim.Logger) error {
	if err := atomicfile.CheckEmpty(dir); err != nil {
		return err
	}
	var blocks struct {
		Loggers []sensors.Logger `toml:"logger,omitempty"`
	}
	for _, logger := range loggers {
		blocks.Loggers = append(blocks.Loggers, logger.Settings)
	}
	described, err := toml.Marshal(blocks)
	if err != nil {
		return err
	}
	text := fmt.Appendf(nil, settings, id, gradientPermille)
	for line := range bytes.Lines(described) {
		if _, value, _ := bytes.Cut(bytes.TrimSpace(line), []byte(" = ")); string(value) != "''" && string(value) != "[]" && !bytes.Equal(line, []byte("baud = 0\n")) {
			text = append(text, line...)
		}
	}
	return atomicfile.Write(filepath.Join(dir, campaign.SettingsFile), text)
}
