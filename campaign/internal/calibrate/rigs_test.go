package calibrate

import (
	"errors"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/internal/strict"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/protocols"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

func checkLogger(logger sensors.Logger) error {
	protocol, err := protocols.Named(logger.Protocol)
	if err != nil {
		return err
	}
	_, errDecoder := protocol.NewDecoder(logger)
	_, errChannels := New(logger)
	return errors.Join(errDecoder, errChannels)
}

func TestExamplesInTheDocsAreValid(t *testing.T) {
	shown := map[string]bool{}
	for _, block := range testenv.Examples(t, "loggers.md") {
		var file struct {
			Logger []sensors.Logger `toml:"logger"`
		}
		doc, err := strict.Parse("loggers.md", block)
		if err == nil {
			doc.Widen(sensors.Logger{}, protocols.Settings()...)
			err = doc.Decode(&file)
		}
		if err != nil {
			t.Fatal(err)
		}
		for i, logger := range file.Logger {
			logger.Options = doc.Further(fmt.Sprint("logger.", i))
			if err := checkLogger(logger); err != nil {
				t.Errorf("%s: %v", logger.ID, err)
			}
			shown[logger.Protocol] = true
		}
	}
	if len(shown) != len(protocols.Names()) {
		t.Errorf("the page shows %v of %v", shown, protocols.Names())
	}
}

// Each streaming logger of each rig, decoded and calibrated, must give the journey back.
func TestRigsGiveTheJourneyBack(t *testing.T) {
	journey := sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 60, Flying: true, CoastS: 1.235})
	for _, name := range protocols.Names() {
		// The day and the GPS week both end during the stop.
		rig, err := sim.Rig(name, time.Date(2026, 1, 3, 23, 59, map[bool]int{true: 41, false: 58}[name == "ubx"], 0, time.UTC))
		if err != nil {
			t.Fatal(err)
		}
		for _, logger := range rig {
			if err := checkLogger(logger.Settings); err != nil {
				t.Fatal(err)
			}
			protocol, _ := protocols.Named(logger.Settings.Protocol)
			if protocol.Talk == nil {
				t.Run(name+"/"+logger.Settings.ID, func(t *testing.T) { checkStream(t, logger, journey) })
			}
		}
	}
}

func checkStream(t *testing.T, logger sim.Logger, journey *sim.Journey) {
	logger.Noise = sim.Noise{}
	named, _ := protocols.Named(logger.Settings.Protocol)
	decoder, _ := named.NewDecoder(logger.Settings)
	calibrator, _ := New(logger.Settings)
	var samples, events, labelled int
	var firstS float64
	for _, chunk := range logger.Stream(journey) {
		decoder.Decode(chunk.Data, chunk.At.Nanoseconds(), func(frame sensors.Frame) {
			if !frame.HasClock {
				return
			}
			if samples++; samples == 1 {
				firstS = frame.ClockS
			}
			if frame.Simulated {
				labelled++
			}
			atS := (frame.ClockS - firstS) / (1 + logger.DriftPpm/1e6)
			s := journey.At(atS)
			truth := map[string]float64{sensors.Speed: s.SpeedKmh, sensors.Distance: s.DistanceM, sensors.Pipe: s.PipeBar, sensors.Cylinder: s.CylinderBar}
			for _, r := range calibrator.Apply(nil, frame.ArrivedNs, frame.Readings) {
				if want, known := truth[r.Channel]; known && math.Abs(r.Value-want) > 0.01 {
					t.Fatalf("at %.3f s: got %v, want %g", atS, r, want)
				}
				if r.Channel == sensors.EventAge && r.Value != 0 && math.Abs(atS-r.Value-1.235) < 1e-5 {
					events++
				}
			}
		})
	}
	protocol := logger.Settings.Protocol
	if want := journey.DurationS() * logger.RateHz; math.Abs(float64(samples)-want) > 1.1 || decoder.Skipped().Frames > 0 ||
		(events == 1) != (protocol == "ubx" || protocol == "vbox") || protocol != "lines" && labelled < samples-1 {
		t.Errorf("%d samples of %.0f, %d labelled as simulated, %d triggers on time, %+v", samples, want, labelled, events, decoder.Skipped())
	}
}
