package sheet

import (
	"strings"

	"github.com/xuri/excelize/v2"
)

const fontName, fontSizePt = "Arial", 10

type look struct {
	sizePt, abovePt float64
	bold, ruled     bool
	ink, paper      string
}

// An input is told from other cells by its frame as well as by its colour.
var looks = map[Role]look{
	Plain:   {sizePt: fontSizePt, ruled: true},
	Input:   {sizePt: fontSizePt, ruled: true, ink: "0B3D91", paper: "FFF9DB"},
	Result:  {sizePt: fontSizePt, ruled: true, bold: true},
	Header:  {sizePt: fontSizePt, ruled: true, bold: true, ink: "FFFFFF", paper: "1F3A5F"},
	Title:   {sizePt: 14, abovePt: 3, bold: true, ink: "1F3A5F"},
	Heading: {sizePt: 11, abovePt: 12, bold: true, ink: "1F3A5F"},
	Banner:  {sizePt: fontSizePt, abovePt: 3, bold: true, paper: "E6EDF5"},
	Caution: {sizePt: fontSizePt, abovePt: 3, bold: true, ink: "7A2E00", paper: "FFE3C2"},
	Sample:  {sizePt: fontSizePt},
	Note:    {sizePt: 9, abovePt: 2, ink: "444444"},
}

var alarmStyle = excelize.Style{
	Font: &excelize.Font{Bold: true, Color: "9C0006"},
	Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"FFC7CE"}},
}

type styleKey struct {
	role        Role
	decimals    int
	right, link bool
	// quoted keeps a text that begins like a formula a text, even after someone has edited it.
	quoted bool
}

func styleOf(c Cell) styleKey {
	text, isText := c.Value.(string)
	return styleKey{
		role: c.Role, decimals: c.Decimals, right: !isText || c.Right, link: c.Link != nil,
		quoted: c.Formula == "" && text != "" && strings.ContainsAny(text[:1], "=+-@"),
	}
}

// indented sets a text off from the number to its left.
func (k styleKey) indented() bool { return looks[k.role].ruled && k.role != Header && !k.right }

func (k styleKey) style() *excelize.Style {
	look := looks[k.role]
	style := &excelize.Style{
		Font:      &excelize.Font{Family: fontName, Size: look.sizePt, Bold: look.bold, Color: look.ink},
		Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "center", WrapText: true},
	}
	switch {
	case k.role == Heading:
		style.Alignment.Vertical = "bottom"
	case k.role == Header:
		style.Alignment.Horizontal = "center"
	case k.right:
		style.Alignment.Horizontal = "right"
	case k.indented():
		style.Alignment.Indent = 1
	}
	if k.link {
		style.Font.Underline = "single"
	}
	if look.paper != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{look.paper}}
	}
	for _, side := range []string{"left", "right", "top", "bottom"} {
		if k.role == Input {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: look.ink, Style: 1})
		} else if look.ruled {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: "C8CED6", Style: 7})
		}
	}
	if k.decimals != AllDigits && k.right {
		style.CustomNumFmt = new(strings.TrimSuffix("0."+strings.Repeat("0", k.decimals), "."))
	}
	return style
}

// styleID registers each style once.
func (w *writer) styleID(c Cell) int {
	key := styleOf(c)
	id, known := w.styles[key]
	if !known {
		var err error
		id, err = w.file.NewStyle(key.style())
		if w.keep(err); err == nil && key.quoted {
			// excelize has no option for this, and hands out one ID for styles that look the same.
			formats := w.file.Styles.CellXfs
			quoted := formats.Xf[id]
			quoted.QuotePrefix = new(true)
			id, formats.Xf = len(formats.Xf), append(formats.Xf, quoted)
			formats.Count = len(formats.Xf)
		}
		w.styles[key] = id
	}
	return id
}
