// Package lines decodes loggers that print one delimited line of numbers for each sample.
// There is no standard and no checksum, so a line counts only if every field is in its place.
package lines

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/linesplit"
	"github.com/slipbrake/slipbrake/sensors/internal/overrange"
)

// ignored names a column that is not read.
const ignored = "-"

// unknownWords are what loggers print in place of a value that they do not have.
var unknownWords = []string{"", "-", "--", "---", "n/a", "na", "err", "error", "ovf", "null"}

type decoder struct {
	columns           []string
	separator, prefix string
	splitter          linesplit.Splitter
	fields            []string
}

// NewDecoder returns a decoder for the logger's [Settings].
func NewDecoder(logger sensors.Logger) (sensors.Decoder, error) {
	settings, err := sensors.SettingsOf[Settings](logger)
	if err == nil {
		err = settings.check()
	}
	if err != nil {
		return nil, err
	}
	return &decoder{columns: settings.Columns, separator: settings.Separator, prefix: settings.Prefix}, nil
}

func (d *decoder) Skipped() sensors.Skipped { return d.splitter.Skipped }

func (d *decoder) Decode(chunk []byte, arrivedNs int64, emit func(sensors.Frame)) {
	d.splitter.Split(chunk, arrivedNs, func(line []byte, arrivedNs int64) {
		if line[0] == '#' && !strings.HasPrefix(d.prefix, "#") {
			return
		}
		frame, err := d.parse(string(line))
		if err != nil {
			d.splitter.Skipped.Count(len(line), words.Of(err))
			return
		}
		frame.ArrivedNs = arrivedNs
		emit(frame)
	})
}

func (d *decoder) parse(line string) (sensors.Frame, error) {
	body, hasPrefix := strings.CutPrefix(strings.TrimLeft(line, " "), d.prefix)
	if !hasPrefix {
		return sensors.Frame{}, words.Errorf("the line %.40q does not begin with the prefix %q", line, d.prefix)
	}
	fields := d.split(body)
	if len(fields) != len(d.columns) {
		return sensors.Frame{}, words.Errorf("the line %.40q has %d fields, and columns names %d",
			line, len(fields), len(d.columns))
	}
	frame := sensors.Frame{Readings: make([]sensors.Reading, 0, len(fields))}
	for i, column := range d.columns {
		if column == ignored {
			continue
		}
		// A comma that did not part the fields is a decimal comma.
		field := strings.Replace(strings.TrimSpace(fields[i]), ",", ".", 1)
		value, err := strconv.ParseFloat(field, 64)
		known := err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
		switch {
		case column != sensors.Time && (err != nil && overrange.IsText(field) || known && overrange.IsNumber(value)):
			frame.NoFix = frame.NoFix || column == sensors.Speed
			frame.Impossible = append(frame.Impossible, column)
			d.splitter.Skipped.Count(len(field), words.Say("%s is %.20q, which marks a value out of range",
				column, field))
		case !known && column == sensors.Time, err != nil && !slices.Contains(unknownWords, strings.ToLower(field)):
			return sensors.Frame{}, words.Errorf("in the line %.40q, %s is not a number", line, column)
		case !known:
			frame.NoFix = frame.NoFix || column == sensors.Speed
		case column == sensors.Time:
			frame.ClockS, frame.HasClock = value, true
		default:
			frame.Readings = append(frame.Readings, sensors.Reading{Channel: column, Value: value})
		}
	}
	return frame, nil
}

// split parts a line at the separator. With none configured it takes the first that the line
// holds of semicolon, tab, comma and space.
func (d *decoder) split(body string) []string {
	separator := d.separator
	for _, usual := range []string{";", "\t", ","} {
		if separator == "" && strings.Contains(body, usual) {
			separator = usual
		}
	}
	if separator == "" || separator == " " {
		return strings.Fields(body)
	}
	if d.prefix != "" {
		body = strings.TrimPrefix(body, separator)
	}
	d.fields = slices.AppendSeq(d.fields[:0], strings.SplitSeq(body, separator))
	if last := len(d.fields) - 1; last == len(d.columns) && strings.TrimSpace(d.fields[last]) == "" {
		return d.fields[:last]
	}
	return d.fields
}
