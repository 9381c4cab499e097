package lines

import (
	"bytes"
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
	dt "github.com/slipbrake/slipbrake/sensors/internal/decodetest"
)

func subject(separator, prefix string) dt.Subject {
	return dt.Subject{New: NewDecoder, Logger: sensors.Logger{Columns: []string{sensors.Time, "-", sensors.Speed}, Separator: separator, Prefix: prefix}}
}

func TestLayouts(t *testing.T) {
	for _, c := range []struct{ separator, prefix, text string }{
		{"", "", "1.5,x,120.25\n2,x,3\n"},
		{"", "", "1.5,x,120.25\r2,x,3\r"},
		{"", "", "# a comment\r\n1,5;x;120,25;\r\n\r\n2;x;3\r\n"},
		{"", "", "1.5\t\t1.2025e2\n2\t\t+3\n"},
		{"", "", "  1.5   x 120.25 \n2 x 3\n"},
		{" ", "sc", "sc 1,5 x 120,25\rsc 2 x 3\r"},
		{"|", "#D", "#D|1.5|x|120.25\n#D|2|x|3\n"},
	} {
		frames, skipped := subject(c.separator, c.prefix).Decode(t, []byte(c.text))
		dt.Near(t, dt.Clocks(frames), 1.5, 2)
		dt.Near(t, dt.Values(frames, sensors.Speed), 120.25, 3)
		dt.Skips(t, skipped, 0, "")
	}
}

func TestUnknownIsNotZero(t *testing.T) {
	frames, _ := subject("", "").Decode(t, []byte("1,x,\n2,x,NaN\n3,x,ERR\n4,x,-inf\n"))
	dt.Near(t, dt.Clocks(frames), 1, 2, 3, 4)
	dt.Near(t, dt.Values(frames, sensors.Speed))
	if !frames[0].NoFix {
		t.Error("an empty speed is not reported as unknown")
	}
}

func TestDamage(t *testing.T) {
	for cause, line := range map[string][]byte{
		"has 5 fields":              []byte("2,x,113,x,9"),
		"speed_kmh is not a number": []byte("2,x,1\xFF9"),
		"time_s is not a number":    []byte("time,-,speed"),
		"no line end":               bytes.Repeat([]byte{0xF0}, 5000),
	} {
		frames, skipped := subject("", "").Decode(t, []byte("1,x,120\n"), line, []byte("\n4,x,118\n"))
		dt.Near(t, dt.Values(frames, sensors.Speed), 120, 118)
		if dt.Skips(t, skipped, 1, cause); skipped.Bytes != len(line) {
			t.Errorf("%s: %d bytes skipped, want %d", cause, skipped.Bytes, len(line))
		}
	}
}

func TestReopeningGivesUpAPartialLine(t *testing.T) {
	d := subject("", "").Start(t)
	dt.Feed(d, []byte("1,x,1"), 10)
	dt.Feed(d, nil, 20)
	dt.Feed(d, []byte("9\n2,x,"), 30)
	frames := dt.Feed(d, []byte("118\n"), 40)
	dt.Near(t, dt.Values(frames, sensors.Speed), 118)
	if dt.Skips(t, d.Skipped(), 2, "fields"); frames[0].ArrivedNs != 30 {
		t.Errorf("arrived at %d, want its first byte's 30", frames[0].ArrivedNs)
	}
}

func TestSettings(t *testing.T) {
	s := subject("", "")
	s.Refuses(t, sensors.Logger{Columns: []string{sensors.Time, "-"}}, "columns", "no channel")
	s.Refuses(t, sensors.Logger{Columns: []string{"a", "a"}}, "columns", `"a.2"`)
	s.Refuses(t, subject(".", "").Logger, "separator", "cannot part")
}

func FuzzDecode(f *testing.F) {
	subject("", "").Fuzz(f, true, []byte("1.5,x,120.25\r\n"), []byte("1,5;;nan;\r"), []byte("1e999 2 3\n"))
}

func TestOverRangeMarkCostsOnlyItsChannel(t *testing.T) {
	logger := sensors.Logger{Columns: []string{sensors.Cylinder, sensors.Pipe}}
	frames, skipped := dt.Subject{New: NewDecoder, Logger: logger}.Decode(t, []byte("+OVER,5\n9.9E+37,4\n3.8,3\n"))
	dt.Near(t, dt.Values(frames, sensors.Cylinder), 3.8)
	dt.Near(t, dt.Values(frames, sensors.Pipe), 5, 4, 3)
	dt.Skips(t, skipped, 2, "out of range")
}
