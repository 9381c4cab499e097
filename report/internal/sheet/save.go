package sheet

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Book is a workbook.
type Book struct {
	Title, Program string
	// PageHeader and PageFooter are printed on every page, and may hold Excel's codes, such as &P.
	PageHeader, PageFooter string
	Sheets                 []*Sheet
}

// writer keeps the first error, so that the layout reads as a list of settings.
type writer struct {
	file   *excelize.File
	styles map[styleKey]int
	alarm  int
	err    error
}

func (w *writer) keep(err error) {
	if w.err == nil {
		w.err = err
	}
}

// Bytes returns what Write writes.
func (b Book) Bytes() ([]byte, error) {
	var file bytes.Buffer
	err := b.Write(&file)
	return file.Bytes(), err
}

// Write writes the xlsx file. The same book gives the same bytes.
func (b Book) Write(to io.Writer) error {
	f := excelize.NewFile()
	defer f.Close()
	zipped := archive{to, map[string]*bytes.Buffer{}, map[string]sampler{}}
	f.SetZipWriter(func(io.Writer) excelize.ZipWriter { return zipped })
	w := &writer{file: f, styles: map[styleKey]int{}}
	// Column widths are measured in the default font.
	w.keep(f.SetDefaultFont(fontName))
	*f.Styles.Fonts.Font[0].Sz.Val = fontSizePt
	w.keep(f.SetDocProps(&excelize.DocProperties{Title: b.Title, Creator: b.Program}))
	w.keep(f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	var err error
	w.alarm, err = f.NewConditionalStyle(&alarmStyle)
	w.keep(err)
	w.keep(f.SetSheetName(f.GetSheetName(0), b.Sheets[0].Name))
	for _, s := range b.Sheets[1:] {
		_, err := f.NewSheet(s.Name)
		w.keep(err)
	}
	for i, s := range b.Sheets {
		// A stream writer takes over what the sheet has when it starts.
		w.setUpPage(b, s)
		w.decorate(s)
		w.stream(s)
		if s.Samples != nil {
			zipped.samplers["xl/worksheets/sheet"+strconv.Itoa(i+1)+".xml"] = w.newSampler(s)
		}
		if w.err != nil {
			return words.Errorf("sheet %q: %w", s.Name, w.err)
		}
	}
	_, err = f.WriteToBuffer() // which stays empty, since the archive has a writer of its own
	return err
}

func (w *writer) setUpPage(b Book, s *Sheet) {
	const a4 = 9
	layout := excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}
	if s.Portrait {
		layout.Orientation = new("portrait")
	}
	if s.OnePage {
		layout.FitToHeight = new(1)
	}
	w.keep(w.file.SetPageLayout(s.Name, &layout))
	w.keep(w.file.SetSheetProps(s.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.keep(w.file.SetPageMargins(s.Name, &excelize.PageLayoutMarginsOptions{
		Left: new(sideMarginInch), Right: new(sideMarginInch), Top: new(endMarginInch), Bottom: new(endMarginInch), Header: new(0.3), Footer: new(0.3),
	}))
	w.keep(w.file.SetHeaderFooter(s.Name, &excelize.HeaderFooterOptions{OddHeader: b.PageHeader, OddFooter: b.PageFooter}))
	w.keep(w.file.SetSheetView(s.Name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	// Some readers take the sheet's size from here, and stream writers leave it at one cell.
	w.keep(w.file.SetSheetDimension(s.Name, "A1:"+Ref{s, len(s.Widths), s.lastRow()}.local()))
	define := func(name, cells string) {
		w.keep(w.file.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: s.prefix() + cells, Scope: s.Name}))
	}
	if s.PrintTo.Exists() {
		define("_xlnm.Print_Area", "$A$1:"+s.PrintTo.fixed())
	}
	if s.FrozenRows > 0 {
		define("_xlnm.Print_Titles", fmt.Sprintf("$1:$%d", s.FrozenRows))
		w.keep(w.file.SetPanes(s.Name, &excelize.Panes{
			Freeze: true, YSplit: s.FrozenRows, TopLeftCell: Ref{s, 1, s.FrozenRows + 1}.local(), ActivePane: "bottomLeft",
		}))
	}
}

// decorate adds what lies over the cells: highlights, links and charts.
func (w *writer) decorate(s *Sheet) {
	for i, width := range s.Widths {
		letters := Ref{s, i + 1, 1}.letters()
		w.keep(w.file.SetColWidth(s.Name, letters, letters, width))
	}
	for r, row := range s.rows {
		for i, c := range row {
			at := Ref{s, i + 1, r + 1}
			if c.Calm != "" {
				w.keep(w.file.SetConditionalFormat(s.Name, at.local(), []excelize.ConditionalFormatOptions{
					{Type: "formula", Criteria: at.fixed() + "<>" + Quote(c.Calm), Format: &w.alarm},
				}))
			}
			if c.Link != nil {
				w.keep(w.file.SetCellHyperLink(s.Name, at.local(), Ref{c.Link, 1, 1}.String(), "Location"))
			}
		}
	}
	for _, chart := range s.Charts {
		w.keep(w.file.AddChart(s.Name, chart.At.local(), chart.native()))
	}
}

// stream writes the cells. Only excelize's stream writer stores a formula's value as a number.
func (w *writer) stream(s *Sheet) {
	out, err := w.file.NewStreamWriter(s.Name)
	if err != nil {
		w.keep(err)
		return
	}
	heightsPt := make([]float64, len(s.rows))
	for r, row := range s.rows {
		heightsPt[r] = s.heightPt(row)
		var cells []any
		for i, c := range row {
			if c.Span == unused {
				if len(cells) == i {
					cells = append(cells, nil)
				}
				continue
			}
			style := w.styleID(c)
			cells = append(cells, excelize.Cell{StyleID: style, Value: c.content(), Formula: strings.ReplaceAll(c.Formula, s.prefix(), "")})
			for range c.Span - 1 {
				cells = append(cells, excelize.Cell{StyleID: style}) // so that the frame goes all round
			}
			if c.Span > 1 {
				w.keep(out.MergeCell(Ref{s, i + 1, r + 1}.local(), Ref{s, i + c.Span, r + 1}.local()))
			}
		}
		w.keep(out.SetRow(Ref{s, 1, r + 1}.local(), cells, excelize.RowOpts{Height: heightsPt[r]}))
	}
	if !s.OnePage {
		for _, row := range s.pageBreaks(heightsPt) {
			w.keep(out.InsertPageBreak(Ref{s, 1, row}.local()))
		}
	}
	w.keep(out.Flush())
}

// Quote returns a text as it stands in a formula.
func Quote(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }
