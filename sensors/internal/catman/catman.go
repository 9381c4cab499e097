// Package catman reads the text export of HBK's catman: a few lines about the file, then rows
// that describe each channel, then the samples. Each channel has its own sample interval.
package catman

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/stamp"
	"github.com/slipbrake/slipbrake/sensors/internal/tabular"
)

// Matches says whether content is a catman export.
func Matches(content string) bool { return strings.HasPrefix(content, "HBM_CATMAN_DATAFILE") }

// header holds the rows that describe the channels.
type header struct {
	separator                       byte
	names, units, starts, intervals []string
	namesLine                       int
	simulated                       bool
}

var (
	channelNumber = regexp.MustCompile(`\s*CH=\d+$`)
	interval      = regexp.MustCompile(`^dt ?= ?(\d[\d.,]*(?:[eE][-+]?\d+)?) ?(\pL+)$`)
)

// Read decodes an export.
func Read(name, content string, maps []table.Map) (sensors.Recording, error) {
	lines := table.Lines{Rest: content}
	h, ok := readHeader(&lines)
	if !ok {
		return sensors.Recording{}, words.Errorf("%s: this catman file lacks its SEPARATOR line, "+
			"its channels or its samples; export it again as ASCII with channel information", name)
	}
	for i, heading := range h.names {
		h.names[i] = channelNumber.ReplaceAllString(heading, "")
	}
	t, err := table.New(name, table.Labels(h.names, h.units), lines.Rest, lines.Number+1, h.separator)
	if err != nil {
		return sensors.Recording{}, err
	}
	t.HeaderLine = h.namesLine
	values, err := tabular.Numbers(t, len(t.Columns))
	if err != nil {
		return sensors.Recording{}, err
	}
	startsS, dated := h.startsS(t)
	columns := make([]channels.Column, len(values))
	for i, l := range t.Columns {
		if columns[i].Label = l; isTime(l) {
			continue
		}
		columns[i].Values = known(values[i])
		if columns[i].TimeS, err = h.times(t, values, i); err != nil {
			return sensors.Recording{}, err
		}
		for k := range columns[i].TimeS {
			columns[i].TimeS[k] += startsS[i]
		}
	}
	recording, err := channels.Convert(name, columns, maps)
	recording.Dated, recording.Simulated, recording.Said = dated, h.simulated, append(t.Notes, recording.Said...)
	return recording, err
}

// readHeader leaves lines at the first sample, which follows the empty line after the channels' rows.
func readHeader(lines *table.Lines) (h header, ok bool) {
	for listed := false; ; {
		line, more := lines.Next()
		switch key, value, _ := strings.Cut(line, ":"); {
		case !more:
			return h, false
		case h.names == nil && key == "SEPARATOR":
			code, err := strconv.ParseUint(strings.TrimSpace(value), 10, 7)
			if err != nil {
				return h, false
			}
			h.separator = byte(code)
		case !listed:
			listed, h.simulated = h.separator != 0 && strings.TrimSpace(line) == "", h.simulated || table.SaysSimulated(line)
		case line == "" && h.intervals != nil:
			return h, true
		case h.names == nil:
			h.names, h.namesLine = table.Split(line, h.separator), lines.Number
		case lines.Number == h.namesLine+1:
			h.units = table.Split(line, h.separator)
		case strings.HasPrefix(line, "T0"):
			h.starts = table.Split(line, h.separator)
		case strings.HasPrefix(line, "dt"):
			h.intervals = table.Split(line, h.separator)
		}
	}
}

func isTime(l table.Label) bool {
	_, err := l.Factor(sensors.Time)
	return err == nil && len(l.Words) > 0 && table.Listed("time zeit temps", l.Words[0])
}

// known drops the empty cells below a channel that has fewer samples than the fastest.
func known(values []float64) []float64 {
	for len(values) > 0 && math.IsNaN(values[len(values)-1]) {
		values = values[:len(values)-1]
	}
	return values
}

// intervalS returns a channel's dt, or 0.
func (h header) intervalS(column int) float64 {
	m := interval.FindStringSubmatch((&table.Row{Cells: h.intervals}).Cell(column))
	if m == nil {
		return 0
	}
	value, badValue := strconv.ParseFloat(strings.Replace(m[1], ",", ".", 1), 64)
	factor, badUnit := sensors.UnitFactor(sensors.Time, m[2])
	if badValue != nil || badUnit != nil || value > 1e9 {
		return 0
	}
	return table.Scale(value, factor)
}

// times prefers a steady interval, because the time column may be rounded to 0.01 s. Where that
// column shows that storing paused, it is followed.
func (h header) times(t *table.Table, values [][]float64, column int) ([]float64, error) {
	count, stepS := len(known(values[column])), h.intervalS(column)
	var writtenS []float64
	for i, l := range t.Columns {
		if isTime(l) && h.intervalS(i) == stepS && len(known(values[i])) >= count && (writtenS == nil || i < column) {
			factor, _ := l.Factor(sensors.Time)
			writtenS = make([]float64, count)
			for k := range writtenS {
				writtenS[k] = table.Scale(values[i][k], factor)
			}
		}
	}
	if len(writtenS) < 2 {
		if stepS == 0 && count > 1 {
			return nil, t.Errorf(t.HeaderLine, "%s has neither a dt nor a time column; "+
				"export it again with its time channel", t.Title(column))
		}
		return steady(0, stepS, count), nil
	}
	// dt may itself be rounded, as 0.833 ms is for 1200 Hz.
	for _, stepS := range []float64{stepS, (writtenS[count-1] - writtenS[0]) / float64(count-1)} {
		timeS := steady(writtenS[0], stepS, count)
		if stepS > 0 && slices.EqualFunc(timeS, writtenS, func(a, b float64) bool { return math.Abs(a-b) <= 0.0101+2e-7*a }) {
			return timeS, nil
		}
	}
	if !slices.IsSorted(writtenS) || !(writtenS[0] > -1e12 && writtenS[count-1] < 1e12) {
		return nil, t.Errorf(t.HeaderLine, "the time of %s goes back or is missing; "+
			"export each measurement to a file of its own", t.Title(column))
	}
	return writtenS, nil
}

func steady(firstS, stepS float64, count int) []float64 {
	timeS := make([]float64, count)
	for k := range timeS {
		timeS[k] = firstS + float64(k)*stepS
	}
	return timeS
}

// startsS returns each channel's T0 as Unix time, or zeros if any is unreadable.
func (h header) startsS(t *table.Table) (startsS []float64, dated bool) {
	startsS = make([]float64, len(t.Columns))
	for i := range startsS {
		_, text, _ := strings.Cut((&table.Row{Cells: h.starts}).Cell(i), "=")
		if startsS[i], dated = stamp.Instant(strings.TrimSpace(text), stamp.Unknown); !dated {
			t.Notef(0, "T0 is %s, which is no certain date, so times count from the start of each channel",
				table.Quote(text))
			return make([]float64, len(startsS)), false
		}
	}
	if dated {
		_, start, _ := strings.Cut(h.starts[0], "=")
		day, _ := stamp.Split(strings.TrimSpace(start))
		if doubt := stamp.YearDoubt(day, stamp.Unknown); !doubt.IsZero() {
			t.Notef(0, "%s", doubt)
		}
		t.Notef(0, "T0 names no zone, and is read as UTC")
		if spreadS := slices.Max(startsS) - slices.Min(startsS); spreadS > 0 {
			t.Notef(0, "the channels' T0 differ by up to %g s, and are only given to the second; "+
				"check that the pressures line up with the speed", spreadS)
		}
	}
	return startsS, dated
}
