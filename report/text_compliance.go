package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
)

// judged adds the prediction, the figures behind the verdicts, and the verdicts.
func (p *page) judged(r analysis.Result) {
	l := p.Language
	tables := slices.Concat(compliance.Predictions(r, l), compliance.Performance(r, l), compliance.Requirements(r, l))
	for _, t := range tables {
		p.gap()
		p.titled(t)
	}
	for i, t := range compliance.Information(r, l) {
		p.gap()
		if i == 0 {
			p.line("%s", compliance.InformationTitle(l))
			p.gap()
		}
		p.titled(t)
	}
}

func (p *page) titled(t compliance.Table) {
	p.line("%s", t.Title)
	rows := [][]string{nil}
	widths := make([]int, len(t.Columns))
	for _, column := range t.Columns {
		rows[0] = append(rows[0], column.Heading)
	}
	for _, row := range t.Rows {
		rows = append(rows, row.Cells)
	}
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range rows {
		var text strings.Builder
		for i, cell := range row {
			if t.Columns[i].Figures {
				fmt.Fprintf(&text, "  %*s", widths[i], cell)
			} else {
				fmt.Fprintf(&text, "  %-*s", widths[i], cell)
			}
		}
		if len(t.Rows) > 0 {
			p.line("%s", strings.TrimRight(text.String(), " "))
		}
	}
	for _, note := range t.Notes {
		p.item("%s", note)
	}
}

func (p *page) requirementsVerdict(r analysis.Result) {
	if r.Compliance == nil {
		return
	}
	p.line("%s", compliance.Summary(p.Language, r.Compliance))
	for _, requirement := range r.Compliance.Requirements {
		p.item("%s", compliance.Title(p.Language, requirement))
	}
}
