package page

import (
	"regexp"
	"slices"
	"strings"
)

// Look sets a cell apart.
type Look int

// The looks of a cell.
const (
	Plain Look = iota
	Strong
	Alarm
	// Digest is a checksum.
	Digest
)

var looks = map[Look]style{Plain: inCell, Strong: {boldFace, inCell.size, ink}, Alarm: alarm, Digest: mono}

// Cell is a text in a table.
type Cell struct {
	Text string
	Look Look
}

// Row is a cell for each column, and a remark that runs below them.
type Row struct {
	Cells  []Cell
	Remark string
	// Bookmark, if any, leads to the row.
	Bookmark string
}

// Table is rows, under headers that are repeated on each page. It may have no headers.
type Table struct {
	// Caption is given the next number. A table without one is not counted.
	Caption string
	Headers []string
	Rows    []Row
}

const cellPadding, rowPadding = 4.0, 2.0

// figures matches a number, with its uncertainty, or the dash that stands for none.
var figures = regexp.MustCompile(`^[-−+]?[±\d., \x{a0}/–]*$`)

type column struct {
	// least fits the longest word, and most the longest line.
	least, most, x, width float64
	right                 bool
}

func (c *column) fit(s style, text string) {
	// A longer word is broken sooner than it crowds out the other columns.
	const longestWord = 105
	for line := range strings.SplitSeq(printable(text), "\n") {
		c.most = max(c.most, s.width(line)+2*cellPadding)
		for _, word := range splitWords(line) {
			if w := s.width(word); s.face == monoFace {
				c.least = max(c.least, w+2*cellPadding)
			} else {
				c.least = max(c.least, min(w, longestWord)+2*cellPadding)
			}
		}
	}
}

// columns gives each the room for its words, and shares the rest by what they would need not to wrap.
func (t Table) columns() []column {
	count := len(t.Headers)
	for _, row := range t.Rows {
		count = max(count, len(row.Cells))
	}
	columns := make([]column, count)
	for i := range columns {
		c := &columns[i]
		var numbers, texts int
		for _, row := range t.Rows {
			if i >= len(row.Cells) || row.Cells[i].Text == "" {
				continue
			}
			if c.fit(looks[row.Cells[i].Look], row.Cells[i].Text); figures.MatchString(row.Cells[i].Text) {
				numbers++
			} else {
				texts++
			}
		}
		c.right = i > 0 && len(t.Headers) > 0 && numbers > texts
		cells := c.most
		if i < len(t.Headers) {
			c.fit(inHeader, t.Headers[i])
		}
		// A header wraps sooner than a cell does.
		c.most = max(c.least, cells, min(c.most, 64))
	}
	if len(t.Headers) == 0 && count == 2 {
		// Values start at one place in all such tables, unless their labels are only clauses.
		const clauseWidth, labelWidth = 70, 200
		if columns[0].most > clauseWidth {
			columns[0].most = labelWidth
		}
		columns[0].least, columns[1].most = columns[0].most, width
	}
	share(columns)
	return columns
}

// share raises all columns towards one level, so that short ones are whole before a long one grows.
func share(columns []column) {
	at := func(level float64) (total float64) {
		for i, c := range columns {
			columns[i].width = max(c.least, min(c.most, level))
			total += columns[i].width
		}
		return total
	}
	low, high := 0.0, width
	for range 30 {
		if level := (low + high) / 2; at(level) > width {
			high = level
		} else {
			low = level
		}
	}
	x, total := left, at(low)
	if total > width {
		// Not even the words fit: the widest columns give way.
		for i, c := range columns {
			columns[i].least, columns[i].most = 0, c.least
		}
		share(columns)
		return
	}
	for i := range columns {
		columns[i].x, columns[i].width = x, columns[i].width*width/total
		x += columns[i].width
	}
}

// blocks returns one for each line of a row, so that a row that is higher than a page can be split.
func (r Row) blocks(columns []column, header bool) (blocks []block) {
	wrapped, styles := make([][]string, len(r.Cells)), make([]style, len(r.Cells))
	var count int
	for i, cell := range r.Cells {
		if styles[i] = looks[cell.Look]; header {
			styles[i] = inHeader
		}
		wrapped[i] = styles[i].wrap(cell.Text, columns[i].width-2*cellPadding)
		count = max(count, len(wrapped[i]))
	}
	for n := range count {
		blocks = append(blocks, block{height: inCell.leading(), draw: func(p *pen, y float64) {
			for i, c := range columns[:len(r.Cells)] {
				if x := c.x + cellPadding; n < len(wrapped[i]) {
					if c.right {
						x = c.x + c.width - cellPadding - styles[i].width(wrapped[i][n])
					}
					p.onBaseline(styles[i], x, y+inCell.size, wrapped[i][n])
				}
			}
		}})
	}
	if r.Remark != "" {
		const indent = 4 * cellPadding
		for _, line := range small.wrap(r.Remark, width-indent-cellPadding) {
			blocks = append(blocks, block{height: small.leading(), draw: func(p *pen, y float64) { p.text(small, left+indent, y, line) }})
		}
	}
	over := block{height: rowPadding, draw: func(p *pen, y float64) {
		if header {
			p.box(calmPaper, left, y, width, float64(count)*inCell.leading()+2*rowPadding)
		}
	}}
	under := block{height: rowPadding, draw: func(p *pen, y float64) { p.line(rule, left, y+rowPadding, right, y+rowPadding) }}
	return slices.Concat([]block{over}, blocks, []block{under})
}

func heightOf(blocks []block) (height float64) {
	for _, b := range blocks {
		height += b.above + b.height
	}
	return height
}

// Table adds a table as wide as the page. One that is short stays on one page.
func (d *Document) Table(t Table) {
	const shortTable, highestRow = 170, 300
	columns := t.columns()
	head := []block{{above: 5, draw: func(*pen, float64) {}}}
	if t.Caption != "" {
		d.waiting, head[0].above = append(d.waiting, d.tableCaption(t.Caption)...), 2
	}
	if len(t.Headers) > 0 {
		cells := make([]Cell, len(t.Headers))
		for i, text := range t.Headers {
			cells[i].Text = text
		}
		head = append(head, Row{Cells: cells}.blocks(columns, true)...)
	}
	var parts [][]block
	for _, row := range t.Rows {
		blocks := row.blocks(columns, false)
		if row.Bookmark != "" {
			blocks = slices.Insert(blocks, 0, d.bookmark(row.Bookmark, detailLevel))
		}
		if heightOf(blocks) > highestRow {
			parts = slices.AppendSeq(parts, slices.Chunk(blocks, 4))
		} else {
			parts = append(parts, blocks)
		}
	}
	if whole := slices.Concat(parts...); heightOf(whole) <= shortTable {
		parts = [][]block{whole}
	}
	// Neither the first row nor the last stands alone on a page.
	last := len(parts) - 1
	if last >= 3 && heightOf(slices.Concat(parts[0], parts[1], parts[last-1], parts[last])) <= highestRow {
		parts[last-1], parts[1] = slices.Concat(parts[last-1:]...), slices.Concat(parts[:2]...)
		parts = parts[1:last]
	}
	for i, part := range parts {
		if i > 0 && heightOf(part) > d.room() {
			d.NewPage()
			d.waiting = append(d.waiting, d.continued(t.Caption)...)
		} else if i > 0 {
			d.add(part...)
			continue
		}
		d.add(slices.Concat(head, part)...)
	}
}
