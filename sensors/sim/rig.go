package sim

import (
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Rig returns loggers that together carry a full run, one of them in the given protocol. Their
// Settings lack only a Port. Satellite receivers take start as the time at which the journey begins.
func Rig(protocol string, start time.Time) ([]Logger, error) {
	noise := Noise{SpeedKmh: 0.03, PressureBar: 0.004}
	logger := func(id, protocol string, seed uint64) Logger {
		return Logger{Settings: sensors.Logger{ID: id, Baud: 115200, Protocol: protocol, LatencyMs: new(0.0)}, Noise: noise, Seed: seed}
	}
	gnss := logger("gnss", "nmea", 1)
	gnss.RateHz, gnss.ClockStartS = 20, float64(start.UnixMilli()/10)/100
	pressure := logger("pressure", protocol, 2)
	pressure.DriftPpm = 40

	switch protocol {
	case "nmea", "lines", "ubx":
		if protocol == "ubx" {
			gnss.Settings.Protocol, gnss.Settings.TriggerEdge = protocol, "falling"
		}
		pressure.Settings.Protocol, pressure.RateHz, pressure.ClockStartS = "lines", 100, 812.5
		pressure.Settings.Columns = []string{sensors.Time, sensors.Cylinder, sensors.Pipe}
	case "vbox":
		gnss.Settings.ID, gnss.Settings.Protocol, gnss.RateHz = "vbox", protocol, 100
		gnss.Settings.Channels = map[string]sensors.Calibration{
			sensors.Cylinder: {Source: "analogue1", Signal: "0.5-4.5V", Range: []float64{0, 10}},
			sensors.Pipe:     {Source: "analogue2", Signal: "0.5-4.5V", Range: []float64{0, 10}},
		}
		return []Logger{gnss}, nil
	case "modbus":
		pressure.Settings.Registers = []sensors.Register{
			{Channel: sensors.Cylinder, Address: 1, Preset: "keller"},
			{Channel: sensors.Pipe, Address: 2, Preset: "keller"},
		}
	case "dataq":
		pressure.Settings.Model, pressure.Settings.Inputs = "DI-2108", []string{"analogue0", "analogue1", "digital0", "counter"}
		pressure.Settings.RateHz = 200
		pressure.Settings.Channels = map[string]sensors.Calibration{
			sensors.Cylinder: {Source: "analogue0", Signal: "4-20mA", ShuntOhm: 250, Range: []float64{0, 10}},
			sensors.Pipe:     {Source: "analogue1", Signal: "4-20mA", ShuntOhm: 250, Range: []float64{0, 10}},
			sensors.Trigger:  {Source: "digital0"},
			sensors.Distance: {Source: "counter", PulsesPerTurn: 200, WheelDiameterMm: 920, Wrap: 65536},
		}
	default:
		return nil, words.Errorf("protocol is %q; expected one of dataq, lines, modbus, nmea, ubx, vbox", protocol)
	}
	return []Logger{gnss, pressure}, nil
}
