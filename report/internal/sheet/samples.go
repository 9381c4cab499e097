package sheet

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math"
	"strconv"
)

// Samples are columns of numbers to the right of a sheet's other cells. They are read only while the
// sheet is being saved, so that a book holds those of one sheet at a time.
type Samples struct {
	// At is the first value of the first column.
	At   Ref
	Rows int
	// Decimals has an entry for each column, and Read as many columns. NaN is an empty cell.
	Decimals []int
	Read     func() ([][]float64, error)
}

// lastRow counts the samples too.
func (s *Sheet) lastRow() int {
	if s.Samples == nil {
		return s.Rows()
	}
	return max(s.Rows(), s.Samples.At.Row+s.Samples.Rows-1)
}

// sampler adds a sheet's samples to the rows that excelize wrote, which would hold them all in memory.
type sampler struct {
	sheet *Sheet
	// opening is how each column's cell begins, up to its row, and style how it goes on.
	opening, style []string
}

func (w *writer) newSampler(s *Sheet) sampler {
	made := sampler{sheet: s}
	for i, decimals := range s.Samples.Decimals {
		made.opening = append(made.opening, `<c r="`+Ref{s, s.Samples.At.Column + i, 1}.letters())
		style := w.styleID(Cell{Value: 0.0, Role: Sample, Decimals: decimals})
		made.style = append(made.style, `" s="`+strconv.Itoa(style)+`"><v>`)
	}
	return made
}

// write copies the sheet's part, in which every row up to the last is present.
func (s sampler) write(to io.Writer, part []byte) error {
	const rowEnd = "</row>"
	samples := s.sheet.Samples
	columns, err := samples.Read()
	if err != nil {
		return err
	}
	// A bufio.Writer keeps its first error for Flush.
	out := bufio.NewWriterSize(to, 32<<10)
	for row := 1; row <= s.sheet.lastRow(); row++ {
		xml := out.AvailableBuffer()
		if own, rest, found := bytes.Cut(part, []byte(rowEnd)); found {
			xml, part = append(xml, own...), rest
		} else {
			xml = fmt.Appendf(xml, `<row r="%d" ht="%d" customHeight="1">`, row, plainRowPt)
		}
		for c, column := range columns {
			i := row - samples.At.Row
			if i < 0 || i >= len(column) || math.IsNaN(column[i]) {
				continue
			}
			xml = strconv.AppendInt(append(xml, s.opening[c]...), int64(row), 10)
			xml = strconv.AppendFloat(append(xml, s.style[c]...), column[i], 'G', -1, 64)
			xml = append(xml, "</v></c>"...)
		}
		_, _ = out.Write(append(xml, rowEnd...))
	}
	_, _ = out.Write(part)
	return out.Flush()
}
