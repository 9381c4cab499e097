// Package tabular turns a table with a row for each instant into a recording. Groups of channels
// may also stand side by side, each with a time of its own.
package tabular

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/stream"
)

// Known returns the test by which the header of a recording is told from its titles.
func Known(maps []table.Map) func(table.Label) bool {
	isChannel := table.Known(channels.Terms, maps)
	return func(l table.Label) bool {
		return isChannel(l) || isTimeLabel(l) || slices.Contains(longHeaders, l.Name())
	}
}

// reader is what the header and the first rows say of a table.
type reader struct {
	*table.Table
	maps     []table.Map
	groups   []*group
	channels []channels.Channel
	shape    shape
	// sideBySide says that there are several times, so that a row may lack a group.
	sideBySide bool
	// key is the first filled cell of the first row. Some loggers begin every row with the same word.
	key string
}

// Open takes the time and the channels from a table. It has a lane for each time, whose blocks
// have a signal for every channel, though it may be empty.
//
// It hopes that the times rise from row to row, and that no number is an over-range mark. Where
// the file shows otherwise, it works out the repairs and is read again.
func Open(t *table.Table, maps []table.Map) (stream.Recording, error) {
	t = t.Scratch()
	if !t.HasRows() {
		return stream.Recording{}, noRows(t)
	}
	if columns, isLong := longColumns(t); isLong {
		return openLong(t, columns, maps)
	}
	if err := t.WidenFor(maps); err != nil {
		return stream.Recording{}, err
	}
	if maps, wanted := channels.WantsListing(maps); wanted {
		return stream.Recording{}, list(t, maps)
	}
	r := &reader{Table: t, maps: maps, shape: shapeOf(t)}
	for row := range t.Sample() {
		r.key = strings.Clone(row.Cell(firstFilled(row)))
		break
	}
	if err := r.readHeader(maps); err != nil {
		return stream.Recording{}, err
	}
	if len(r.groups) == 0 {
		return stream.Recording{}, r.noNumbers()
	}
	return r.hopefully(), nil
}

func noRows(t *table.Table) error {
	// What could not be read looks like no rows.
	if _, err := t.Pieces(table.Wanted{}, 0).Next(); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	return t.Errorf(t.HeaderLine, "there are no rows below the header; check that the file was copied whole")
}

func (r *reader) noNumbers() error {
	return r.Errorf(r.HeaderLine, "no column but the time holds numbers; expected a speed, a distance or a pressure")
}

func (r *reader) readHeader(maps []table.Map) error {
	timers, badTime := findTimers(r.Table, maps)
	if badTime != nil && (len(timers) == 0 || timers[0].main() < 0) {
		return badTime
	}
	var timeColumns []int
	for _, tm := range timers {
		timeColumns = append(timeColumns, tm.used()...)
	}
	// A header with no units is told of all its faults at once.
	assigned, notes, badChannels := channels.Assign(r.Columns, maps, timeColumns, keptTimes(r.Table, timers, maps)...)
	switch {
	case badTime != nil && badChannels != nil:
		return words.Errorf("%w\n  %w", badTime, badChannels)
	case badTime != nil:
		return badTime
	case badChannels != nil:
		return r.Errorf(r.HeaderLine, "%w", badChannels)
	}
	for _, note := range notes {
		r.Notef(r.HeaderLine, "%s", note)
	}
	r.channels, r.sideBySide = assigned, len(timers) > 1
	r.groups = groupsOf(r.Table, timers, assigned)
	return nil
}
