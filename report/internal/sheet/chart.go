package sheet

import "github.com/xuri/excelize/v2"

// Chart is a native scatter chart of columns against the column X.
type Chart struct {
	// At is its first cell, and it covers so many Columns.
	At             Ref
	Columns        int
	XTitle, YTitle string
	// X and Ys are the headers of the columns, whose values run from the next row to LastRow.
	X           Ref
	Ys          []Ref
	LastRow     int
	Least, Most float64
	// YLeast and YMost, if set, end the other axis.
	YLeast, YMost *float64
	// Points shows a symbol for each value, and no line.
	Points bool
}

// ChartRows is the height of a chart, in rows of plain height.
const ChartRows = 15

// size makes a chart end in the last of its columns and rows. Spreadsheets draw it between the cells of
// its corners, which excelize finds from these pixels, by measures of its own.
func (c Chart) size() excelize.ChartDimension {
	const characterPx, rowPx, marginPx = 8, 18, 12
	var characters float64
	for _, width := range c.At.Sheet.Widths[c.At.Column-1:][:c.Columns] {
		characters += width
	}
	return excelize.ChartDimension{Width: uint(characters*characterPx) - marginPx, Height: ChartRows*rowPx - marginPx}
}

var (
	lineColours = []string{"0072B2", "D55E00", "009E73", "000000", "CC79A7"}
	symbols     = []string{"circle", "dash", "triangle", "square"}
	lineDashes  = []excelize.LineDashType{excelize.LineDashSolid, excelize.LineDashDash, excelize.LineDashDot, excelize.LineDashLgDashDot}
)

func (c Chart) native() *excelize.Chart {
	below := func(header Ref) string {
		return header.Sheet.prefix() + Ref{header.Sheet, header.Column, header.Row + 1}.fixed() + ":" + Ref{header.Sheet, header.Column, c.LastRow}.fixed()
	}
	axis := func(title string) excelize.ChartAxis {
		font := excelize.Font{Family: fontName, Size: 9, Color: "000000"}
		return excelize.ChartAxis{
			MajorGridLines: true, Font: font, TickLabelPosition: excelize.ChartTickLabelLow, NumFmt: excelize.ChartNumFmt{CustomNumFmt: "General"},
			Title: excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: title, Font: &font}}},
		}
	}
	chart := &excelize.Chart{
		Type: excelize.Scatter, ShowBlanksAs: "gap", XAxis: axis(c.XTitle), YAxis: axis(c.YTitle),
		Dimension: c.size(),
		// With the positioning "oneCell", excelize puts both corners in one cell.
		Format: excelize.GraphicOptions{OffsetY: 6, AltText: c.YTitle},
		Legend: excelize.ChartLegend{Position: "top"},
	}
	chart.XAxis.Minimum, chart.XAxis.Maximum = &c.Least, &c.Most
	chart.YAxis.Minimum, chart.YAxis.Maximum = c.YLeast, c.YMost
	for i, y := range c.Ys {
		chart.Series = append(chart.Series, excelize.ChartSeries{
			Name: y.Sheet.prefix() + y.fixed(), Categories: below(c.X), Values: below(y),
			Fill:   excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{lineColours[i%len(lineColours)]}},
			Line:   excelize.LineOptions{Type: excelize.LineSolid, Dash: lineDashes[i%len(lineDashes)], Width: 1.25},
			Marker: excelize.ChartMarker{Symbol: "none"},
		})
		if series := &chart.Series[i]; c.Points {
			series.Line = excelize.LineOptions{Type: excelize.LineNone}
			series.Marker = excelize.ChartMarker{Symbol: symbols[i%len(symbols)], Size: 7 + 5*(i%2), Fill: series.Fill}
		}
	}
	return chart
}
