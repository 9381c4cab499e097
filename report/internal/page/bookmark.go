package page

import (
	"strings"
	"unicode/utf16"
)

// The levels of a bookmark.
const (
	sectionLevel = iota
	headingLevel
	detailLevel
)

// Bookmark leads to what is added next, from below the last heading.
func (d *Document) Bookmark(text string) {
	if text != "" {
		d.waiting = append(d.waiting, d.bookmark(text, detailLevel))
	}
}

// bookmark takes no room. It moves up a level where it would have nothing above it.
func (d *Document) bookmark(text string, level int) block {
	placed := min(level, len(d.outline))
	for placed > 0 && d.outline[placed-1] >= level {
		placed--
	}
	d.outline = append(d.outline[:placed], level)
	return block{draw: func(p *pen, y float64) {
		// fpdf encodes a title by the font that is in use.
		p.use(body)
		p.Bookmark(property(text), placed, y)
	}}
}

// property makes a text one that a viewer shows in its own fonts. fpdf knows only characters of up to three bytes, so
// each half of a longer one is passed as such.
func property(text string) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(strings.Join(strings.Fields(onOneLevel(text)), " "))) {
		if utf16.IsSurrogate(rune(unit)) {
			out = append(out, 0xE0|byte(unit>>12), 0x80|byte(unit>>6)&0x3F, 0x80|byte(unit)&0x3F)
		} else {
			out = append(out, string(rune(unit))...)
		}
	}
	return string(out)
}
