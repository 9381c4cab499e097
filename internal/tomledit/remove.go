package tomledit

import (
	"regexp"
	"strings"
)

// remove erases a path, and then each table or list that this has left empty.
func (d *document) remove(path []string) {
	if At(d.values, path) == nil {
		return
	}
	wasListed := make([]bool, len(path))
	for i := range path {
		wasListed[i] = !isTable(At(d.values, path[:i]))
	}
	d.erase(path)
	for n := len(path) - 1; n > 0 && !wasListed[n-1]; n-- {
		if !isEmpty(At(d.values, path[:n])) {
			continue
		}
		if e := d.last(at(path[:n])); e != nil && e.isHeading() {
			d.retire(e)
		} else {
			d.erase(path[:n])
		}
	}
}

// erase takes out all that a path holds, wherever in the file that is written.
func (d *document) erase(path []string) {
	var doomed []int
	for i, e := range d.entries {
		if under(path)(e) && (e.parent == nil || !under(path)(e.parent)) {
			doomed = append(doomed, i)
		}
	}
	// From the end, so that the entries before keep their numbers.
	for len(doomed) > 0 && doomed[len(doomed)-1] < len(d.entries) {
		switch e := d.entries[doomed[len(doomed)-1]]; {
		case e.isHeading():
			d.eraseTable(e)
		case e.isInline():
			d.eraseInline(e)
		default:
			d.retire(e)
		}
		doomed = doomed[:len(doomed)-1]
	}
}

// retire takes a line out of force. One that has a comment stays, commented out, as in the template.
func (d *document) retire(e *entry) {
	start := d.lineStart(e.start)
	explained := strings.Contains(d.rest(e.end), "#") || e.isHeading() && d.blockEnd(e.end) > d.nextLine(e.end)
	switch {
	case explained && !strings.Contains(d.text[e.start:e.end], "\n"):
		start += len(d.indent(e))
		d.spliceAligned(start, start, "# ", e.end)
	case explained:
		d.splice(e.start, e.end+strings.IndexByte(d.rest(e.end), '#'), "")
	case e.isHeading():
		d.eraseTable(e)
	default:
		d.splice(start, d.nextLine(e.end), "")
	}
}

// eraseTable takes the comments inside it along, which would otherwise seem to speak of the table before.
func (d *document) eraseTable(heading *entry) {
	from, to := heading.start, d.blockEnd(heading.end)
	if last := d.last(childOf(heading)); last != nil {
		to = d.blockEnd(last.end)
	}
	if strings.HasSuffix(d.text[:from], "\n\n") && (to == len(d.text) || d.text[to] == '\n') {
		from--
	}
	d.splice(from, to, "")
}

var upToComma = regexp.MustCompile(`^(\s|#.*\n)*,`)

// commaAfter returns the offset of the one that follows an entry, or -1.
func (d *document) commaAfter(e *entry) int {
	if found := upToComma.FindString(d.text[e.end:]); found != "" {
		return e.end + len(found) - 1
	}
	return -1
}

func (d *document) eraseInline(e *entry) {
	before, after := d.text[:e.start], d.text[e.end:]
	previous := d.last(func(other *entry) bool { return other.parent == e.parent && other.end <= e.start })
	if comma := d.commaAfter(e); comma >= 0 {
		after = strings.TrimLeft(d.text[e.end:comma]+d.text[comma+1:], " \t")
	} else if previous != nil {
		comma = d.commaAfter(previous)
		before = before[:comma] + before[comma+1:]
		if !d.beginsLine(e) {
			before = strings.TrimRight(before, " \t")
		}
	}
	if d.beginsLine(e) && strings.HasPrefix(after, "\n") {
		before, after = strings.TrimRight(before, " \t"), after[1:]
	}
	d.load(before + after)
}
