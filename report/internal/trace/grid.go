package trace

import (
	"bytes"
	"encoding/binary"
	"math"
	"os"
	"slices"
	"sync/atomic"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
)

// Grid is a trace at even steps of time, one of which is at the trigger.
type Grid struct {
	RateHz float64
	// Rows is the number of steps, and TriggerRow the index of the one at the trigger.
	Rows, TriggerRow int
	read             func() ([]byte, error)
}

// TimeS is the instant of a row.
func (g Grid) TimeS(row int) float64 { return float64(row-g.TriggerRow) / g.RateHz }

// Columns returns the distance travelled, and then each of the view's channels. A gap is NaN.
func (g Grid) Columns() ([][]float64, error) {
	data, err := g.read()
	if err != nil {
		return nil, err
	}
	values := make([]float64, len(data)/8)
	_, err = binary.Decode(data, binary.LittleEndian, values)
	return slices.Collect(slices.Chunk(values, g.Rows)), err
}

func (t *View) resample(spool *Spool) (err error) {
	// A grid has this many rows a second, and fewer if it would have more than mostRows.
	const rateHz, mostRows = 10, 2000
	g := Grid{RateHz: rateHz}
	for (t.ToS-t.FromS)*g.RateHz > mostRows {
		g.RateHz /= 2
	}
	g.TriggerRow = int(-t.FromS * g.RateHz)
	g.Rows = g.TriggerRow + int(t.ToS*g.RateHz) + 1
	var data []byte
	for _, c := range append([]Channel{t.Travelled}, t.Channels...) {
		for row := range g.Rows {
			value, known := c.At(g.TimeS(row))
			if !known {
				value = math.NaN()
			}
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(value))
		}
	}
	g.read, err = spool.keep(data)
	t.Grid = g
	return err
}

// Spool is a scratch file that holds the grids of a campaign. Several goroutines may use it at once.
type Spool struct {
	file  *os.File
	bytes atomic.Int64
}

// NewSpool makes a spool in a folder, or in the system's temporary one if dir is empty. The caller closes it.
func NewSpool(dir string) (*Spool, error) {
	file, err := os.CreateTemp(dir, "slipbrake-samples-")
	if err != nil {
		return nil, err
	}
	// Where an open file can lose its name, not even a kill leaves it behind.
	_ = os.Remove(file.Name())
	return &Spool{file: file}, nil
}

// Close removes the file.
func (s *Spool) Close() {
	_ = s.file.Close()
	atomicfile.Discard(s.file.Name())
}

func (s *Spool) keep(data []byte) (read func() ([]byte, error), err error) {
	if s == nil {
		kept := bytes.Clone(data)
		return func() ([]byte, error) { return kept, nil }, nil
	}
	size := int64(len(data))
	at := s.bytes.Add(size) - size
	_, err = s.file.WriteAt(data, at)
	return func() ([]byte, error) {
		again := make([]byte, size)
		_, err := s.file.ReadAt(again, at)
		return again, err
	}, err
}
