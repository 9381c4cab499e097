package tomledit

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"
)

// dormantHeading is one that is commented out, as in the template.
var dormantHeading = regexp.MustCompile(`^#\s*(\[\[?[\w.-]+\]\]?)\s*(#.*)?$`)

func (d *document) setValue(e *entry, value any) {
	text := d.format(value)
	old := d.text[e.valueStart:e.end]
	if literal, fits := d.literal(value); fits && strings.HasPrefix(old, "'") {
		text = literal
	}
	d.spliceAligned(e.valueStart, e.end, text, e.end)
}

// spliceAligned keeps a comment that follows `tail` in its column, if blanks have put it there.
func (d *document) spliceAligned(from, to int, text string, tail int) {
	rest := d.rest(tail)
	gap := len(rest) - len(strings.TrimLeft(rest, " "))
	if gap < 2 || !strings.HasPrefix(rest[gap:], "#") || strings.Contains(d.text[from:tail]+text, "\n") {
		d.splice(from, to, text)
		return
	}
	growth := utf8.RuneCountInString(text) - utf8.RuneCountInString(d.text[from:to])
	d.splice(from, tail+gap, text+d.text[to:tail]+strings.Repeat(" ", max(2, gap-growth)))
}

// insert adds a key or a list's entry that is not there, in the manner of its neighbours.
func (d *document) insert(path []string, value any) {
	known := len(path) - 1
	for known > 0 && At(d.values, path[:known]) == nil {
		known--
	}
	parent := path[:known]
	path, value = path[:known+1], nested(path[known+1:], value)
	holder := d.last(func(e *entry) bool { return !e.isHeading() && hasPrefix(parent, e.path) })
	heading := d.last(func(e *entry) bool { return e.isHeading() && slices.Equal(e.path, parent) })
	dotted := d.last(func(e *entry) bool { return !e.isHeading() && under(parent)(e) && e.parent.depth() < known })
	switch {
	case holder != nil:
		d.insertInline(holder, path, value)
	case !isTable(At(d.values, parent)):
		d.addTable(path, value, true)
	case known == 0 && isTableList(value):
		for _, table := range value.([]any) {
			d.addTable(below(path, nextIndex(At(d.values, path))), table, true)
		}
	case known == 0 && isTable(value):
		d.addTable(path, value, false)
	case known == 0 || heading != nil:
		d.addLine(heading, d.last(childOf(heading)), path, value)
	case dotted != nil:
		d.addLine(dotted.parent, dotted, path, value)
	case isTable(value):
		d.addTable(path, value, false)
	default:
		d.addTable(parent, Table{path[known]: value}, false)
	}
}

func (d *document) insertInline(holder *entry, path []string, value any) {
	text, padding := d.format(value), ""
	if holder.kind == unstable.InlineTable {
		text, padding = d.pair(path[holder.depth():], value), " "
	}
	last := d.last(childOf(holder))
	switch {
	case last == nil:
		d.splice(holder.valueStart+1, holder.valueStart+1, padding+text+padding)
	case d.beginsLine(last) && d.nextLine(last.end) < holder.end:
		next, comma := d.nextLine(last.end), ","
		if d.commaAfter(last) >= 0 {
			text, comma = text+",", ""
		}
		if d.commaAfter(last) >= next {
			d.splice(last.end, last.end, ", "+strings.TrimSuffix(text, ","))
			return
		}
		d.splice(last.end, next, comma+d.text[last.end:next]+d.indent(last)+text+"\n")
	default:
		d.splice(last.end, last.end, ", "+text)
	}
}

// addLine writes a key below a heading, after a neighbour. Either may be nil.
func (d *document) addLine(heading, neighbour *entry, path []string, value any) {
	keys := path[heading.depth():]
	if d.wakeKey(heading, keys, value) {
		return
	}
	place, indent := 0, ""
	if neighbour != nil {
		place, indent = d.nextLine(neighbour.end), d.indent(neighbour)
	} else if heading != nil {
		place, indent = d.nextLine(heading.end), d.indent(heading)
	}
	d.splice(place, place, indent+d.pair(keys, value)+"\n")
}

// wakeKey takes the line on which a key is commented out, with its explanation.
func (d *document) wakeKey(heading *entry, keys []string, value any) bool {
	start := 0
	if heading != nil {
		start = d.nextLine(heading.end)
	}
	keys, value = spread(keys, value)
	for ; start < len(d.text); start = d.nextLine(start) {
		line := d.rest(start)
		inside := d.last(func(e *entry) bool { return e.start <= start && start < e.end })
		if inside != nil && inside.isHeading() || inside == nil && dormantHeading.MatchString(strings.TrimSpace(line)) {
			return false
		}
		comment, isComment := strings.CutPrefix(strings.TrimLeft(line, " \t"), "#")
		if inside != nil || !isComment {
			continue
		}
		var woken document
		woken.load(strings.TrimLeft(comment, " \t") + "\n")
		if len(woken.values) == 0 || woken.entries[0].isHeading() || !slices.Equal(woken.entries[0].path, keys) {
			continue
		}
		e, end := woken.entries[0], start+len(line)
		pair := woken.text[:e.valueStart] + d.format(value)
		tail := end - len(woken.rest(e.end))
		d.spliceAligned(start+strings.IndexByte(line, '#'), tail, pair, tail)
		return true
	}
	return false
}

// addTable writes a heading after those of its kin, or else at the end, and fills it.
func (d *document) addTable(path []string, value any, inList bool) {
	var keys []string
	for i, key := range path {
		if isTable(At(d.values, path[:i])) {
			keys = append(keys, key)
		}
	}
	heading := "[" + d.key(keys) + "]"
	if inList {
		heading = "[" + heading + "]"
	}
	kin := d.last(under(path[:len(path)-1]))
	switch {
	case len(path) > 1 && kin != nil:
		d.addParagraph(d.blockEnd(kin.end), heading)
	case !d.wakeHeading(heading):
		d.addParagraph(len(d.text), heading)
	}
	table, _ := value.(Table)
	for _, key := range keysOf(table) {
		d.set(below(path, key), table[key])
	}
}

func (d *document) addParagraph(place int, heading string) {
	if before := d.text[:place]; strings.TrimSpace(before) != "" && !strings.HasSuffix(before, "\n\n") {
		heading = "\n" + heading
	}
	if place < len(d.text) && strings.TrimSpace(d.rest(place)) != "" {
		heading += "\n"
	}
	d.splice(place, place, heading+"\n")
}

// wakeHeading takes a heading that is commented out, unless keys of another table follow it.
func (d *document) wakeHeading(heading string) bool {
	for start := 0; start < len(d.text); start = d.nextLine(start) {
		line := d.rest(start)
		match := dormantHeading.FindStringSubmatch(strings.TrimSpace(line))
		next := slices.IndexFunc(d.entries, func(e *entry) bool { return e.end > start })
		if match == nil || match[1] != heading || next >= 0 && !d.entries[next].isHeading() {
			continue
		}
		to := start + strings.IndexByte(line, '[')
		d.spliceAligned(start+strings.IndexByte(line, '#'), to, "", to+len(heading))
		return true
	}
	return false
}
