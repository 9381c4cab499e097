package lvm

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/stamp"
	"github.com/slipbrake/slipbrake/sensors/internal/tabular"
)

// labviewEpochS is the start of 1904, from which an absolute X counts, as Unix time.
const labviewEpochS = -2082844800

// about returns what a row of the header says of a column.
func (f *file) about(key string, column int) string {
	return (&table.Row{Cells: f.header[key]}).Cell(column)
}

func (f *file) number(key string, column int) float64 {
	value, err := strconv.ParseFloat(strings.Replace(f.about(key, column), ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func (f *file) segment(names []string, body string, firstLine int) error {
	labels := table.Labels(names, f.header["Y_Unit_Label"])
	t, err := table.New(f.name, labels, body, firstLine, f.separator)
	if err != nil {
		return err
	}
	if labels[len(labels)-1].Header == "Comment" {
		labels = labels[:len(labels)-1]
	}
	if f.columns == nil {
		f.originsS = make([]float64, len(labels))
		for _, l := range labels {
			f.columns = append(f.columns, channels.Column{Label: l})
		}
	}
	if !slices.EqualFunc(f.columns, labels, func(c channels.Column, l table.Label) bool {
		return c.Label.Header == l.Header && c.Label.Unit == l.Unit
	}) {
		return t.Errorf(t.HeaderLine, "this segment has other channels or units than the first; "+
			"write each set of channels to a file of its own")
	}
	values, err := tabular.Numbers(t, len(labels))
	if err != nil {
		return err
	}
	for i, x := 0, 0; i < len(labels); i++ {
		if labels[i].Header == timeName {
			x = i
		} else if err := f.add(t, values, x, i); err != nil {
			return err
		}
	}
	f.notes = append(f.notes, t.Notes...)
	return nil
}

// add appends a segment's column, whose X is in column x if it is written at all.
func (f *file) add(t *table.Table, values [][]float64, x, column int) error {
	if dimension := f.about("X_Dimension", column); dimension != "" && !table.Listed("time zeit temps", strings.ToLower(dimension)) {
		return t.Errorf(t.HeaderLine, "%s is recorded against %s; expected a recording against time",
			t.Title(column), table.Quote(dimension))
	}
	// A single X column is that of the first channel, and holds only for others at the same rate.
	written, timedBy := f.about("X_Columns", 1) != "No" && f.about("Delta_X", column) == f.about("Delta_X", x+1), column
	if written {
		timedBy = x + 1
	} else {
		f.checkInterval(t, column)
	}
	firstS, stepS := f.number("X0", column), f.number("Delta_X", column)
	c, started := &f.columns[column], false
	for k, value := range values[column] {
		if math.IsNaN(value) {
			continue
		}
		xS := firstS + float64(k)*stepS
		if written {
			xS = values[x][k]
		}
		if !(math.Abs(xS) < 1e12) || !written && stepS <= 0 {
			return t.Errorf(t.HeaderLine, "sample %d of %s has no time; write the file with an X column, "+
				"or with X0 and Delta_X", k+1, t.Title(column))
		}
		// X either counts on from the segment before, or starts again from this segment's own time.
		last := len(c.TimeS) - 1
		if !started && (last < 0 || f.originsS[column]+xS <= c.TimeS[last]) {
			f.originsS[column] = f.originS(timedBy, xS)
		}
		timeS := f.originsS[column] + xS
		if started = true; last >= 0 && timeS < c.TimeS[last] {
			return t.Errorf(t.HeaderLine, "the time of %s goes back by %.6g s at sample %d below this line; "+
				"write each measurement to a file of its own", t.Title(column), c.TimeS[last]-timeS, k+1)
		}
		c.TimeS, c.Values = append(c.TimeS, timeS), append(c.Values, value)
	}
	return nil
}

func (f *file) originS(column int, xS float64) float64 {
	if xS > -labviewEpochS {
		f.dated = true
		return labviewEpochS
	}
	startS, ok := stamp.Instant(f.about("Date", column)+" "+f.about("Time", column), stamp.Unknown)
	if !ok || !stamp.IsUnix(startS) { // a waveform with no start has LabVIEW's epoch
		return 0
	}
	doubt := stamp.YearDoubt(f.about("Date", column), stamp.Unknown)
	if !doubt.IsZero() && !f.dated {
		f.notes = append(f.notes, words.Say("%s: %s", f.name, doubt))
	}
	f.dated = true
	return startS
}

// checkInterval warns of a Delta_X such as 0.000333, whose rounding scales every distance.
func (f *file) checkInterval(t *table.Table, column int) {
	text, stepS := f.about("Delta_X", column), f.number("Delta_X", column)
	mark := strings.IndexAny(text, ".,")
	if mark < 0 || strings.ContainsAny(text, "eE") || len(f.columns[column].Values) > 0 || !(stepS > 0) {
		return
	}
	share := 0.5 * math.Pow10(mark+1-len(text)) / stepS
	if rateHz := 1 / stepS; share > 1e-4 && math.Abs(rateHz-math.Round(rateHz)) > 1e-6 {
		t.Notef(t.HeaderLine, "Delta_X is rounded to %s, so times and distances may be %.2f %% out; "+
			"write the file with an X column", text, 100*share)
	}
}
