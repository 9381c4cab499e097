package sim

import (
	"bufio"
	"context"
	"math"
	"net"
	"reflect"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
)

// Once the cylinder is full, the distance to rest is the integral of v/a over the speed, which
// needs no steps in time.
func TestStopAgreesWithTheIntegralOverSpeed(t *testing.T) {
	for _, friction := range []Friction{CastIron, Composite} {
		w, stop := Laden(friction), Stop{SpeedKmh: 120, GradientPermille: -3, Flying: true}
		w.FillingTimeS = 0.5
		j := w.Drive(stop)
		full := j.At(4)
		wantM, stepKmh := full.DistanceM, full.SpeedKmh/1e5
		for kmh := stepKmh / 2; kmh < full.SpeedKmh; kmh += stepKmh {
			wantM += kmh * stepKmh / 3.6 / 3.6 / w.decelerationMps2(kmh, fullCylinderBar, stop)
		}
		if got := j.Truths[0].DistanceM; math.Abs(got-wantM) > 0.002 {
			t.Errorf("got %.4f m, want %.4f", got, wantM)
		}
	}
}

func TestApplications(t *testing.T) {
	j := Laden(CastIron).Drive(Stop{SpeedKmh: 100, CoastS: 2}, Stop{SpeedKmh: 40, Service: true})
	emergency, service := j.Truths[0], j.Truths[1]
	if before, filled := j.At(emergency.TriggerS-0.01), j.At(emergency.TriggerS+0.25+4.2); before.Trigger || before.PipeBar != 5 ||
		!filled.Trigger || math.Abs(filled.CylinderBar-0.95*3.8) > 1e-3 || filled.PipeBar > 0.01 {
		t.Errorf("before the application %+v, and at the filling time %+v", before, filled)
	}
	if rest := j.At(service.StandstillS + 1); rest.Trigger || rest.PipeBar < 3 || rest.SpeedKmh != 0 {
		t.Errorf("after a service stop: %+v", rest)
	}
}

var printer = Logger{RateHz: 10, Settings: sensors.Logger{
	Protocol: "lines", Columns: []string{sensors.Time, sensors.Speed, "p"}, LatencyMs: new(25.0),
	Channels: map[string]sensors.Calibration{sensors.Time: {Unit: "ms", Wrap: 1000}, sensors.Pipe: {Source: "p", Unit: "kPa"}},
}}

func TestStream(t *testing.T) {
	j, l := Laden(CastIron).Drive(Stop{SpeedKmh: 20}), printer
	if got := l.Stream(j)[12]; got.At.Round(time.Microsecond) != 1225*time.Millisecond || string(got.Data) != "200.0000,0.000,500.000\r\n" {
		t.Errorf("got %q at %v", got.Data, got.At)
	}
	l.Noise, l.Bunching = Noise{SpeedKmh: 0.1}, 300*time.Millisecond
	first := l.Stream(j)
	if got := first[1]; got.At != 600*time.Millisecond || strings.Count(string(got.Data), "\n") != 3 || !reflect.DeepEqual(first, l.Stream(j)) {
		t.Errorf("got %q at %v, or other bytes from the same seed", got.Data, got.At)
	}
	if l.Seed++; reflect.DeepEqual(first, l.Stream(j)) {
		t.Error("another seed gave the same bytes")
	}
}

func TestServeKeepsTimeAndOutlastsTheJourney(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		host, device := net.Pipe()
		defer host.Close()
		ctx, cancel := context.WithCancel(t.Context())
		j, start, ended := Laden(CastIron).Drive(Stop{SpeedKmh: 20, Flying: true}), time.Now(), make(chan error)
		go func() { ended <- printer.Serve(ctx, device, j, start) }()
		lines := bufio.NewScanner(host)
		for range 601 {
			lines.Scan()
		}
		if at := time.Since(start).Round(time.Microsecond); at != 60025*time.Millisecond || lines.Text() != "0.0000,0.000,0.000" {
			t.Errorf("got %q at %v", lines.Text(), at)
		}
		time.Sleep(time.Second) // nobody reads, so a write is blocked
		cancel()
		if err := <-ended; err != nil {
			t.Error(err)
		}
	})
}

func TestWhatCannotBePlayed(t *testing.T) {
	for words, l := range map[string]Logger{"not simulated": {RateHz: 1}, "RateHz": {Settings: printer.Settings}} {
		if err := l.Serve(t.Context(), nil, nil, time.Now()); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
	if _, err := Rig("can", time.Now()); err == nil {
		t.Error("a rig was made for an unknown protocol")
	}
}
