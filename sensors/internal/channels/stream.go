package channels

import (
	"errors"
	"io"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/stream"
)

// conversion turns the blocks of a file's columns into signals.
type conversion struct {
	name     string
	channels []Channel
	marks    []marks
	// open counts the lanes that have not ended, and found says that one gave a value.
	open  int
	found bool
}

// Stream names and converts the columns of a file whose format says what its times are. It applies
// the maps and the units, and leaves out over-range marks and unknown values.
func Stream(name string, columns stream.Columns, maps []table.Map) (stream.Recording, error) {
	if maps, wanted := WantsListing(maps); wanted {
		return stream.Recording{}, Draft(columns.Labels, maps, columns.Times).fill(columns)
	}
	if err := refuseTimeMap(name, maps); err != nil {
		return stream.Recording{}, err
	}
	assigned, notes, err := Assign(columns.Labels, maps, columns.Times)
	if err != nil {
		return stream.Recording{}, words.Errorf("%s: %w", name, err)
	}
	if len(columns.Lanes) == 0 {
		return stream.Recording{}, noSamples(name)
	}
	c := &conversion{name: name, channels: assigned, marks: make([]marks, len(assigned)), open: len(columns.Lanes)}
	recording := stream.Recording{Summary: func() stream.Summary { return c.summary(columns.Summary(), notes) }}
	for _, lane := range columns.Lanes {
		recording.Lanes = append(recording.Lanes, func() ([]sensors.Signal, error) { return c.next(lane) })
	}
	return recording, nil
}

func noSamples(name string) error {
	return words.Errorf("%s: the file holds no samples; check that it was copied whole", name)
}

func (c *conversion) next(lane stream.ColumnLane) (signals []sensors.Signal, err error) {
	blocks, err := lane()
	if errors.Is(err, io.EOF) {
		c.open--
		if c.open == 0 && !c.found {
			return nil, noSamples(c.name)
		}
	}
	for _, block := range blocks {
		channel := c.channels[block.Column]
		c.marks[block.Column].blank(channel, block.Values)
		if signal := channel.Signal(c.name, block.TimeS, block.Values); len(signal.Values) > 0 {
			signals, c.found = append(signals, signal), true
		}
	}
	return signals, err
}

func (c *conversion) summary(own stream.Summary, assigning []words.Message) stream.Summary {
	own.Notes = append([]words.Message{}, own.Notes...)
	for _, note := range assigning {
		own.Notes = append(own.Notes, words.Say("%s: %s", c.name, note))
	}
	for i, channel := range c.channels {
		if note := c.marks[i].note(c.name, channel); !note.IsZero() {
			own.Notes = append(own.Notes, note)
		}
	}
	return own
}
