package sheet

import (
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/internal/words"
)

// A subscript is set between two of the characters that Unicode keeps for a program's own use.
const opens, closes = "\ufdd0", "\ufdd1"

var (
	// symbol is one letter and its index, such as V_nom or ΣF_dyn, and not a key such as mass_t.
	symbol   = regexp.MustCompile(`(^|[^%\pL_])([ΣΔ]?\pL)_([a-z\d]+|[A-Z\d]+)\b`)
	levelled = strings.NewReplacer(opens, "_", closes, "")
)

// WithSubscripts returns the language, marking each symbol of the program's own wording, and none in a user's text.
// What it renders is fit only for a [Book]. A formula or a chart cannot have a subscript, and keeps the underscore.
func WithSubscripts(l words.Language) words.Language {
	return l.Typeset(func(wording string) string {
		if !strings.Contains(wording, "_") {
			return wording
		}
		return symbol.ReplaceAllString(wording, "${1}${2}"+opens+"${3}"+closes)
	})
}

// content is a cell's value, as runs of text if it has subscripts. A run takes nothing from the cell's font.
func (c Cell) content() any {
	text, _ := c.Value.(string)
	if c.Formula != "" || c.Calm != "" || !strings.Contains(text, opens) {
		return c.Value
	}
	plain := styleOf(c).style().Font
	lowered := *plain
	lowered.VertAlign = "subscript"
	var runs []excelize.RichTextRun
	for text != "" {
		before, rest, _ := strings.Cut(text, opens)
		index, after, _ := strings.Cut(rest, closes)
		for _, run := range []excelize.RichTextRun{{Text: before, Font: plain}, {Text: index, Font: &lowered}} {
			if run.Text != "" {
				runs = append(runs, run)
			}
		}
		text = after
	}
	return runs
}
