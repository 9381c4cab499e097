package recording_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/slipbrake/slipbrake/sensors"
)

// The files here hold the simulated stop, laid out as each format's description says.

// startS is 2026-12-21T23:59:50Z, so that each file passes midnight.
const startS = 1797897590

func vboFile() string {
	return write("File created on 22/12/2026 @ 00:59\n\n[header]\ntime\nvelocity knots\nevent 1 time\nsatellites\nBrake cylinder\nBrake pipe\n\n"+
		"[channel units]\nkPa\nbar\n\n[comments]\nsimulated\n\n[column names]\ntime velocity event-1 sats Brake cylinder Brake pipe\n\n[data]",
		func(r instant) string {
			sats, clock := 128+9, 235950+r.s
			if r.s >= 2 {
				sats += 64
			}
			if r.s >= 10 {
				clock = r.s - 10
			}
			return fmt.Sprintf("%09.2f %.8f  0 %03d %+E %+E ", clock, r.kmh/1.852, sats, 100*r.cylinderBar, r.pipeBar)
		})
}

func toa5File() string {
	_, rows, _ := strings.Cut(stamped("", "2026-12-21T23:59:50Z", `"2006-01-02 15:04:05.9", "NAN"`), "\n")
	return `"TOA5","simulated","CR1000X"` + "\n" + `"TIMESTAMP","Batt","Speed","Cyl","Pipe"` + "\n" +
		`"TS","Volts","km/h","bar","bar"` + "\n" + `"","Smp","Smp","Smp","Smp"` + "\n" + rows
}

func catmanFile() string {
	return replaced(write("HBM_CATMAN_DATAFILE_40\nsimulated\n22-12-2026\n08:00\nCHANNELS: 4\nSEPARATOR: 59\nMAXLINES: 999\n\n"+
		"Zeit 1 - Standardmessrate CH=1,v CH=2,BZ CH=3,HL CH=4\ns,km/h,bar,bar\n,,,\n"+
		strings.Repeat("T0 =21/12/26 23:59:50,", 4)+"\n"+strings.Repeat("dt =100 ms,", 4)+"\n0  Zero,0,0,0\n", instant.clean), ",", ";", ".", ",", "/12/", ".12.")
}

// lvmFile has two segments. With restart, the second counts its X from its own time.
func lvmFile(xColumns string, restart bool) string {
	content := "LabVIEW Measurement\t\nSeparator\tTab\nX_Columns\t" + xColumns + "\nOperator\tsimulated\n***End_of_Header***\t\n"
	between, names := "\t", "\t"
	if xColumns == "Multi" {
		between, names = "\t\t", "\tX_Value\t"
	}
	each := func(key, value string) string { return key + "\t" + strings.Repeat(value+between, 3) + "\n" }
	var baseS float64
	for i, r := range simulatedStop() {
		if i == 0 || i == 100 {
			date, clock := "2026/12/21", "23:59:50.0000000000000000000"
			if i > 0 && restart {
				date, clock, baseS = "2026/12/22", "00:00:00", r.s
			}
			content += "\t\nChannels\t3\n" + each("Date", date) + each("Time", clock) + "Y_Unit_Label\tkm/h" + between + "bar" + between + "bar\n" +
				each("X_Dimension", "Time") + each("X0", fmt.Sprintf("%E", r.s-baseS)) + each("Delta_X", "0.100000") +
				"***End_of_Header***\nX_Value\tSpeed" + names + "Cylinder" + names + "Pipe\tComment\n"
		}
		x := fmt.Sprintf("%f\t", r.s-baseS)
		content += map[string]string{
			"No": "\t" + replaced(r.values(), ",", "\t"), "One": x + replaced(r.values(), ",", "\t") + "\tdry", "Multi": x + replaced(r.values(), ",", "\t"+x),
		}[xColumns] + "\n"
	}
	return content
}

// vbbFile has the dates of Racelogic's reader: year to second in 7 bytes for version 1, and ticks in 8 for version 2.
func vbbFile(version byte, order binary.AppendByteOrder) string {
	date := order.AppendUint64(nil, 1<<62|(62135596800+startS)*10_000_000)
	if version == 1 {
		date = append(order.AppendUint16(nil, 2026), 12, 21, 23, 59, 50)
	}
	data := slices.Concat([]byte{'V', 'B', 'B', version, 0, 0, 0, 0}, date, date)
	text := func(s string) { data = append(append(data, byte(len(s))), s...) }
	data = append(data, 13, 0, 0, 0, 13, 0x82, 0x02) // a dump of 258 bytes
	if order == binary.BigEndian {
		data[7] = 1
	}
	data = append(append(data, make([]byte, 258)...), 6, 0)
	text("Date")
	data = slices.Concat(data, []byte{11}, date, []byte{6, 0})
	text("Comment")
	data = append(data, 12)
	text("simulated")
	for id, c := range []struct {
		name, unit string
		scale      float32
	}{{"time", "s", 0.001}, {"velocity", "kmh", 0.01}, {"Cylinder", "bar", 0.01}, {"Pipe", "kPa", 1}} {
		data = append(order.AppendUint16(append(data, 7), uint16(id)), 1)
		text(c.name)
		text(c.name)
		text(c.unit)
		data = append(order.AppendUint64(order.AppendUint64(append(data, 5), math.Float64bits(float64(c.scale))), 0), 0)
	}
	data = append(data, 8, 1)
	for _, n := range []uint16{4, 0, 1, 2, 3} {
		data = order.AppendUint16(data, n)
	}
	for _, r := range simulatedStop() {
		const leapS = 18
		data = append(order.AppendUint32(append(data, 9), uint32(math.Round(1e4*math.Mod(86390+leapS+r.s, 86400)))), 1)
		for _, value := range []float64{1000 * math.Mod(86390+r.s, 86400), 100 * r.kmh, 100 * r.cylinderBar, 100 * r.pipeBar} {
			data = order.AppendUint32(data, uint32(int32(math.Round(value))))
		}
	}
	return string(data)
}

