package plots

import (
	"image/color"
	"regexp"
	"strings"
	"sync"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

const (
	// smallPt is the size of most of a figure's letters.
	smallPt = 7
	// These are in ems.
	capHeight, subscriptSize, subscriptDrop = 0.72, 0.75, 0.18
)

var (
	tickStyle  = Lettering(smallPt, ink)
	noteStyle  = Lettering(7.5, ink)
	titleStyle = bold(Lettering(7.5, ink))
)

// Lettering is aligned to the left, on its baseline. It sets a symbol such as t_s with a subscript.
func Lettering(sizePt vg.Length, colour color.Color) text.Style {
	face := font.Font{Typeface: "Liberation", Variant: "Sans", Size: sizePt}
	return text.Style{Color: colour, Font: face, Handler: setter{text.Plain{Fonts: font.DefaultCache}}}
}

func bold(style text.Style) text.Style {
	style.Font.Weight = xfont.WeightBold
	return style
}

// symbols are listed, since a name that a person gave, such as R_1, has no subscript.
var symbols = regexp.MustCompile(`(?:^|[ (])(?:t(_[se])|a(_e)|[vV](_nom))(?:$|[ ,.:;)])`)

// pieces yields the stretches of a line, and whether each is a subscript.
func pieces(line string) func(yield func(string, bool) bool) {
	return func(yield func(string, bool) bool) {
		for strings.Contains(line, "_") {
			found := symbols.FindStringSubmatchIndex(line)
			if found == nil {
				break
			}
			from, to := max(found[2], found[4], found[6]), max(found[3], found[5], found[7])
			if !yield(line[:from], false) || !yield(line[from+1:to], true) {
				return
			}
			line = line[to:]
		}
		yield(line, false)
	}
}

// setter sets single lines with no kerning, as the PDF does.
type setter struct{ text.Plain }

// advances holds the width in ems of each letter, which is slow to read from a font.
var advances = map[xfont.Weight]*sync.Map{xfont.WeightNormal: {}, xfont.WeightBold: {}}

func advance(f font.Font, letter rune) vg.Length {
	const largePt = 2048
	known := advances[f.Weight]
	ems, found := known.Load(letter)
	if !found {
		face := font.DefaultCache.Lookup(f, largePt)
		ems = face.Width(string(letter)) / largePt
		known.Store(letter, ems)
	}
	return ems.(vg.Length) * f.Size
}

func plainWidth(f font.Font, piece string) (width vg.Length) {
	for _, letter := range piece {
		width += advance(f, letter)
	}
	return width
}

func (setter) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: capHeight * f.Size, Height: capHeight * f.Size}
}

func (setter) Lines(line string) []string { return []string{line} }

func (setter) Box(line string, f font.Font) (width, height, depth vg.Length) {
	for piece, low := range pieces(line) {
		if low {
			width += subscriptSize * plainWidth(f, piece)
		} else {
			width += plainWidth(f, piece)
		}
	}
	return width, capHeight * f.Size, 0
}

func (s setter) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	line = strings.ReplaceAll(line, "\n", " ")
	c.SetColor(style.Color)
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}
	width, height, _ := s.Box(line, style.Font)
	at = at.Add(vg.Point{X: vg.Length(style.XAlign) * width, Y: vg.Length(style.YAlign) * height})
	for piece, low := range pieces(line) {
		f, from := style.Font, at
		if low {
			f.Size, from.Y = subscriptSize*f.Size, from.Y-subscriptDrop*f.Size
		}
		at.X += plainWidth(f, piece)
		// An SVG drops the spaces that a text begins with.
		if shown := strings.TrimLeft(piece, " "); shown != "" {
			from.X = at.X - plainWidth(f, shown)
			c.FillString(s.Fonts.Lookup(f, f.Size), from, shown)
		}
	}
}

// wrap breaks a text into lines as wide as a figure.
func wrap(content string, style text.Style) (lines []string) {
	var used vg.Length
	space := style.Width(" ")
	for word := range strings.FieldsFuncSeq(content, func(r rune) bool { return strings.ContainsRune(" \t\r\n", r) }) {
		width := style.Width(word)
		if last := len(lines) - 1; last >= 0 && used+space+width <= figureWidth {
			lines[last], used = lines[last]+" "+word, used+space+width
		} else {
			lines, used = append(lines, fitted(word, style, figureWidth)), width
		}
	}
	return lines
}

// fitted ends a line in an ellipsis if it is too wide.
func fitted(line string, style text.Style, most vg.Length) string {
	const rounding = 0.01
	for letters := []rune(line); len(letters) > 1 && style.Width(line) > most+rounding; {
		letters = letters[:len(letters)-1]
		line = string(letters) + "…"
	}
	return line
}
