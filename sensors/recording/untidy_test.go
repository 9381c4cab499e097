package recording_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/slipbrake/slipbrake/sensors"
)

// instant is a row of a simulated stop: 10 Hz, 72 km/h, then 1 m/s² from 2 s on.
type instant struct{ s, kmh, cylinderBar, pipeBar float64 }

func simulatedStop() (rows []instant) {
	for i := range 250 {
		braking := float64(max(0, i-20))
		rows = append(rows, instant{float64(i) / 10, max(0, 7200-36*braking) / 100, (min(380, 10*braking) - 2) / 100, max(0, 500-25*braking) / 100})
	}
	return rows
}

func write(header string, row func(instant) string) string {
	var b strings.Builder
	b.WriteString(header + "\n")
	for _, r := range simulatedStop() {
		b.WriteString(row(r) + "\n")
	}
	return b.String()
}

const cleanHeader = "time_s,speed_kmh,cylinder_bar,pipe_bar"

func (r instant) values() string {
	return fmt.Sprintf("%.2f,%.2f,%.2f", r.kmh, r.cylinderBar, r.pipeBar)
}
func (r instant) clean() string { return fmt.Sprintf("%.1f,%s", r.s, r.values()) }

func headed(header string) string { return write(header, instant.clean) }

func replaced(content string, pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(content)
}

func scaled(header string, s, kmh, bar float64) string {
	return write(header, func(r instant) string {
		return fmt.Sprintf("%.12g,%.12g,%.12g,%.12g", r.s*s, r.kmh*kmh, r.cylinderBar*bar, r.pipeBar*bar)
	})
}

// stamped writes the time in a layout of package time.
func stamped(header, start, layout string) string {
	first, _ := time.Parse(time.RFC3339Nano, start)
	return write(header+",speed_kmh,cylinder_bar,pipe_bar", func(r instant) string {
		return first.Add(time.Duration(math.Round(r.s*1000))*time.Millisecond).Format(layout) + "," + r.values()
	})
}

func encoded(e encoding.Encoding, content string) string {
	out, _ := e.NewEncoder().String(content)
	return out
}

// wantStop holds a recording to the simulated stop, which starts at firstS on its axis.
func wantStop(t *testing.T, r sensors.Recording, firstS float64) {
	t.Helper()
	var timeS, kmh, cylinderBar, pipeBar []float64
	for _, row := range simulatedStop() {
		timeS, kmh, cylinderBar, pipeBar = append(timeS, firstS+row.s), append(kmh, row.kmh), append(cylinderBar, row.cylinderBar), append(pipeBar, row.pipeBar)
	}
	for channel, want := range map[string][]float64{sensors.Speed: kmh, sensors.Cylinder: cylinderBar, sensors.Pipe: pipeBar} {
		allNear(t, channel, signal(t, r, channel).Values, want, 1e-6)
		allNear(t, channel+" time", signal(t, r, channel).TimeS, timeS, 1e-6)
	}
	if r.Dated != (firstS > 1e9) {
		t.Errorf("Dated is %v", r.Dated)
	}
}

