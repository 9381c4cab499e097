package workbook

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// firstChannel is the index of a channel's first column, after the time and the distance travelled.
const firstChannel = 2

// samples are the columns of a run's sheet.
type samples struct {
	*trace.View
	// time is the header of the first column.
	time     sheet.Ref
	decimals []int
}

// addSamples puts the header of the time at a cell, with the channels beside it and the values below.
func (b *builder) addSamples(t *trace.View, at sheet.Ref) *samples {
	const gutter, leastWidth = 3, 14
	s := &samples{View: t, time: at}
	at.Sheet.Widths = append(at.Sheet.Widths, gutter)
	column := func(label string, decimals int) {
		head := s.header(len(s.decimals))
		width := float64(max(leastWidth, utf8.RuneCountInString(label)+3))
		s.decimals, at.Sheet.Widths = append(s.decimals, decimals), append(at.Sheet.Widths, width)
		head.Set(text(label).As(sheet.Header))
	}
	column(b.Text("Time from the trigger (s)"), 1)
	column(b.Text("Distance from the trigger (m)"), 2)
	for _, c := range t.Channels {
		column(c.Label(b.Language), 3)
	}
	at.Sheet.Samples = &sheet.Samples{At: below(at, 0), Rows: t.Grid.Rows, Decimals: s.decimals, Read: s.read}
	return s
}

// read returns the columns, rounded as they are shown.
func (s *samples) read() ([][]float64, error) {
	columns, err := s.Grid.Columns()
	timesS := make([]float64, s.Grid.Rows)
	for row := range timesS {
		timesS[row] = s.Grid.TimeS(row)
	}
	columns = slices.Insert(columns, 0, timesS)
	for c, column := range columns {
		scale := math.Pow10(s.decimals[c])
		for i, value := range column {
			// A sensor's error code can be the largest number there is.
			if rounded := math.Round(value*scale) / scale; !math.IsInf(rounded, 0) {
				column[i] = rounded
			}
		}
	}
	return columns, err
}

func (s *samples) header(column int) sheet.Ref {
	at := s.time
	at.Column += column
	return at
}

func below(header sheet.Ref, i int) sheet.Ref {
	header.Row += 1 + i
	return header
}

func (s *samples) columns(wanted func(trace.Channel) bool) (headers []sheet.Ref) {
	for i, c := range s.Channels {
		if wanted(c) {
			headers = append(headers, s.header(firstChannel+i))
		}
	}
	return headers
}

// distance integrates the speed column from the trigger to standstill. An empty cell would count
// as no speed and shorten the sum, so with a gap there is none.
func (s *samples) distance(columns [][]float64) (sheet.Cell, bool) {
	c := firstChannel + slices.IndexFunc(s.Channels, func(c trace.Channel) bool { return c.Name == s.Speed.Name })
	timesS, speedsKmh, first := columns[0], columns[c], s.Grid.TriggerRow
	last := min(first+int(math.Round(float64(s.Run.Stop.DurationS)*s.Grid.RateHz)), s.Grid.Rows-1)
	var sumM float64
	for i := first + 1; i <= last; i++ {
		sumM += (timesS[i] - timesS[i-1]) * math.Abs(speedsKmh[i]+speedsKmh[i-1]) / 2 / units.KmhPerMps
	}
	from := func(column sheet.Ref) string { return below(column, first).To(below(column, last-1)) }
	to := func(column sheet.Ref) string { return below(column, first+1).To(below(column, last)) }
	speed := s.header(c)
	sum := live(sumM, 2, "SUMPRODUCT(%s-%s,ABS(%s+%s))/2/3.6", to(s.time), from(s.time), to(speed), from(speed))
	return sum, last > first && !math.IsNaN(sumM)
}
