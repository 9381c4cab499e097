package recording_test

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
)

// The figures in this file were worked out from the recordings by other programs.

func realBytes(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(testenv.Recording(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// readReal hides the file's name, so that only the content can give the format.
func readReal(t *testing.T, name string, maps ...string) sensors.Recording {
	t.Helper()
	return mustRead(t, string(realBytes(t, name)), maps...)
}

func onlyStop(t *testing.T, r sensors.Recording, options analysis.Options) analysis.Stop {
	t.Helper()
	var signals []analysis.Signal
	for _, s := range r.Signals {
		signals = append(signals, analysis.Signal(s))
	}
	stops, err := analysis.Measure(signals, options)
	if err != nil || len(stops) != 1 {
		t.Fatalf("got %+v, %v; want one stop", stops, err)
	}
	return stops[0]
}

func TestRealBrakeStop(t *testing.T) {
	const triggerS = 41310.958419
	for _, c := range []struct {
		name, file string
		options    analysis.Options
		source     analysis.TriggerSource
		midnightS  float64
	}{
		{"vbb", "brake_stop_112kmh.vbb", analysis.Options{}, analysis.FromEvent, unixS(t, "2023-10-20T00:00:00Z")},
		{"csv unaided", "brake_stop_112kmh.csv", analysis.Options{}, analysis.FromEvent, 0},
		{"csv with the trigger given", "brake_stop_112kmh.csv", analysis.Options{TriggerS: new(analysis.Seconds(triggerS))}, analysis.FromGiven, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := readReal(t, c.file)
			stop := onlyStop(t, r, c.options)
			near(t, "trigger", float64(stop.TriggerS), c.midnightS+triggerS, 2e-6)
			near(t, "distance", float64(stop.DistanceM), 61.04, 0.01)
			near(t, "speed", float64(stop.SpeedKmh), 112.13, 0.05)
			if !stop.Usable || stop.TriggerSource != c.source || r.Dated != (c.midnightS != 0) || r.Simulated {
				t.Errorf("dated %v, simulated %v, stop %+v", r.Dated, r.Simulated, stop)
			}
		})
	}
}

func TestRealVBBAgreesWithItsCSV(t *testing.T) {
	binary, text := readReal(t, "brake_stop_112kmh.vbb"), readReal(t, "brake_stop_112kmh.csv")
	for _, channel := range []string{"speed_kmh", "trigger", "event_age_s", "long_accel_g", "pos_x_m", "pos_y_m"} {
		got, want := signal(t, binary, channel), signal(t, text, channel)
		allNear(t, channel, got.Values, want.Values, 0.000051)
		for i := range got.TimeS {
			near(t, channel+" time", math.Mod(got.TimeS[i], 86400), want.TimeS[i], 1e-6)
		}
	}
}

// The positions must give the distance that the logger's own local coordinates give, and its heading.
func TestRealVBBPositions(t *testing.T) {
	const metresPerDeg = 111265 // of latitude, at 52° north
	r := readReal(t, "brake_stop_112kmh.vbb")
	moved := func(channel string) float64 {
		values := signal(t, r, channel).Values
		return values[len(values)-1] - values[0]
	}
	northDeg := signal(t, r, sensors.Latitude).Values[0]
	northM := moved(sensors.Latitude) * metresPerDeg
	eastM := moved(sensors.Longitude) * metresPerDeg * math.Cos(northDeg*math.Pi/180)
	near(t, "distance", math.Hypot(northM, eastM)/math.Hypot(moved("pos_x_m"), moved("pos_y_m")), 1, 0.005)

	const halfSecond = 50
	north, east := signal(t, r, sensors.Latitude).Values, signal(t, r, sensors.Longitude).Values
	headingRad := math.Atan2((east[2*halfSecond]-east[0])*math.Cos(northDeg*math.Pi/180), north[2*halfSecond]-north[0])
	near(t, "heading", headingRad*180/math.Pi, signal(t, r, "heading").Values[halfSecond], 15)
}

func TestRealVBO(t *testing.T) {
	r := readReal(t, "vboxhd2_25hz_stop.vbo")
	given := onlyStop(t, r, analysis.Options{TriggerS: new(analysis.Seconds(unixS(t, "2025-08-01T19:55:25.08Z")))})
	// The car holds 60 km/h for a while, so only a lower speed has one crossing. The trapezium rule gives 57.99 m.
	from := onlyStop(t, r, analysis.Options{FromKmh: new(analysis.KmH(50))})
	near(t, "distance from the time", float64(given.DistanceM), 87.8, 0.1)
	if !given.Usable {
		t.Errorf("the driver's uneven braking was refused: %v", given.Findings)
	}
	near(t, "speed", float64(given.SpeedKmh), 60.05, 0.1)
	near(t, "distance from the speed", float64(from.DistanceM), 57.99, 0.1)

	// The units line up with the last columns, so a map needs none.
	mapped := readReal(t, "vboxhd2_25hz_stop.vbo", "cylinder_bar=Brake_Pressure_Front")
	if bar := signal(t, mapped, "cylinder_bar").Values; len(bar) != 1700 || bar[1699] != 8.97 {
		t.Errorf("%d pressures, the last %g", len(bar), bar[len(bar)-1])
	}
}

func TestRealVBOOverMidnight(t *testing.T) {
	speed := signal(t, readReal(t, "racechrono_10hz_midnight.vbo"), sensors.Speed)
	if len(speed.TimeS) != 3200 {
		t.Fatalf("%d samples, want 3200", len(speed.TimeS))
	}
	near(t, "first", speed.TimeS[0], unixS(t, "2023-06-03T23:55:47.8Z"), 1e-6)
	near(t, "last", speed.TimeS[3199], unixS(t, "2023-06-04T00:01:07.7Z"), 1e-6)
	near(t, "top speed", slices.Max(speed.Values), 17.2, 0.05)
}

func TestRealNMEA(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(string(realBytes(t, "plotter_1hz.expected.csv")))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var timeS, kmh []float64
	for _, row := range rows[1:] {
		value, err := strconv.ParseFloat(row[1], 64)
		if err != nil {
			t.Fatal(err)
		}
		timeS, kmh = append(timeS, unixS(t, row[0])), append(kmh, value)
	}
	for _, file := range []string{"plotter_1hz.nmea", "plotter_1hz.expected.csv"} {
		r := readReal(t, file)
		allNear(t, file+" time", signal(t, r, sensors.Speed).TimeS, timeS, 0)
		allNear(t, file+" speed", signal(t, r, sensors.Speed).Values, kmh, 0.0001)
		if !r.Dated {
			t.Errorf("%s is not dated", file)
		}
	}
}

func TestRealCatman(t *testing.T) {
	r := readReal(t, "mgcplus_50hz.asc")
	load := signal(t, r, "load_kn")
	if len(r.Signals) != 10 || len(load.Values) != 2000 || load.Values[0] != -19.79 || signal(t, r, "ftg8_um_per_m").Values[1999] != -0.118 {
		t.Fatalf("%d channels; load has %d samples from %g", len(r.Signals), len(load.Values), load.Values[0])
	}
	for i, timeS := range load.TimeS {
		near(t, "time", timeS-unixS(t, "2017-11-10T16:53:58Z"), 0.02*float64(i), 5e-7)
	}
}

func TestRealUBXColdStart(t *testing.T) {
	r := readReal(t, "coldstart_pvt_odo_velned.ubx")
	speed := signal(t, r, sensors.Speed)
	if len(speed.Values) != 30 || !r.Dated || slices.Max(speed.Values) > 2 {
		t.Fatalf("dated %v, speeds %v; want 30 at rest", r.Dated, speed.Values)
	}
	near(t, "span", speed.TimeS[29]-speed.TimeS[0], 29, 0.01)
	wantNote(t, r, "no fix")
}

func unixS(t *testing.T, text string) float64 {
	t.Helper()
	instant, err := time.Parse(time.RFC3339Nano, text)
	if err != nil {
		t.Fatal(err)
	}
	return float64(instant.Unix()) + float64(instant.Nanosecond())/1e9
}
