package recording_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/recording"
)

// takenFor has each column's channel, with a ? where it is unfit.
func takenFor(layout recording.Layout) string {
	var all []string
	for _, column := range layout.Columns {
		all = append(all, column.Channel+map[bool]string{true: "?"}[column.Unfit])
	}
	return strings.Join(all, ",")
}

func TestTheColumnsOfARefusedTableAreListed(t *testing.T) {
	t.Parallel()
	rows := "\n0.0,120,4\n0.1,119,5\n0.2,118,7\n0.3,117,6\n"
	for _, c := range []struct {
		header, want string
		maps         []string
		lacksTime    bool
	}{
		{"Time [s],Speed [km/h],Cylinder [mA]", "time_s,speed_kmh,cylinder_bar?", nil, false},
		{"Time,Speed,Pipe", "time_s?,speed_kmh?,pipe_bar?", nil, false},
		{"A,B,C", ",,", nil, true},
		{"A,B,C", "time_s,speed_kmh,pipe_bar?", []string{"time_s=1:s", "speed_kmh=2:mph", "pipe_bar=3"}, false},
		{"GPS speed [km/h],Radar speed [km/h],Pipe [bar]", ",,pipe_bar", []string{"time_s=10Hz"}, false},
		{"", ",,", nil, true},
	} {
		path := filepath.Join(t.TempDir(), "stop.csv")
		if err := os.WriteFile(path, []byte(c.header+rows), 0o600); err != nil {
			t.Fatal(err)
		}
		layout, err := recording.Columns(path, recording.Options{Maps: c.maps})
		if err != nil || takenFor(layout) != c.want || layout.LacksTime != c.lacksTime {
			t.Errorf("%q gives %q, lacking a time: %v (%v); want %q",
				c.header, takenFor(layout), layout.LacksTime, err, c.want)
		} else if last := layout.Columns[2]; !slices.Equal(last.Outline, []float64{4, 5, 7, 6}) || last.First[1] != "5" {
			t.Errorf("%q has the last column %+v", c.header, last)
		}
	}
}

// The list is of use only if a map by its number reaches the same values.
func TestAListedColumnIsTheOneThatItsNumberMaps(t *testing.T) {
	t.Parallel()
	for _, name := range []string{
		"brake_stop_112kmh.vbb", "vboxhd2_25hz_stop.vbo", "mgcplus_50hz.asc", "plotter_1hz.nmea",
		"binary/simulated_stop.tdms", "binary/simulated_stop.mf4", "binary/car_speed.raw", "binary/mx840a_8byte.bin",
	} {
		path := testenv.Recording(t, name)
		layout, err := recording.Columns(path, recording.Options{})
		at := slices.IndexFunc(layout.Columns, func(c recording.Column) bool {
			return c.Channel != "time_s" && len(c.Outline) > 0 && slices.Min(c.Outline) < slices.Max(c.Outline)
		})
		data, unread := os.ReadFile(path)
		if err != nil || unread != nil || at < 0 {
			t.Fatalf("%s lists no column that changes: %v, %v", name, err, unread)
		}
		whole, err := recording.Read(name, data, []string{"picked=" + strconv.Itoa(at+1)})
		i := slices.IndexFunc(whole.Signals, func(s sensors.Signal) bool { return s.Channel == "picked" })
		if err != nil || i < 0 || slices.Max(whole.Signals[i].Values) != slices.Max(layout.Columns[at].Outline) {
			t.Errorf("%s: column %d, %q, maps to other values (%v)", name, at+1, layout.Columns[at].Name, err)
		}
	}
}
