package page

var captionStyle = style{boldFace, 8, grey}

// tableCaption numbers the next table. Its blocks go above that.
func (d *Document) tableCaption(text string) []block {
	if text == "" {
		return nil
	}
	d.tables++
	return lines(captionStyle, d.Language.Textf("Table %d: %s", d.tables, text), 8)
}

// continued goes above the rest of the last table, on a further page.
func (d *Document) continued(caption string) []block {
	if caption == "" {
		return nil
	}
	return lines(captionStyle, d.Language.Textf("Table %d, continued", d.tables), 0)
}

// figureCaption numbers the next figure. Its blocks go below that, in the same call of add.
func (d *Document) figureCaption(text string) []block {
	if text == "" {
		return nil
	}
	d.figures++
	return lines(captionStyle, d.Language.Textf("Figure %d: %s", d.figures, text), 2)
}
