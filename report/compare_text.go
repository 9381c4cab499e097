package report

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/comparison"
)

// Comparison writes each difference with its verdict, what else differs, and what could not be compared.
func (t Terminal) Comparison(c Comparison) error {
	return t.write(func(p *page) {
		text := c.c.Text(p.Glossed(campaign.SettingKeys().Glossary()))
		p.simulated(c.c.Simulated)
		p.raw(text.Campaigns.Title)
		for _, row := range text.Campaigns.Rows {
			stated := slices.DeleteFunc(row.Cells[1:], func(cell string) bool { return cell == "" })
			p.item("%s: %s", row.Cells[0], strings.Join(stated, " · "))
		}
		p.qualifiers(text.Remarks)
		for _, s := range text.Sections {
			p.compared(s.Table, nil)
			p.qualifiers(s.Remarks)
			for _, sentence := range s.Overview {
				p.wrapped("  ", sentence)
			}
		}
		p.compared(text.Loads, nil)
		p.compared(text.Settings, func(cells []string) string {
			return p.Textf("%s: %s → %s in %s", cells[0], cells[1], cells[2], cells[3])
		})
		p.compared(text.Unmatched, func(cells []string) string {
			return p.Textf("%s, series %s: %s", cells[0], cells[1], cells[2])
		})
		p.gap()
		for _, paragraph := range text.Method {
			p.wrapped("", paragraph)
		}
		if len(text.Method) > 0 {
			p.blank()
		}
		p.raw(text.Answer)
	})
}

// compared sets a table in columns, or else gives each row a line.
func (p *page) compared(t comparison.Table, line func(cells []string) string) {
	if t.IsEmpty() {
		return
	}
	p.gap()
	p.raw(t.Title)
	cells := [][]words.Message{verbatim(t.Headers)}
	for _, row := range t.Rows {
		cells = append(cells, verbatim(row.Cells))
		if line != nil {
			p.raw("  " + line(row.Cells))
		}
	}
	if line == nil {
		p.table(cells)
	}
	p.wrapped("  ", t.Note)
}

func verbatim(texts []string) (all []words.Message) {
	for _, text := range texts {
		all = append(all, words.Verbatim(text))
	}
	return all
}

func (p *page) qualifiers(all []comparison.Remark) {
	for _, remark := range all {
		level := analysis.Note
		if remark.Warning {
			level = analysis.Warning
		}
		p.item("%s: %s", words.Code(level), remark.Text)
	}
}

func (p *page) wrapped(indent, text string) {
	const width = 110
	var line []string
	for word := range strings.SplitSeq(text, " ") {
		if len(line) > 0 && utf8.RuneCountInString(strings.Join(line, " ")+word) >= width {
			p.raw(indent + strings.Join(line, " "))
			line = nil
		}
		line = append(line, word)
	}
	if text != "" {
		p.raw(indent + strings.Join(line, " "))
	}
}
