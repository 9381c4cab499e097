package sheet

import (
	"math"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
)

// metrics is Liberation Sans, whose letters are as wide as Arial's.
var metrics = font.NewCache(liberation.Collection())

const (
	plainRowPt   = 15
	highestRowPt = 409
	// A column is 7 pixels wide for each character, and a pixel is 0.75 pt.
	characterPt = 7 * 0.75
	paddingPt   = 4
	indentPt    = 9
)

// heightPt is what a row needs. Spreadsheet programs do not fit a row to a merged cell, and
// previewers fit none.
func (s *Sheet) heightPt(row []Cell) float64 {
	height := float64(plainRowPt)
	for i, c := range row {
		if lines := s.lines(c, i); lines > 0 {
			height = max(height, float64(lines)*looks[c.Role].sizePt*1.28+2+looks[c.Role].abovePt)
		}
	}
	return min(math.Ceil(height), highestRowPt)
}

// lines is the number that a cell's text takes in the column of an index.
func (s *Sheet) lines(c Cell, column int) int {
	text, _ := c.Value.(string)
	if text == "" && c.Room == "" {
		return 0
	}
	// Programs wrap a little differently, so leave a margin; bold letters are wider.
	sizePt := looks[c.Role].sizePt * 1.04
	if looks[c.Role].bold || c.Calm != "" {
		sizePt *= 1.08
	}
	widthPt := s.widthPt(column, c.Span) - paddingPt
	if styleOf(c).indented() {
		widthPt -= indentPt
	}
	widthPt = max(widthPt, sizePt)
	return max(wrappedLines(text, sizePt, widthPt), wrappedLines(c.Room, sizePt, widthPt))
}

func wrappedLines(text string, sizePt, widthPt float64) int {
	face := metrics.Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, font.Length(sizePt))
	spacePt := face.Width(" ").Points()
	var lines int
	for paragraph := range strings.SplitSeq(text, "\n") {
		lines++
		var usedPt float64
		for word := range strings.FieldsSeq(paragraph) {
			wordPt := face.Width(word).Points()
			if usedPt > 0 && usedPt+wordPt > widthPt {
				lines, usedPt = lines+1, 0
			}
			for usedPt += wordPt; usedPt > widthPt; usedPt -= widthPt - sizePt/2 {
				lines++
			}
			usedPt += spacePt
		}
	}
	return lines
}
