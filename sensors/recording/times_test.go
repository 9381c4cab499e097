package recording_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
)

// block is a group of channels that has its own time. Each value is a tenth of the time in seconds,
// so a value on another group's time shows at once.
type block struct {
	header        string
	firstS, stepS float64
	rows          int
	// perS is how many of its time's unit make a second.
	perS float64
}

// sideBySide fills up a block that has ended with pad, or leaves off the cells if pad is "cut".
func sideBySide(pad string, blocks ...block) string {
	var headers []string
	rows := 0
	for _, b := range blocks {
		headers, rows = append(headers, b.header), max(rows, b.rows)
	}
	content := strings.Join(headers, ";") + "\n"
	for k := range rows {
		var cells []string
		for _, b := range blocks {
			timeS := b.firstS + float64(min(k, b.rows-1))*b.stepS
			time, value := fmt.Sprintf("%.4f", timeS*b.perS), fmt.Sprintf("%.4f", timeS/10)
			if k >= b.rows && pad != "last" {
				time, value = pad, pad
			}
			cells = append(cells, time+strings.Repeat(";"+value, strings.Count(b.header, ";")))
		}
		content += strings.TrimRight(strings.ReplaceAll(strings.Join(cells, ";"), "cut", ""), ";") + "\n"
	}
	return content
}

func wantBlock(t *testing.T, r sensors.Recording, channel string, b block) {
	t.Helper()
	var timeS, values []float64
	for k := range b.rows {
		timeS = append(timeS, b.firstS+float64(k)*b.stepS)
		values = append(values, timeS[k]/10)
	}
	allNear(t, channel+" time", signal(t, r, channel).TimeS, timeS, 1e-4)
	allNear(t, channel, signal(t, r, channel).Values, values, 1e-4)
}

func TestEachChannelGoesWithTheTimeToItsLeft(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		first, second string
		perS          float64
		maps          []string
	}{
		{"Time [s]", "Time [s]", 1, nil},
		{"Time [s]", "Time [ms]", 1000, nil},
		{"time_s", "time_s", 1, nil},
		{"time_s", "time_pressure_s", 1, nil},
		{"t1 [s]", "t2 [s]", 1, nil},
		{"Time (Speed) [s]", "Time (Cylinder) [s]", 1, nil},
		{"Zeit 1 - Standardmessrate [s]", "Zeit 2 - Schnelle Messrate [s]", 1, nil},
		{"Time [s]", "Time [s]", 1, []string{"time_s=1"}},
		{"Time [s]", "Time [s]", 1, []string{"time_s=3"}},
		{"Time", "Time", 1, []string{"time_s=1:s"}},
		{"Time", "Time", 1000, []string{"time_s=1:s", "time_s.2=3:ms"}},
		{"a", "b", 1000, []string{"time_s=1:s", "time_s.2=3:ms"}},
	} {
		for _, pad := range []string{"", "cut", "NaN", "0", "last"} {
			t.Run(fmt.Sprint(c.first, c.second, c.maps, pad), func(t *testing.T) {
				steps := []float64{0.01, 0.04, 0.05, 0.1}
				speed := block{c.first + ";Speed [km/h]", 0, steps[random.IntN(4)], 100 + random.IntN(400), 1}
				air := block{
					c.second + ";Cylinder [bar];Pipe [bar]",
					0.35 * float64(random.IntN(3)), steps[random.IntN(4)], 100 + random.IntN(400), c.perS,
				}
				r := mustRead(t, sideBySide(pad, speed, air), c.maps...)
				wantBlock(t, r, sensors.Speed, speed)
				wantBlock(t, r, sensors.Cylinder, air)
				wantBlock(t, r, sensors.Pipe, air)
				wantNote(t, r, "is the time of cylinder_bar, pipe_bar")
			})
		}
	}
}

func TestAFurtherTimeStaysAChannelBesideTheOneThatIsMapped(t *testing.T) {
	speed := block{"Time [s];Speed [km/h]", 0, 0.05, 400, 1}
	air := block{"Time [s];Pipe [bar]", 1, 0.04, 300, 1}
	r := mustRead(t, sideBySide("", speed, air), "time_s=1")
	wantBlock(t, r, sensors.Pipe, air)
	pipeS := signal(t, r, sensors.Pipe).TimeS
	allNear(t, "the further time", signal(t, r, "other_time_s").Values, pipeS, 1e-9)
	allNear(t, "its own time", signal(t, r, "other_time_s").TimeS, pipeS, 1e-9)
}

func TestATimeAtAnotherPaceIsNoSecondClock(t *testing.T) {
	speed := block{"GPS time [s];Speed [km/h]", 0, 0.05, 400, 1}
	air := block{"X [s];Pipe [bar]", 0, 0.04, 400, 1}
	r := mustRead(t, sideBySide("", speed, air))
	wantBlock(t, r, sensors.Speed, speed)
	wantBlock(t, r, sensors.Pipe, air)
}