func untidyTables() map[string]string {
	clean := headed(cleanHeader)
	french := headed("Temps (s),Vitesse véhicule (km/h),Pression cylindre de frein (bar),Conduite générale (bar)")
	german := replaced(headed("Zeit [s],Geschwindigkeit [km/h],Bremszylinderdruck [bar],HL-Druck [bar]"), ",", ";", ".", ",")
	return map[string]string{
		"clean":                  clean,
		"UTF-8 with a mark":      "\ufeff" + french,
		"UTF-16":                 encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), french),
		"UTF-16 big-endian bare": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), french),
		"Windows-1252":           encoded(charmap.Windows1252, french),
		"Windows-1250":           encoded(charmap.Windows1250, "Zkouška brzdy č. 4\n"+german),
		"CR LF":                  replaced(clean, "\n", "\r\n"),
		"CR":                     replaced(clean, "\n", "\r"),
		"no last line end":       strings.TrimSpace(clean),
		"semicolons":             replaced(clean, ",", ";"),
		"tabs":                   replaced(clean, ",", "\t"),
		"bars":                   replaced(clean, ",", " | "),
		"spaces":                 replaced(headed("Time [s],Speed [km/h],Cylinder [bar],Pipe [bar]"), ",", "   "),
		"sep line":               "sep=;\r\n" + german,
		"decimal commas":         german,
		"quoted decimal commas":  `"` + strings.TrimSuffix(replaced(clean, ",", `","`, ".", ",", "\n", "\"\n\""), `"`),
		"typographic minus":      replaced(clean, "-", "−"),
		"titles":                 "Slip test, wagon 4\nSpeed,120,km/h\nDate,2026-12-21\n\n" + clean,
		"comments":               "# rig 2\n" + replaced(clean, "\n3.0,", "\n# brake on\n3.0,"),
		"commented header":       "# " + clean,
		"units row":              headed("Time,Speed,Cylinder,Pipe\ns,km/h,bar,bar"),
		"bracketed units row":    headed("t,v,BC,BP\n[s],[km/h],[bar],[bar]"),
		"empty rows":             replaced(clean, "\n3.0,", "\n\n,,,\n3.0,") + "\n,,,\n",
		"trailing separators":    replaced(clean, "\n", ",\n"),
		"header's separator":     headed(cleanHeader + ","),
		"header repeated":        replaced(clean, "\n3.0,", "\n"+cleanHeader+"\n3.0,"),
		"heure in seconds":       headed("Heure [s]" + cleanHeader[6:]),
		"capitals":               strings.ToUpper(clean),
		"camel case":             headed("TimeSec,SpeedKmh,CylinderBar,BrakePipeBar"),
		"words for units":        headed("Zeit in s,v in km/h,C-Druck in bar,Hauptluftleitung in bar"),
		"columns reordered": write("pipe_bar,remark,speed_kmh,time_s,cylinder_bar", func(r instant) string {
			return fmt.Sprintf("%g,dry,%g,%g,%g", r.pipeBar, r.kmh, r.s, r.cylinderBar)
		}),
		"m/s, kPa, ms": scaled("time [ms],speed [m/s],cylinder [kPa],pipe [kPa]", 1000, 1/3.6, 100),
		"mph, psi":     scaled("time (s),speed (mph),cylinder (psi),pipe (psi)", 1, 0.621371192237, 14.503773773),
		"knots, MPa":   scaled("time_s,speed_knots,cylinder_mpa,pipe_mpa", 1, 0.539956803456, 0.1),
		"mm/s, mbar":   scaled("millis,speed [mm/s],cylinder [mbar],pipe [mbar]", 1000, 1000/3.6, 1000),
		"exponents": write(cleanHeader, func(r instant) string {
			return fmt.Sprintf("%E,%+e,%E,%E", r.s, r.kmh, r.cylinderBar, r.pipeBar)
		}),
	}
}

func TestUntidyTablesGiveTheCleanResult(t *testing.T) {
	for name, content := range untidyTables() {
		t.Run(name, func(t *testing.T) { wantStop(t, mustRead(t, content), 0) })
	}
}

