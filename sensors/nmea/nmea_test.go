package nmea

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	dt "github.com/slipbrake/slipbrake/sensors/internal/decodetest"
)

var (
	subject   = dt.Subject{New: NewDecoder}
	realRMC   = []byte("$GNRMC,132819.60,A,4134.49795459,N,09345.03431408,W,0.148,124.888,180320,11.5985,E,D*3F\r\n")
	realXDR   = []byte("$IIXDR,C,,C,AIRTEMP,A,-1.0,D,HEEL,A,2.9,D,TRIM,P,,B,BARO,A,-3.9,D,RUDDER*29\r\n")
	realVLW   = []byte("$SDVLW,,N,545.6,N,1109.4,N,393.6,N*44\r\n")
	manualVTG = []byte("$GPVTG,220.86,T,,M,2.550,N,4.724,K,A*34\r\n")
)

func rmc(clock, status, knots, date, mode string) []byte {
	return dt.Sentence("GPRMC," + clock + "," + status + ",5000.0,N,01500.0,E," + knots + ",0.0," + date + ",,," + mode)
}

func vtg(kmh string) []byte { return dt.Sentence("GPVTG,0.0,T,,M,,N," + kmh + ",K,A") }

func TestExamples(t *testing.T) {
	frames, skipped := subject.Decode(t, realRMC, realXDR, realVLW)
	dt.Skips(t, skipped, 0, "")
	dt.Near(t, dt.Clocks(frames), float64(time.Date(2020, 3, 18, 13, 28, 19, 0, time.UTC).Unix())+0.6)
	for channel, want := range map[string][]float64{sensors.Speed: {0.274096}, "heel_deg": {-1}, "rudder_deg": {-3.9}, "baro_bar": nil, sensors.Distance: nil} {
		dt.Near(t, dt.Values(frames, channel), want...)
	}
	frames, _ = subject.Decode(t, manualVTG, manualVTG, dt.Sentence("GPVTG,220.86,,10.0,18.5"))
	dt.Near(t, dt.Values(frames, sensors.Speed), 4.724, 4.724, 18.5)
}

func TestTransducerUnits(t *testing.T) {
	frames, _ := subject.Decode(t, dt.Sentence("YXXDR,P,380000,P,CYLINDER,P,4.9,B,pipe_bar.2,P,72,X,pipe_bar,S,1,,TRIGGER"))
	for channel, want := range map[string][]float64{sensors.Cylinder: {3.8}, "pipe_bar.2": {4.9}, sensors.Pipe: nil, sensors.Trigger: {1}} {
		dt.Near(t, dt.Values(frames, channel), want...)
	}
}

func TestUnknownSpeedIsNotZero(t *testing.T) {
	for name, stream := range map[string][]byte{
		"empty":     rmc("120000", "A", "", "010126", "A"),
		"void":      rmc("120000", "V", "0.0", "060180", ""),
		"estimated": rmc("120000", "A", "50", "010126", "E"),
		"VTG":       bytes.Repeat(vtg(""), 3),
		"old VTG":   slices.Concat(dt.Sentence("GPGGA,120000,,,,,0,,,,,,,,"), bytes.Repeat(dt.Sentence("GPVTG,0,0,0.0,0.0"), 3)),
	} {
		frames, _ := subject.Decode(t, stream)
		if len(frames) == 0 || !frames[0].NoFix || dt.Values(frames, sensors.Speed) != nil {
			t.Errorf("%s: %+v", name, frames)
		}
		if name == "void" && frames[0].HasClock {
			t.Error("a receiver with no fix set the clock")
		}
	}
}

func TestMidnight(t *testing.T) {
	midnightS := float64(time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC).Unix())
	for _, dates := range [][3]string{{"311225", "311225", "010126"}, {"311225", "311225", "311225"}, {"311225", "010126", "010126"}, {"311225", "", ""}} {
		frames, _ := subject.Decode(t, rmc("235959.8", "A", "1", dates[0], "A"), rmc("235959.9", "A", "1", dates[1], "A"), rmc("000000.0", "A", "1", dates[2], "A"))
		dt.Near(t, dt.Clocks(frames), midnightS-0.2, midnightS-0.1, midnightS)
	}
}

