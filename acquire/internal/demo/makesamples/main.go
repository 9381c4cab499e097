// Command makesamples writes the recorded sample campaigns anew, into the current folder.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// The samples are at a low rate, to keep them small.
const rateHz = 10

var (
	noise    = sim.Noise{SpeedKmh: 0.03, PressureBar: 0.004}
	channels = []string{sensors.Speed, sensors.Cylinder, sensors.Pipe}
)

func main() {
	if err := errors.Join(accepted(), interrupted()); err != nil {
		log.Fatal(err)
	}
}

func create(name string, loggers []sim.Logger) (*campaign.Folder, error) {
	if err := errors.Join(os.RemoveAll(name), demo.Create(name, "sample-"+name, loggers)); err != nil {
		return nil, err
	}
	path := filepath.Join(name, campaign.SettingsFile)
	settings, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	const dates = "issued = 2026-06-02\ntested_from = 2026-06-01\ntested_to = 2026-06-01\n"
	if err := os.WriteFile(path, bytes.Replace(settings, []byte("[report]\n"), []byte("[report]\n"+dates), 1), 0o644); err != nil {
		return nil, err
	}
	return campaign.Open(name)
}

// accepted is recorded into a journal.
func accepted() error {
	settings := sensors.Logger{ID: "logger", Protocol: "lines", Columns: append([]string{sensors.Time}, channels...)}
	loggers := []sim.Logger{{Settings: settings, RateHz: rateHz, Noise: noise, Seed: 1, DriftPpm: 30}}
	folder, err := create("accepted", loggers)
	if err != nil {
		return err
	}
	rehearsal := acquire.Rehearsal{Journey: demo.Journey(), Loggers: loggers, Start: time.Date(2026, 6, 1, 9, 0, 0, 0, time.UTC)}
	return acquire.Rehearse(context.Background(), folder, rehearsal, acquire.Options{Version: "sample"})
}

// interrupted is imported from files. Its brake grips well and badly in turn.
func interrupted() error {
	folder, err := create("interrupted", nil)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "samples")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	for i, grip := range []float64{0.055, -0.05, 0.045, -0.055, 0.06, -0.045, 0.05, -0.06, 0.04, -0.05} {
		stop := demo.Stop(119.2+float64(i*7%10)/4, grip)
		stop.Flying = true
		signals := sim.Laden(sim.CastIron).Drive(stop).Signals(rateHz, noise, uint64(i), channels...)
		text := []byte("# Simulated data, not from a real test\ntime_s,speed_kmh,cylinder_bar,pipe_bar\n")
		for k, timeS := range signals[0].TimeS {
			text = fmt.Appendf(text, "%.1f,%.2f,%.3f,%.3f\n", timeS-signals[0].TimeS[0], signals[0].Values[k], signals[1].Values[k], signals[2].Values[k])
		}
		path := filepath.Join(scratch, fmt.Sprintf("simulated-%02d.csv", i+1))
		if err := os.WriteFile(path, text, 0o644); err != nil {
			return err
		}
		if _, err := folder.Import("laden-120", []campaign.Source{{Path: path}}); err != nil {
			return err
		}
	}
	return nil
}
