package page

import (
	"regexp"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	// lowered is added to each character of a subscript, which moves it into a plane for private use. It is so measured
	// and wrapped like any other, and no user's text can be taken for it.
	lowered = 0xF0000
	// The size of a subscript, and how far it drops, are shares of the size of its text.
	subscriptSize, subscriptDrop = 0.75, 0.17
)

var (
	// underscored is such a word, with any verb of a format that it follows.
	underscored = regexp.MustCompile(`[%\pL\d]+_[\pL\d_]+`)
	// symbol is one letter and its index, such as V_nom or ΣF_dyn, and not a key such as mass_t.
	symbol = regexp.MustCompile(`^([ΣΔ\d]*\pL)_([\p{Ll}\d]+|[\p{Lu}\d]+)$`)
)

// WithSubscripts returns the language, setting each symbol of the program's own wording, such as t_s, with a real
// subscript. Values, and so all that users wrote, stay as they are. What it renders is fit only for a [Document].
func WithSubscripts(l words.Language) words.Language { return l.Typeset(subscripted) }

func subscripted(wording string) string {
	if !strings.Contains(wording, "_") {
		return wording
	}
	return underscored.ReplaceAllStringFunc(wording, func(word string) string {
		parts := symbol.FindStringSubmatch(word)
		if parts == nil {
			return word
		}
		return parts[1] + strings.Map(func(r rune) rune { return lowered + r }, parts[2])
	})
}

func isLowered(r rune) bool { return r > lowered && r <= lowered+lastRune }

// onOneLevel makes subscripts ordinary characters.
func onOneLevel(text string) string {
	return strings.Map(func(r rune) rune {
		if isLowered(r) {
			return r - lowered
		}
		return r
	}, text)
}

func (p *pen) onBaseline(s style, x, y float64, line string) {
	for isSubscript := false; line != ""; isSubscript = !isSubscript {
		end := strings.IndexFunc(line, func(r rune) bool { return isLowered(r) != isSubscript })
		if end < 0 {
			end = len(line)
		}
		if isSubscript {
			p.write(style{s.face, s.size * subscriptSize, s.ink}, x, y+s.size*subscriptDrop, onOneLevel(line[:end]))
		} else {
			p.write(s, x, y, line[:end])
		}
		x, line = x+s.width(line[:end]), line[end:]
	}
}
