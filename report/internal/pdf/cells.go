package pdf

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/page"
)

const dash = "–"

func plain(text string) page.Cell  { return page.Cell{Text: text} }
func strong(text string) page.Cell { return page.Cell{Text: text, Look: page.Strong} }
func alarm(text string) page.Cell  { return page.Cell{Text: text, Look: page.Alarm} }

// asGiven, as a number of decimals, shows a value as it was typed.
const asGiven = -1

type numeric interface{ ~float64 | ~int }

func number[T numeric](w *writer, value T, decimals int) string {
	if decimals == asGiven {
		return w.Textf("%.10g", float64(value))
	}
	return w.Textf("%.*f", decimals, float64(value))
}

func optional[T numeric](w *writer, value *T, decimals int) string {
	if value == nil {
		return dash
	}
	return number(w, *value, decimals)
}

// table collects rows.
type table struct{ page.Table }

// newTable translates the headers.
func (w *writer) newTable(headers ...string) *table {
	t := &table{}
	for _, header := range headers {
		t.Headers = append(t.Headers, w.Text(header))
	}
	return t
}

func (t *table) add(cells ...page.Cell) *page.Row {
	t.Rows = append(t.Rows, page.Row{Cells: cells})
	return &t.Rows[len(t.Rows)-1]
}

func (w *writer) put(t *table) { w.doc.Table(t.Table) }

// putAs adds a table with a number and a caption, which is translated already.
func (w *writer) putAs(caption string, t *table) {
	t.Caption = caption
	w.put(t)
}

// putShared adds a table that the workbook has too.
func (w *writer) putShared(shared dossier.Table) { w.put(sharedTable(shared)) }

func sharedTable(shared dossier.Table) *table {
	t := &table{page.Table{Caption: shared.Caption, Headers: shared.Headers}}
	for _, row := range shared.Rows {
		cells := make([]page.Cell, len(row))
		for i, cell := range row {
			if cells[i] = plain(cell.Text); cell.Alarm {
				cells[i] = alarm(cell.Text)
			}
		}
		t.add(cells...)
	}
	return t
}

func (w *writer) verdict(text string, well bool) {
	if well {
		w.doc.Banner(text)
	} else {
		w.doc.Caution(text)
	}
}

func (w *writer) calculation(caption string, lines []dossier.Line) {
	t := w.newTable("Quantity", "Value", "Unit", "Clause", "How it is obtained")
	for _, line := range lines {
		label, value := plain(line.Label), plain(line.Value)
		if line.IsResult {
			label, value = strong(line.Label), strong(line.Value)
		} else if line.Alarm {
			value = alarm(line.Value)
		}
		t.add(label, value, plain(line.Unit), plain(line.Clause), plain(line.How)).Remark = line.Remark
	}
	w.putAs(caption, t)
}

func (w *writer) level(level analysis.Level) page.Cell {
	if level == analysis.Note || level == analysis.Assumption {
		return plain(w.Term(string(level)))
	}
	return alarm(w.Term(string(level)))
}

// findings puts those of a series or a load state below its calculation.
func (w *writer) findings(found analysis.Findings) {
	for _, f := range found {
		w.doc.Note(w.Textf("Finding (%s): %s", w.Term(string(f.Level)), w.Render(f.Words())))
	}
}