func TestTimes(t *testing.T) {
	const start, lateS = "2026-12-21T23:59:50Z", 86390
	datedS := unixS(t, start)
	for _, c := range []struct {
		name, content string
		firstS        float64
		maps          []string
	}{
		{"clock time through midnight", stamped("Uhrzeit", start, "15:04:05.000"), lateS, nil},
		{"twelve hours", stamped("time", start, "3:04:05.0 PM"), lateS, nil},
		{"minutes and seconds", stamped("time", start, "04:05.0"), 3590, nil},
		{"packed", stamped("time [hhmmss]", start, "150405.00"), lateS, nil},
		{"unnamed", stamped("when", start, "15:04:05.0"), lateS, nil},
		{"ISO", stamped("timestamp", start, time.RFC3339Nano), datedS, nil},
		{"ISO with a zone", stamped("timestamp", "2026-12-22T00:59:50+01:00", time.RFC3339Nano), datedS, nil},
		{"German", stamped("Datum/Zeit", start, `"02.01.2006 15:04:05,000"`), datedS, nil},
		{"British", stamped("Date and time", start, "02/01/2006 15:04:05.0"), datedS, nil},
		{"American", stamped("time", start, "1/2/06 3:04:05.0 PM"), datedS, nil},
		{"named month", stamped("time", start, "02-Jan-2006 15:04:05.0"), datedS, nil},
		{"date and time apart", stamped("Date,Heure", start, "02/01/2006, 15:04:05.0"), datedS, nil},
		{"milliseconds apart", write("time,ms"+cleanHeader[6:], func(r instant) string {
			return fmt.Sprintf("10:00:%02d,%.0f,%s", int(r.s), 1000*math.Mod(r.s, 1), r.values())
		}), 36000, nil},
		{"all apart", stamped("year,month,day,hour,minute,second", start, "2006, 01, 02, 15, 04, 05.0"), datedS, nil},
		{"apart and mapped", stamped("a,b,c", start, "15, 04, 05.0"), lateS, []string{"time_s=1:h+2:min+3:s"}},
		{"order shown by midnight", stamped("time", "2026-03-04T23:59:50Z", "01/02/2006 15:04:05.0"), unixS(t, "2026-03-04T23:59:50Z"), nil},
		{"order unknown", stamped("time", "2026-03-04T10:00:00Z", "01/02/2006 15:04:05.0"), 36000, nil},
		{"order mapped", stamped("time", "2026-03-04T10:00:00Z", "01/02/2006 15:04:05.0"), unixS(t, "2026-03-04T10:00:00Z"), []string{"time_s=1:mdy"}},
		{"whole seconds of a clock", stamped("time", start, "2006-01-02 15:04:05"), datedS, nil},
		{"whole seconds, begun in mid-second", stamped("time", "2026-12-21T10:00:00.7Z", "15:04:05"), 36000.7, nil},
		{"whole seconds", write(cleanHeader, func(r instant) string { return fmt.Sprintf("%d,%s", int(r.s), r.values()) }), 0, nil},
		{"seconds of the day", write(cleanHeader, func(r instant) string { return fmt.Sprintf("%.1f,%s", math.Mod(lateS+r.s, 86400), r.values()) }), lateS, nil},
		{"Unix milliseconds", write("timestamp"+cleanHeader[6:], func(r instant) string { return fmt.Sprintf("%.0f,%s", 1000*(datedS+r.s), r.values()) }), datedS, nil},
		{"a count beside a coarse clock", write("clock,"+cleanHeader, func(r instant) string { return fmt.Sprintf("10:00:%02d,%s", int(r.s), r.clean()) }), 0, nil},
		{"a rate", write(cleanHeader[7:], instant.values), 0, []string{"time_s=10Hz"}},
	} {
		t.Run(c.name, func(t *testing.T) { wantStop(t, mustRead(t, c.content, c.maps...), c.firstS) })
	}
}

func workbook(t testing.TB, firstCell func(instant) any, firstFormat string) string {
	t.Helper()
	book := excelize.NewFile()
	defer book.Close()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	must(book.SetCellValue("Sheet1", "A1", "Simulated slip test"))
	must(book.SetSheetRow("Sheet1", "B3", &[]any{"Time [s]", "Speed\n[km/h]", "Cylinder [bar]", "Pipe [bar]"}))
	for i, r := range simulatedStop() {
		must(book.SetSheetRow("Sheet1", fmt.Sprint("B", i+4), &[]any{firstCell(r), r.kmh, r.cylinderBar, r.pipeBar}))
	}
	// The formats show fewer digits than are stored.
	for column, format := range map[string]string{"B": firstFormat, "C": "0"} {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		must(err)
		must(book.SetCellStyle("Sheet1", column+"4", column+"253", style))
	}
	out, err := book.WriteToBuffer()
	must(err)
	return out.String()
}

func TestWorkbook(t *testing.T) {
	r := mustRead(t, workbook(t, func(r instant) any { return r.s }, "0"))
	if wantStop(t, r, 0); !r.Simulated {
		t.Error("the title's label was missed")
	}
	// Day 46377 is 21 December 2026.
	wantStop(t, mustRead(t, workbook(t, func(r instant) any { return 46377.5 + r.s/86400 }, "dd.mm.yyyy hh:mm")), unixS(t, "2026-12-21T12:00:00Z"))
	wantStop(t, mustRead(t, workbook(t, func(r instant) any { return 0.5 + r.s/86400 }, "hh:mm:ss")), 43200)
}
