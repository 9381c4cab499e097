// Package sheet lays out a workbook in memory and saves it with excelize. It sees to what a
// spreadsheet needs whatever it says: stored formula values, row heights, print set-up, fixed bytes.
package sheet

import (
	"fmt"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// Role decides how a cell looks.
type Role int

// The roles of a cell. The first four are cells of a table.
const (
	Plain Role = iota
	// Input is a value that formulas read, and that a reader may change.
	Input
	// Result is a figure that a reader looks for.
	Result
	Header
	Title
	Heading
	// Banner is a line that must not be missed, and Caution one that limits a result.
	Banner
	Caution
	Note
	// Sample is a value of a trace.
	Sample
)

// Cell is a text, a number, or a formula with the value that it gives.
type Cell struct {
	// Value is a string, a float64 or nil. A string is never read as a formula.
	Value   any
	Formula string
	Role    Role
	// Decimals are shown of a number; AllDigits shows it as it was typed.
	Decimals int
	// Right aligns a text as a number is aligned.
	Right bool
	// Span is the number of columns covered, if more than one.
	Span int
	// Calm, if set, is the cell's text while all is well. Any other is highlighted.
	Calm string
	// Room is a text that a formula may come to show, and that the row must be high enough for.
	Room string
	// Link is a sheet that a click on the cell goes to, if its text fits on one line.
	Link *Sheet
}

// AllDigits leaves a number unrounded, as a cell's Decimals.
const AllDigits = -1

// Over returns the cell, spanning several columns.
func (c Cell) Over(columns int) Cell {
	c.Span = columns
	return c
}

// As returns the cell in another role.
func (c Cell) As(role Role) Cell {
	c.Role = role
	return c
}

// Sheet is a worksheet, filled from the top.
type Sheet struct {
	// Name must need no escaping in a formula.
	Name string
	// Widths are those of the columns, in characters.
	Widths []float64
	// FrozenRows stay in view, and are repeated on each printed page.
	FrozenRows int
	Portrait   bool
	OnePage    bool
	// PrintTo, if set, is the last cell that is printed.
	PrintTo Ref
	Charts  []Chart
	Samples *Samples
	rows    [][]Cell
}

// Add appends a row, and returns where each of its cells is.
func (s *Sheet) Add(cells ...Cell) []Ref {
	s.rows = append(s.rows, nil)
	refs := make([]Ref, len(cells))
	column := 1
	for i, c := range cells {
		refs[i] = Ref{s, column, len(s.rows)}
		refs[i].Set(c)
		column += max(1, c.Span)
	}
	return refs
}

// Rows is the number of rows so far.
func (s *Sheet) Rows() int { return len(s.rows) }

// Ref is the place of a cell. Columns and rows count from 1.
type Ref struct {
	Sheet       *Sheet
	Column, Row int
}

// Set fills the cell. One that is replaced keeps its span.
func (r Ref) Set(c Cell) {
	for len(r.Sheet.rows) < r.Row {
		r.Sheet.rows = append(r.Sheet.rows, nil)
	}
	row := &r.Sheet.rows[r.Row-1]
	for len(*row) < r.Column {
		*row = append(*row, Cell{Span: unused})
	}
	c.Span = max(1, c.Span, (*row)[r.Column-1].Span)
	if c.Link != nil && r.Sheet.lines(c, r.Column-1) > 1 {
		c.Link = nil // LibreOffice does not wrap a link, and would cut the text off
	}
	(*row)[r.Column-1] = c
}

// unused is the span of a place that holds no cell.
const unused = 0

// Cell returns what is at the place.
func (r Ref) Cell() Cell { return r.Sheet.rows[r.Row-1][r.Column-1] }

// Number returns the cell's value, or 0 if that is no number.
func (r Ref) Number() float64 {
	number, _ := r.Cell().Value.(float64)
	return number
}

// Exists is false for the zero Ref.
func (r Ref) Exists() bool { return r.Sheet != nil }

// String is the reference in a formula. The sheet's name is dropped on saving where it is not needed.
func (r Ref) String() string { return r.Sheet.prefix() + r.local() }

// To returns the range from this cell to another of the same sheet.
func (r Ref) To(last Ref) string { return r.String() + ":" + last.local() }

func (r Ref) local() string { return r.letters() + strconv.Itoa(r.Row) }

func (r Ref) fixed() string { return fmt.Sprintf("$%s$%d", r.letters(), r.Row) }

func (r Ref) letters() string {
	// The only error is a column beyond the last, which excelize refuses again on saving.
	letters, _ := excelize.ColumnNumberToName(r.Column)
	return letters
}

func (s *Sheet) prefix() string { return "'" + s.Name + "'!" }
