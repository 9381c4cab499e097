package page

var captionStyle = style{boldFace, 8, grey}

// tableCaption numbers the next table. Its blocks go above that.
func (d *Document) tableCaption(text string) []block {
	if text == "" {
		return nil
	}
	d.tables++
	return lines(captionStyle, d.Language.Textf("Table %d: %s", d.tables, text), 7)
}

// figureCaption numbers the next figure. Its blocks go below that, in the same call of add.
func (d *Document) figureCaption(text string) []block {
	if text == "" {
		return nil
	}
	d.figures++
	return lines(captionStyle, d.Language.Textf("Figure %d: %s", d.figures, text), 2)
}
