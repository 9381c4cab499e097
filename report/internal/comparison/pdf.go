package comparison

import (
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/page"
	"github.com/slipbrake/slipbrake/report/internal/plots"
)

// PDF has all the figures in words first, and then the plots.
func (c *Comparison) PDF(l words.Language, program string, figures []*plots.Figure) ([]byte, error) {
	l = page.WithSubscripts(l)
	w, t := writer{l, c}, c.Text(l)
	doc := &page.Document{
		Title: w.heading(), Program: program, Language: l, Header: w.heading(), Stamp: t.Stamp,
		// The clock is never read, so that the bytes depend on the campaigns alone.
		Date:   time.Unix(0, 0).UTC(),
		Footer: func(page, pages int) (string, string) { return program, w.Textf("Page %d of %d", page, pages) },
	}
	doc.Headline(w.Text("Comparison of campaigns"), w.Textf("Reference: %s", words.Short(t.Names[0], 120)))
	doc.Banner(t.Answer)
	putRemarks(doc, t.Remarks)
	putTable(doc, t.Campaigns)
	if len(t.Sections) > 0 {
		doc.Section(w.Text("Differences"))
	}
	for _, s := range t.Sections {
		putTable(doc, s.Table)
		putRemarks(doc, s.Remarks)
		for _, sentence := range s.Overview {
			doc.Paragraph(sentence)
		}
	}
	putTable(doc, t.Loads)
	for _, paragraph := range t.Method {
		doc.Note(paragraph)
	}
	doc.Section(w.Text("Beside the results"))
	putTable(doc, t.Settings)
	putTable(doc, t.Unmatched)
	for _, s := range c.Sources {
		if s.IsReport {
			doc.Note(w.Textf("SHA-256 of the results of %s: %s", s.Name, s.SHA256))
		}
	}
	if len(figures) > 0 {
		doc.Section(w.Text("Plots"))
	}
	for _, figure := range figures {
		doc.Figure(figure.Bare(), figure.Title)
	}
	return doc.Bytes()
}

func putRemarks(doc *page.Document, remarks []Remark) {
	for _, remark := range remarks {
		if remark.Warning {
			doc.Caution(remark.Text)
		} else {
			doc.Paragraph(remark.Text)
		}
	}
}

func putTable(doc *page.Document, t Table) {
	if len(t.Rows) == 0 {
		doc.Paragraph(t.Note)
		return
	}
	table := page.Table{Caption: t.Title, Headers: t.Headers}
	for _, row := range t.Rows {
		cells := make([]page.Cell, len(row.Cells))
		for i, text := range row.Cells {
			cells[i].Text = text
			if row.Strong {
				cells[i].Look = page.Strong
			}
		}
		table.Rows = append(table.Rows, page.Row{Cells: cells, Remark: row.Detail})
	}
	doc.Table(table)
	doc.Note(t.Note)
}
