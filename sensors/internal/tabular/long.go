package tabular

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/stamp"
)

// longHeaders are those of export's table, which has a row for each sample.
var longHeaders = []string{"time", "logger", "channel", "value"}

type longLayout struct {
	time, value     table.Field
	logger, channel int
}

func longColumns(t *table.Table) (longLayout, bool) {
	var at [4]int
	for k, name := range longHeaders {
		if at[k] = slices.IndexFunc(t.Columns, func(l table.Label) bool { return l.Name() == name }); at[k] < 0 {
			return longLayout{}, false
		}
	}
	return longLayout{time: table.Field{Column: at[0]}, logger: at[1], channel: at[2], value: table.Field{Column: at[3], Factor: 1}}, true
}

// readLong reads back what export wrote, sample for sample.
func readLong(t *table.Table, layout longLayout, maps []table.Map) (recording sensors.Recording, err error) {
	if layout.time.Factor, err = t.Columns[layout.time.Column].Factor(sensors.Time); err != nil {
		return recording, t.Errorf(t.HeaderLine, "%s %w; if it is in seconds, head it time_s",
			t.Title(layout.time.Column), err)
	}
	index := map[[2]string]int{}
	var empty table.Tally
	var others standIns
	for row := range t.Rows() {
		timeS, badTime := t.Quantity(row, layout.time, "10.25")
		value, badValue := others.reading(t, row, layout.value.Column, "121.3")
		if err := cmp.Or(t.CheckWidth(row), badTime, badValue); err != nil {
			return recording, err
		}
		key := [2]string{row.Cell(layout.logger), row.Cell(layout.channel)}
		if others.marks.Last == row.Line || others.words.Last == row.Line {
			continue
		}
		if !(math.Abs(timeS) <= math.MaxFloat64) || math.IsNaN(value) || key[1] == "" {
			empty.Add(row.Line)
			continue
		}
		i, known := index[key]
		if !known {
			if i = len(index); i == table.MaxColumns {
				return recording, t.Errorf(row.Line, "there are more channels than the limit of %d; "+
					"keep only those of the brake test", table.MaxColumns)
			}
			index[key] = i
			recording.Signals = append(recording.Signals, sensors.Signal{Logger: strings.Clone(key[0]), Channel: strings.Clone(key[1])})
		}
		s := &recording.Signals[i]
		if n := len(s.TimeS); n > 0 && timeS < s.TimeS[n-1] {
			return recording, t.Errorf(row.Line, "the time of %s goes back by %.6g s; "+
				"sort the rows by time, or split the file if two were joined", table.Quote(key[1]), s.TimeS[n-1]-timeS)
		}
		s.TimeS, s.Values = append(s.TimeS, timeS), append(s.Values, value)
	}
	if len(recording.Signals) == 0 {
		return recording, t.Errorf(max(empty.First, t.HeaderLine), "no row has a time, a channel and a value; "+
			"expected rows such as 10.25,gnss,speed_kmh,121.3")
	}
	others.note(t, layout.value.Column)
	if empty.Count > 0 {
		t.Notef(empty.First, "the row lacks its time, channel or value, and was left out%s", empty.Others())
	}
	recording.Dated = stamp.IsUnix(recording.Signals[0].TimeS[0])
	recording.Simulated, recording.Said = t.Simulated, t.Notes
	return channels.Remap(t.Name, recording, maps)
}