func TestOneSpeedAnEpoch(t *testing.T) {
	var both []byte
	for _, clock := range []string{"120000", "120001", "120002", "120003"} {
		both = slices.Concat(both, vtg("77"), rmc(clock, "A", "10", "010126", "A"), rmc(clock, "A", "10", "010126", "A"))
	}
	frames, _ := subject.Decode(t, both)
	dt.Near(t, dt.Values(frames, sensors.Speed), 18.52, 18.52, 18.52, 18.52)

	// A faster VTG takes over.
	frames, _ = subject.Decode(t, vtg("1"), vtg("2"), vtg("3"), rmc("120000", "A", "10", "010126", "A"), vtg("4"))
	dt.Near(t, dt.Values(frames, sensors.Speed), 1, 2, 3, 4)
}

func TestDamage(t *testing.T) {
	first, second := rmc("120000", "A", "10", "010126", "A"), rmc("120001", "A", "20", "010126", "A")
	for cause, between := range map[string][]byte{
		"fails its checksum": bytes.Replace(realRMC, []byte("0.148"), []byte("9.148"), 1),
		"has no checksum":    realRMC[:50],
		"check the baud":     []byte("\xF0\x80\x00"),
		"expected hhmmss":    rmc("256000", "A", "1", "010126", "A"),
	} {
		frames, skipped := subject.Decode(t, first, between, second)
		dt.Near(t, dt.Values(frames, sensors.Speed), 18.52, 37.04)
		dt.Skips(t, skipped, 1, cause)
	}
}

func TestPlotterLog(t *testing.T) {
	data, errLog := os.ReadFile(testenv.Recording(t, "plotter_1hz.nmea"))
	table, errTable := os.ReadFile(testenv.Recording(t, "plotter_1hz.expected.csv"))
	rows, errRows := csv.NewReader(bytes.NewReader(table)).ReadAll()
	recording, err := Read("plotter_1hz.nmea", data)
	if errLog != nil || errTable != nil || errRows != nil || err != nil || !Matches(data) || Matches(table) || !recording.Dated {
		t.Fatal(errLog, errTable, errRows, err, Matches(data), Matches(table), recording.Dated)
	}
	var timesS, speeds []float64
	for _, row := range rows[1:] { // as pynmea2 decodes it
		at, errTime := time.Parse(time.RFC3339, row[0])
		kmh, errSpeed := strconv.ParseFloat(row[1], 64)
		if errTime != nil || errSpeed != nil {
			t.Fatal(row)
		}
		timesS, speeds = append(timesS, float64(at.Unix())), append(speeds, kmh)
	}
	speed := recording.Signals[slices.IndexFunc(recording.Signals, func(s sensors.Signal) bool { return s.Channel == sensors.Speed })]
	dt.Near(t, speed.TimeS, timesS...)
	dt.Near(t, speed.Values, speeds...)
}

func FuzzDecode(f *testing.F) { subject.Fuzz(f, true, realRMC, realXDR, realVLW, manualVTG) }

// FuzzSentence gets past the checksum.
func FuzzSentence(f *testing.F) {
	for _, seed := range [][]byte{realRMC, realXDR, manualVTG} {
		f.Add(string(seed[1 : len(seed)-5]))
	}
	f.Fuzz(func(t *testing.T, body string) {
		recording, _ := Read("f.nmea", slices.Concat(realRMC, bytes.Repeat(dt.Sentence(body), 3)))
		for _, signal := range recording.Signals {
			if !slices.IsSorted(signal.TimeS) || slices.ContainsFunc(signal.Values, func(v float64) bool { return v*0 != 0 }) {
				t.Fatalf("times fall, or a value is not finite: %+v", signal)
			}
		}
	})
}

func TestLogWithATimeBeforeEachSentence(t *testing.T) {
	r, err := Read("a.log", append([]byte("[13:28:19.712] "), realRMC...))
	if err != nil || len(r.Signals) != 1 || math.Abs(r.Signals[0].Values[0]-0.148*1.852) > 1e-9 || len(r.Notes) != 1 || !strings.Contains(r.Notes[0], "only the sentence was read") {
		t.Errorf("got %+v, %v", r, err)
	}
}