func TestASecondClockOnTheSameRowsTimesNothing(t *testing.T) {
	for header, aheadS := range map[string]float64{
		"PC time [s]": 0.4, "Time [s]": 36000, "Video time [s]": 12, "Trigger time [s]": -2,
	} {
		r := mustRead(t, write("time_s,speed_kmh,"+header+",cylinder_bar,pipe_bar", func(r instant) string {
			return fmt.Sprintf("%.1f,%.2f,%.1f,%.2f,%.2f", r.s, r.kmh, r.s+aheadS, r.cylinderBar, r.pipeBar)
		}))
		wantStop(t, r, 0)
		if aheadS < 20 {
			wantNote(t, r, "second clock on the same rows", "--map time_s.2=3")
		}
	}
}

func TestTimesThatEndApartAreNoSecondClock(t *testing.T) {
	for _, rows := range []int{394, 406} {
		speed := block{"GPS time [s];Speed [km/h]", 0.3, 0.05, 400, 1}
		air := block{"DAQ time [s];Pipe [bar]", 0, 0.05, rows, 1}
		r := mustRead(t, sideBySide("", speed, air))
		wantBlock(t, r, sensors.Speed, speed)
		wantBlock(t, r, sensors.Pipe, air)
	}
}

func TestASecondClockThatPartsLaterIsNoted(t *testing.T) {
	r := mustRead(t, write("time_s,speed_kmh,DAQ time [s],cylinder_bar,pipe_bar", func(r instant) string {
		daqS := r.s
		if r.s > 2 {
			daqS++
		}
		return fmt.Sprintf("%.1f,%.2f,%.1f,%.2f,%.2f", r.s, r.kmh, daqS, r.cylinderBar, r.pipeBar)
	}))
	wantNote(t, r, "is 1 s from", "--map time_s.2=3")
}

func TestARisingTemperatureIsNoTime(t *testing.T) {
	for _, header := range []string{"T", "T1"} {
		content := write("Time [s],speed_kmh,"+header+",cylinder_bar,pipe_bar", func(r instant) string {
			return fmt.Sprintf("%.1f,%.2f,%.3f,%.2f,%.2f", r.s, r.kmh, 20+r.s*r.s/2, r.cylinderBar, r.pipeBar)
		})
		wantStop(t, mustRead(t, content), 0)
		wantStop(t, mustRead(t, content, "time_s=1"), 0)
	}
}

func TestATimeThatNoHeaderNamesIsRefused(t *testing.T) {
	air := block{"Time [s];Pipe [bar]", 0, 0.04, 500, 1}
	for header, pad := range map[string]string{"": "NaN", "X": "0", "Time_CAN": "NaN"} {
		speed := block{header + ";Speed [km/h]", 0, 0.05, 400, 1}
		content := sideBySide(pad, air, speed)
		wantRefusal(t, content, nil, "column 3", "--map time_s.2=3:")
		wantBlock(t, mustRead(t, content, "time_s.2=3:s"), sensors.Speed, speed)
		signal(t, mustRead(t, content, "counter=3"), "counter")
	}
}

func TestTimesTogetherBeforeTheirChannelsAreRefused(t *testing.T) {
	content := write("Time 1 [s],Time 2 [s],speed_kmh,cylinder_bar,pipe_bar", func(r instant) string {
		return fmt.Sprintf("%.1f,%.2f,%.2f,%.2f,%.2f", r.s, 0.8*r.s, r.kmh, r.cylinderBar, r.pipeBar)
	})
	wantRefusal(t, content, []string{"time_s=1"}, `column 2 ("Time 2 [s]") runs like a time of its own`)
	wantRefusal(t, content, []string{"time_s=10Hz"}, `column 2 ("Time 2 [s]") runs like a time of its own`)
	wantStop(t, mustRead(t, content, "time_s=1", "counter=2"), 0)
}

func TestARateReplacesAWrongTime(t *testing.T) {
	wantStop(t, mustRead(t, write("Time [s],speed_kmh,cylinder_bar,pipe_bar", func(r instant) string {
		return fmt.Sprintf("%.2f,%.2f,%.2f,%.2f", 0.8*r.s, r.kmh, r.cylinderBar, r.pipeBar)
	}), "time_s=10Hz"), 0)
}

func TestARowCounterIsNoTime(t *testing.T) {
	content := write("time_s,speed_kmh,Sample,cylinder_bar,pipe_bar", func(r instant) string {
		return fmt.Sprintf("%.1f,%.2f,%.0f,%.2f,%.2f", r.s, r.kmh, 10*r.s, r.cylinderBar, r.pipeBar)
	})
	wantStop(t, mustRead(t, content), 0)
	wantStop(t, mustRead(t, content+"25.0,,,,\n25.1,,,,\n"), 0)
}