func formatFiles() map[string]string {
	return map[string]string{
		"vbo": vboFile(), "TOA5": toa5File(), "catman": catmanFile(),
		"TOA5 joined":          replaced(toa5File(), `"2026-12-22 00:00:00",`, strings.Split(toa5File(), `"2026`)[0]+`"2026-12-22 00:00:00",`),
		"vbb":                  vbbFile(2, binary.BigEndian),
		"vbb 1":                vbbFile(1, binary.BigEndian),
		"vbb 1, little-endian": vbbFile(1, binary.LittleEndian),
		"vbb little-endian":    vbbFile(2, binary.LittleEndian),
		"lvm":                  lvmFile("One", false),
		"lvm without X":        lvmFile("No", false),
		"lvm with several X":   lvmFile("Multi", false),
		"lvm whose X restarts": lvmFile("No", true),
		"lvm, decimal commas":  replaced(lvmFile("One", true), ".", ",", "\n", "\r\n"),
		"lvm, commas":          replaced(lvmFile("No", false), "\t", ",", "Tab", "Comma"),
	}
}

func TestFormats(t *testing.T) {
	for name, content := range formatFiles() {
		t.Run(name, func(t *testing.T) {
			r := mustRead(t, content)
			if wantStop(t, r, startS); !r.Simulated {
				t.Error("the file's label was missed")
			}
		})
	}
}

func TestVBOFlags(t *testing.T) {
	r := mustRead(t, vboFile())
	allNear(t, "trigger", signal(t, r, sensors.Trigger).Values[18:22], []float64{0, 0, 1, 1}, 0)
	near(t, "satellites", signal(t, r, "satellites").Values[30], 9, 0)
	wantNote(t, r, "--map event_age_s=3:s")
	near(t, "mapped event age", signal(t, mustRead(t, vboFile(), "event_age_s=3:s"), sensors.EventAge).Values[0], 0, 0)
}

func TestVBBCutShortKeepsTheRest(t *testing.T) {
	whole := vbbFile(2, binary.BigEndian)
	r := mustRead(t, whole[:len(whole)-3])
	near(t, "samples", float64(len(signal(t, r, sensors.Speed).Values)), 249, 0)
	wantNote(t, r, "ends in the middle of a record", "last 19 bytes")
	wantRefusal(t, whole[:100], nil, "run.dat byte 24")
	wantRefusal(t, "VBB\x03"+whole[4:], nil, "version 3")
}

func TestCatmanChannelsKeepTheirOwnRate(t *testing.T) {
	const head = "HBM_CATMAN_DATAFILE_40\nSEPARATOR: 9\n\nTime 1\tSpeed\tCylinder\ns\tkm/h\tbar\ndt =4 ms\tdt =4 ms\tdt =8 ms\n\n"
	r := mustRead(t, head+"0.00\t80\t1\n0.00\t79\t2\n0.01\t78\t\n0.01\t77\t\n")
	allNear(t, "fast", signal(t, r, sensors.Speed).TimeS, []float64{0, 0.004, 0.008, 0.012}, 1e-12)
	allNear(t, "slow", signal(t, r, sensors.Cylinder).TimeS, []float64{0, 0.008}, 1e-12)

	paused := mustRead(t, head+"0.000\t80\t1\n0.004\t79\t2\n5.000\t78\t\n5.004\t77\t\n")
	allNear(t, "paused", signal(t, paused, sensors.Speed).TimeS, []float64{0, 0.004, 5, 5.004}, 0)
	wantRefusal(t, head+"0\t80\t1\n0\t7x\t2\n", nil, `line 9: Speed is "7x"`)
}

func TestLVMDoubts(t *testing.T) {
	content := lvmFile("No", false)
	wantNote(t, mustRead(t, replaced(content, "0.100000", "0.000333")), "Delta_X is rounded", "0.15 %")
	wantRefusal(t, replaced(content, "X_Dimension\tTime", "X_Dimension\tFrequency"), nil, `against "Frequency"`)
	wantRefusal(t, strings.Replace(content, "km/h", "m/s", 1), nil, "other channels or units")
	wantRefusal(t, replaced(content, "\t68.40", "brake on\n\t68.40"), nil, "no X_Value row above them")
	wantRefusal(t, content+content, nil, "goes back")
}

const nmeaLog = "$GNRMC,132819.60,A,4134.49795459,N,09345.03431408,W,0.148,124.888,180320,11.5985,E,D*3F\r\n"

func TestNMEASavedAsUTF16(t *testing.T) {
	r := mustRead(t, encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nmeaLog))
	near(t, "speed", signal(t, r, sensors.Speed).Values[0], 0.148*1.852, 1e-9)
}
