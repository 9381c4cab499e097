package recording_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
)

func TestOverRangeMarksAreUnknownInTheirChannelAlone(t *testing.T) {
	marks := strings.Split("9.9E+37 -9.9E+37 9.91e37 3.402823E+38 -1000000 500000001 999999999 -99999 32767 99.99 "+
		"+OVER -OVER +++++++ ------- ***** #### BURNOUT OVLD OL >10 +Inf 1.#INF Überlauf #DIV/0!", " ")
	_, catmanRows, _ := strings.Cut(headed(""), "\n")
	for format, content := range map[string]string{
		"csv":            headed(cleanHeader),
		"decimal commas": replaced(headed(cleanHeader), ",", ";", ".", ","),
		"toa5":           toa5File(),
		"catman":         catmanFile(),
		"lvm": "LabVIEW Measurement,\nSeparator,Comma\nX_Columns,One\n***End_of_Header***\n" +
			"Y_Unit_Label,km/h,bar,bar\nDelta_X,0.1,0.1,0.1\n***End_of_Header***\nX_Value,Speed,Cylinder,Pipe\n" + catmanRows,
	} {
		clean := mustRead(t, content)
		for _, mark := range marks {
			t.Run(format+" "+mark, func(t *testing.T) {
				// The cylinder is full, at 3.78 bar, in 192 of the 250 rows.
				r := mustRead(t, replaced(content, ",3.78,", ","+mark+",", ";3,78;", ";"+mark+";"))
				allNear(t, "cylinder", signal(t, r, sensors.Cylinder).Values, signal(t, clean, sensors.Cylinder).Values[:58], 0)
				for _, channel := range []string{sensors.Speed, sensors.Pipe} {
					allNear(t, channel, signal(t, r, channel).Values, signal(t, clean, channel).Values, 0)
					allNear(t, channel, signal(t, r, channel).TimeS, signal(t, clean, channel).TimeS, 0)
				}
				wantNote(t, r, "as unknown")
			})
		}
	}
}

func TestOverRangeMarksInOtherFormats(t *testing.T) {
	for format, c := range map[string]struct {
		content string
		want    int
	}{
		"vbo":    {replaced(vboFile(), "+3.780000E+02", "+9.900000E+37"), 58},
		"export": {"time_s,logger,channel,value\n0,a,cylinder_bar,1\n1,a,cylinder_bar,+OVER\n2,a,cylinder_bar,-1e6\n", 1},
	} {
		r := mustRead(t, c.content)
		wantNote(t, r, "marked as out of range")
		if got := len(signal(t, r, sensors.Cylinder).Values); got != c.want {
			t.Errorf("%s has %d pressures, want %d", format, got, c.want)
		}
	}
}

func TestMarksAreToldFromLargeReadings(t *testing.T) {
	for _, c := range []struct {
		header, channel string
		cells, want     []float64
	}{
		{"distance_m", "", []float64{9997, 9998, 9999, 9999}, nil},
		{"distance_m", "", []float64{65533, 65535, 1, 3}, nil},
		{"distance_m", "", []float64{500, 99999, 502, 503}, []float64{500, 502, 503}},
		{"trigger", "", []float64{0, 0, 32767, 32767}, nil},
		{"status", "", []float64{0, 65535, 0, 0}, nil},
		{"stamp_ns", "", []float64{1.7e18, 1.8e18}, nil},
		{"speed_kmh", "", []float64{100, 327.67, 50, 0}, []float64{100, 50, 0}},
		{"pipe_bar", "", []float64{5, 32.767, 4.5, 0}, []float64{5, 4.5, 0}},
		{"speed_kmh", "", []float64{33, 32.767, 32, 0}, nil},
		{"wheel_degc", "", []float64{20, 9999.9, 21}, []float64{20, 21}},
		{"pipe_pa", "pipe_bar", []float64{500000, 99999, 0}, []float64{5, 0.99999, 0}},
		{"speed [mm/s]", "speed_kmh", []float64{10000, 99999, 0}, []float64{36, 0}},
		// Kilopascals under the wrong header stay, so that the analysis sees that they are no bar.
		{"pipe_bar", "", []float64{500, 400, 300, 200, 100, 1}, nil},
	} {
		content := "time_s,cylinder_bar," + c.header + "\n"
		for k, cell := range c.cells {
			content += fmt.Sprintf("%d,0,%v\n", k, cell)
		}
		if c.channel == "" {
			c.channel = c.header
		}
		if c.want == nil {
			c.want = c.cells
		}
		allNear(t, c.header, signal(t, mustRead(t, content), c.channel).Values, c.want, 1e-9)
	}
}

func TestAMarkIsNoStateOfATrigger(t *testing.T) {
	held := func(level float64) []float64 { return slices.Repeat([]float64{level}, 30) }
	noise := slices.Repeat([]float64{0, 0, 0, 1}, 10)
	for name, c := range map[string]struct{ cells, want []float64 }{
		"below": {slices.Concat(held(0), []float64{-9999}, held(1)), slices.Concat(held(0), held(1))},
		"above": {slices.Concat([]float64{9999}, held(0), held(1)), slices.Concat(held(0), held(1))},
		"on":    {slices.Concat(noise, held(32767)), slices.Concat(noise, held(32767))},
	} {
		content := "time_s,trigger\n"
		for k, cell := range c.cells {
			content += fmt.Sprintf("%d,%v\n", k, cell)
		}
		allNear(t, name, signal(t, mustRead(t, content), sensors.Trigger).Values, c.want, 0)
	}
}

func TestADeadChannelIsLeftOut(t *testing.T) {
	r := mustRead(t, "time_s,speed_kmh,cylinder_bar,force_kn\n0,80,-1000000,-1000000\n1,79,-1000000,-1000000\n")
	wantNote(t, r, `line 2: column 3 ("cylinder_bar") is marked as out of range`)
	if got := channelNames(r); !slices.Equal(got, []string{sensors.Speed}) {
		t.Errorf("the channels are %q", got)
	}
}