func TestTimesAfterTheirChannels(t *testing.T) {
	content := "Speed [km/h],Time [s],Pipe [bar],Time [s]\n90,0,5,0\n80,1,4,0.5\n70,2,3,1\n"
	allNear(t, "pipe", signal(t, mustRead(t, content), sensors.Pipe).TimeS, []float64{0, 0.5, 1}, 0)

	content = "Speed [km/h],Time [s],Pipe [bar],Time [s],Remark\n90,0,5,0,dry\n80,1,4,0.5,\n70,2,3,1,\n"
	allNear(t, "before a remark", signal(t, mustRead(t, content), sensors.Pipe).TimeS, []float64{0, 0.5, 1}, 0)
}

func TestGroupsThatCannotBeRead(t *testing.T) {
	speed, air := block{"Time [s];Speed [km/h]", 0, 0.05, 100, 1}, block{"Time;Pipe [bar]", 0, 0.1, 200, 1}
	wantRefusal(t, sideBySide("", speed, air), nil, `column 3 ("Time") has no unit`, "--map time_s.2=3:s")

	air.header = "Time [s];Pipe [bar]"
	wantRefusal(t, replaced(sideBySide("", speed, air), ";", " "), nil, "line 102", "slid left")

	air.firstS = 36000
	wantNote(t, mustRead(t, sideBySide("", speed, air)), "no time in common", "--offset-s")
}

func scopeFile(separator string) string {
	speed, air := block{"Name;vSpeed", 0, 0.1, 100, 1000}, block{"Name;Cylinder;Pipe", 0.002, 0.02, 500, 1000}
	names, rows, _ := strings.Cut(sideBySide(" ", speed, air), "\n")
	return replaced("Name;simulated\nFile;C:\\run.csv\nStarttime of export;134400000000000000;Montag;10:00:00.000\n\n\n"+
		names+"\nSampleTime[ms];100;SampleTime[ms];20;20\nSymbolName;MAIN.v;SymbolName;MAIN.c;MAIN.p\n"+
		"Offset;0;Offset;0;0\nUnit;km/h (Velocity);Unit;bar (Pressure);bar (Pressure)\n\n"+rows+"EOF\n", ";", separator)
}

func TestTwinCATScope(t *testing.T) {
	for _, separator := range []string{"\t", ";", ","} {
		for _, maps := range [][]string{nil, {"time_s=1:ms", "speed_kmh=MAIN.v"}} {
			r := mustRead(t, scopeFile(separator), maps...)
			wantBlock(t, r, sensors.Speed, block{stepS: 0.1, rows: 100})
			wantBlock(t, r, sensors.Pipe, block{firstS: 0.002, stepS: 0.02, rows: 500})
		}
	}
}

func TestTwinCATNamesWithBlanksAmongBlanks(t *testing.T) {
	wantRefusal(t, replaced(scopeFile(" "), "vSpeed", "GPS speed"), nil, "line 6", "6 names", "tabs")
}

func TestTwoDigitYears(t *testing.T) {
	const morning, night = "2026-05-19T10:00:00Z", "2026-05-19T23:59:50Z"
	for _, c := range []struct {
		name, header, start, layout, note string
		maps                              []string
		firstS                            float64
	}{
		{"dashes", "time", morning, "06-01-02", "read as 2019-05-26, but with its year first it is 2026-05-19", nil, 1558864800},
		{"slashes", "time", morning, "02/01/06", "--map time_s=1:ymd", nil, unixS(t, morning)},
		{"points", "time", morning, "02.01.06", "--map time_s=1:ymd", nil, unixS(t, morning)},
		{"three ways", "time", "2011-05-09T10:00:00Z", "06-01-02", "its month or its year first", nil, 36000},
		{"mapped", "time", morning, "06-01-02", "", []string{"time_s=1:ymd"}, unixS(t, morning)},
		{"mapped the other way", "time", morning, "02-01-06", "", []string{"time_s=1:dmy"}, unixS(t, morning)},
		{"headed", "time [yy-mm-dd hh:mm:ss]", morning, "06-01-02", "", nil, unixS(t, morning)},
		{"headed in German", "Zeit [JJ-MM-TT]", morning, "06-01-02", "", nil, unixS(t, morning)},
		{"shown by midnight", "time", night, "06-01-02", "", nil, unixS(t, night)},
		{"shown by midnight the other way", "time", night, "02-01-06", "", nil, unixS(t, night)},
		{"no such day", "time", "2045-05-19T10:00:00Z", "06-01-02", "", nil, unixS(t, "2045-05-19T10:00:00Z")},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := mustRead(t, stamped(c.header, c.start, c.layout+" 15:04:05.0"), c.maps...)
			wantStop(t, r, c.firstS)
			wantNote(t, r, c.note)
			if c.note == "" && strings.Contains(strings.Join(r.Notes, " "), "year first") {
				t.Errorf("the order is settled, but the notes are %q", r.Notes)
			}
		})
	}
	wantNote(t, mustRead(t, catmanFile()), "read as 2026-12-21, but with its year first it is 2021-12-26")
}
