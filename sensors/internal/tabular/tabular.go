// Package tabular turns a table with a row for each instant into a recording.
package tabular

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
)

// Known returns the test by which the header of a recording is told from its titles.
func Known(maps []table.Map) func(table.Label) bool {
	isChannel := table.Known(channels.Terms, maps)
	return func(l table.Label) bool {
		return isChannel(l) || isTimeLabel(l) || slices.Contains(longHeaders, l.Name())
	}
}

// grid holds a table's numbers, by column. Columns that are not read are nil.
type grid struct {
	lines  []int32
	timeS  []float64
	values [][]float64
}

// reader fills a grid.
type reader struct {
	*table.Table
	grid
	timer    *timer
	channels []channels.Channel
	shape    shape
	// read lists the columns that become channels.
	read []int
	// damaged counts the rows left out, and unread the cells of other channels that are no number.
	damaged    table.Tally
	firstFault error
	unread     []table.Tally
}

// Read takes the time and the channels from a table.
func Read(t *table.Table, maps []table.Map) (sensors.Recording, error) {
	if !t.HasRows() {
		return sensors.Recording{}, t.Errorf(t.HeaderLine, "there are no rows below the header; check that the file was copied whole")
	}
	if columns, isLong := longColumns(t); isLong {
		return readLong(t, columns, maps)
	}
	r := reader{Table: t, shape: shapeOf(t), unread: make([]table.Tally, len(t.Columns))}
	var badTime, badChannels error
	if r.timer, badTime = findTime(t, maps); badTime != nil && (r.timer == nil || r.timer.main() < 0) {
		return sensors.Recording{}, badTime
	}
	// A header with no units is told of all its faults at once.
	var notes []string
	switch r.channels, notes, badChannels = channels.Assign(t.Columns, maps, r.timer.used()); {
	case badTime != nil && badChannels != nil:
		return sensors.Recording{}, fmt.Errorf("%w\n  %w", badTime, badChannels)
	case badTime != nil:
		return sensors.Recording{}, badTime
	case badChannels != nil:
		return sensors.Recording{}, t.Errorf(t.HeaderLine, "%w", badChannels)
	}
	for _, note := range notes {
		t.Notef(t.HeaderLine, "%s", note)
	}
	if err := r.readRows(); err != nil {
		return sensors.Recording{}, err
	}
	if err := r.order(t); err != nil {
		return sensors.Recording{}, err
	}
	return r.recording()
}

func (r *reader) readRows() error {
	most := r.MostRows()
	r.lines, r.timeS, r.values = table.Room[int32](most), table.Room[float64](most), make([][]float64, len(r.Columns))
	for i, c := range r.channels {
		if c.Name != "" {
			r.read, r.values[i] = append(r.read, i), table.Room[float64](most)
		}
	}
	cells := make([]float64, len(r.Columns))
	for row := range r.Rows() {
		timeS, err := r.readRow(row, cells)
		if err != nil {
			if err := r.leaveOut(row, err); err != nil {
				return err
			}
			continue
		}
		if len(r.timeS) > most+sparseRows {
			return tooSparse(r.Table, row)
		}
		r.lines, r.timeS = append(r.lines, int32(row.Line)), append(r.timeS, timeS)
		for _, i := range r.read {
			r.values[i] = append(r.values[i], cells[i])
		}
	}
	// A few bad rows are a logger's hiccup or a footer. More are a misreading of the whole file.
	if count := r.damaged.Count; count >= len(r.timeS) || count > max(5, len(r.timeS)/50) {
		return fmt.Errorf("%w%s", r.firstFault, r.damaged.Others())
	} else if count > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("%v; the row was left out%s", r.firstFault, r.damaged.Others()))
	}
	return nil
}

func (r *reader) readRow(row *table.Row, cells []float64) (float64, error) {
	if err := r.shape.check(r.Table, row); err != nil {
		return 0, err
	}
	for _, i := range r.read {
		if cells[i] = row.Plain(i); !math.IsNaN(cells[i]) {
			continue
		}
		cell := row.Cell(i)
		value, err := r.Number(i, cell)
		if err != nil {
			set, isFlag := table.Flag(cell)
			switch c := r.channels[i]; {
			case isFlag && (!c.Analysed || sensors.Kind(c.Name) == sensors.Trigger):
				if value = 0; set {
					value = 1
				}
			case c.Analysed:
				return 0, r.Errorf(row.Line, "%s is %s; %w", r.Title(i), table.Quote(cell), err)
			default:
				value = math.NaN()
				r.unread[i].Add(row.Line)
			}
		}
		cells[i] = value
	}
	timeS, err := r.timer.of(row)
	if err != nil {
		return 0, r.Errorf(row.Line, "%w", err)
	}
	return timeS, nil
}

// leaveOut counts a damaged row, unless going on without it could give wrong values.
func (r *reader) leaveOut(row *table.Row, fault error) error {
	if r.IsHeading(row) {
		return r.Errorf(row.Line, "this is a second header, unlike the first, so the columns may change their meaning here; split the file at this line")
	}
	if r.timer.rateHz > 0 && !row.Unended {
		return fmt.Errorf("%w; with no time column, every row must be whole", fault)
	}
	r.damaged.Add(row.Line)
	r.firstFault = cmp.Or(r.firstFault, fault)
	return nil
}

// oldestEventS allows a logger at 1 Hz to report a trigger one sample late.
const oldestEventS = 2

func (r *reader) recording() (sensors.Recording, error) {
	recording := sensors.Recording{Dated: r.timer.finish(r.timeS[0]), Simulated: r.Simulated}
	for _, i := range r.read {
		signal, unread := r.channels[i].Signal(r.Name, r.timeS, r.values[i]), r.unread[i]
		switch {
		case signal.Channel == sensors.EventAge && slices.ContainsFunc(signal.Values, func(ageS float64) bool { return ageS < 0 || ageS > oldestEventS }):
			return recording, r.Errorf(r.HeaderLine, "%s has values outside 0 to %d s, so it is not the time from a trigger to the next sample; give its unit as --map event_age_s=%d:UNIT, or --map event_age_s=none",
				r.Title(i), oldestEventS, i+1)
		case len(signal.Values) == 0 && (unread.Count > 0 || r.Columns[i].Header != ""):
			r.Notef(r.HeaderLine, "%s holds no numbers, and was left out", r.Title(i))
		case unread.Count > 0:
			r.Notef(unread.First, "%s is no number here, and counts as unknown%s", r.Title(i), unread.Others())
		}
		if len(signal.Values) > 0 {
			recording.Signals = append(recording.Signals, signal)
		}
	}
	if len(recording.Signals) == 0 {
		return recording, r.Errorf(r.HeaderLine, "no column but the time holds numbers; expected a speed, a distance or a pressure")
	}
	recording.Notes = r.Notes
	return recording, nil
}
