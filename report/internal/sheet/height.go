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
	paddingPt   = 6
)

// heightPt is what a row needs. Spreadsheet programs do not fit a row to a merged cell, and
// previewers fit none.
func (s *Sheet) heightPt(row []Cell) float64 {
	height := float64(plainRowPt)
	for i, c := range row {
		text, _ := c.Value.(string)
		if text == "" && c.Room == "" {
			continue
		}
		var widthPt float64
		for _, characters := range s.Widths[min(i, len(s.Widths)):min(i+c.Span, len(s.Widths))] {
			widthPt += characters * characterPt
		}
		look := looks[c.Role]
		// Programs wrap a little differently, so leave a margin; bold letters are wider.
		sizePt := look.sizePt * 1.04
		if look.bold || c.Calm != "" {
			sizePt *= 1.08
		}
		widthPt = max(widthPt-paddingPt, sizePt)
		lines := max(wrappedLines(text, sizePt, widthPt), wrappedLines(c.Room, sizePt, widthPt))
		height = max(height, float64(lines)*look.sizePt*1.28+2+look.abovePt)
	}
	return min(math.Ceil(height), highestRowPt)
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
