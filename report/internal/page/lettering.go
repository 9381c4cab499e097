package page

import (
	"fmt"
	"image/color"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// face is one of the Liberation fonts, which are under the SIL Open Font License 1.1.
type face struct {
	name string
	ttf  []byte
	// widths are in ems, for each character that the font has.
	widths map[rune]float64
}

const (
	regularFace = iota
	boldFace
	monoFace
)

var faces = sync.OnceValue(func() []*face {
	return []*face{newFace("sans", liberationsansregular.TTF), newFace("bold", liberationsansbold.TTF), newFace("mono", liberationmonoregular.TTF)}
})

// The fonts end with the geometric shapes, but for a few ligatures.
const lastRune = 0x26FF

func newFace(name string, ttf []byte) *face {
	const em = 2048
	f := &face{name, ttf, map[rune]float64{}}
	parsed, err := sfnt.Parse(ttf)
	if err != nil {
		return f // fpdf refuses it too, with an error
	}
	var buffer sfnt.Buffer
	for r := rune(' '); r <= lastRune; r++ {
		if glyph, _ := parsed.GlyphIndex(&buffer, r); glyph != 0 {
			advance, _ := parsed.GlyphAdvance(&buffer, glyph, fixed.I(em), font.HintingNone)
			f.widths[r] = float64(advance) / 64 / em
			f.widths[lowered+r] = f.widths[r] * subscriptSize
		}
	}
	return f
}

// printable spells out a character that the fonts lack, or that would be set in the wrong
// direction, so that a name is never silently shortened.
func printable(text string) string {
	var out strings.Builder
	for _, r := range norm.NFC.String(text) {
		switch _, inFont := faces()[boldFace].widths[r]; {
		case r == '\n' || inFont && !unicode.In(r, unicode.Hebrew, unicode.Cc, unicode.Cf):
			out.WriteRune(r)
		case unicode.IsSpace(r):
			out.WriteByte(' ')
		default:
			fmt.Fprintf(&out, "[U+%04X]", r)
		}
	}
	return out.String()
}

type style struct {
	face int
	size float64
	ink  color.Color
}

var (
	ink, grey, rule        = color.Gray{Y: 0x1A}, color.Gray{Y: 0x50}, color.RGBA{0xB8, 0xC0, 0xCA, 0xFF}
	navy, calmPaper        = color.RGBA{0x1F, 0x3A, 0x5F, 0xFF}, color.RGBA{0xE6, 0xED, 0xF5, 0xFF}
	rust, cautionPaper     = color.RGBA{0x8F, 0x2E, 0x00, 0xFF}, color.RGBA{0xFF, 0xE3, 0xC2, 0xFF}
	body, small, alarm     = style{regularFace, 9, ink}, style{regularFace, 7.5, grey}, style{boldFace, 8.5, rust}
	title, heading, minor  = style{boldFace, 19, navy}, style{boldFace, 12, navy}, style{boldFace, 9.5, navy}
	inCell, inHeader, mono = style{regularFace, 8.5, ink}, style{boldFace, 8, navy}, style{monoFace, 7.5, ink}
)

func (s style) leading() float64 { return 1.28 * s.size }

func (s style) width(text string) (w float64) {
	widths := faces()[s.face].widths
	for _, r := range text {
		w += widths[r] * s.size
	}
	return w
}

var beforeUnit = regexp.MustCompile(`(\d) (%|‰|σ|°C|(?:km/h|mm/m|bar|kN|[mst])\b)`)

// splitWords splits at spaces, but not between a number and its unit, nor at a no-break space.
func splitWords(paragraph string) []string {
	return strings.FieldsFunc(beforeUnit.ReplaceAllString(paragraph, "$1\u00a0$2"), func(r rune) bool { return r == ' ' })
}

// wrap breaks a text into printable lines. A word that is wider than a line is broken too.
func (s style) wrap(text string, most float64) (lines []string) {
	const rounding = 0.01
	if text == "" {
		return nil
	}
	for paragraph := range strings.SplitSeq(printable(text), "\n") {
		var line string
		for _, word := range splitWords(paragraph) {
			if line != "" && s.width(line+" "+word) <= most+rounding {
				line += " " + word
				continue
			} else if line != "" {
				lines, line = append(lines, line), ""
			}
			var used float64
			for _, r := range word {
				w := s.width(string(r))
				if used += w; used > most+rounding && line != "" {
					lines, line, used = append(lines, line), "", w
				}
				line += string(r)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// fitted is one line, which ends in an ellipsis if the text has more.
func (s style) fitted(text string, most float64) string {
	lines := s.wrap(strings.ReplaceAll(text, "\n", " "), most-s.width("…"))
	if len(lines) > 1 {
		return lines[0] + "…"
	}
	return strings.Join(lines, "")
}
