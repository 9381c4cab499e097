package tomledit

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// document is a text whose every line ends in a line feed, with the place of all that it holds.
type document struct {
	style
	text    string
	values  Table
	entries []*entry
}

// entry is a heading, a key with its value, or an element of a list.
type entry struct {
	path []string
	// kind is that of the heading, or of the value.
	kind unstable.Kind
	// Its bytes go from start to end, and those of its value from valueStart.
	start, valueStart, end int
	// parent is the heading, inline table or list that it stands in, or nil at the top of the file.
	parent *entry
}

func (e *entry) isHeading() bool { return e.kind == unstable.Table || e.kind == unstable.ArrayTable }

func (e *entry) isInline() bool { return e.parent != nil && !e.parent.isHeading() }

// depth is the length of the path, which is 0 for the top of the file.
func (e *entry) depth() int {
	if e == nil {
		return 0
	}
	return len(e.path)
}

func at(path []string) func(*entry) bool {
	return func(e *entry) bool { return slices.Equal(e.path, path) }
}

func under(path []string) func(*entry) bool {
	return func(e *entry) bool { return hasPrefix(e.path, path) }
}

func childOf(parent *entry) func(*entry) bool {
	return func(e *entry) bool { return e.parent == parent && !e.isHeading() }
}

func (d *document) last(fits func(*entry) bool) *entry {
	for _, e := range slices.Backward(d.entries) {
		if fits(e) {
			return e
		}
	}
	return nil
}

func (d *document) splice(from, to int, text string) { d.load(d.text[:from] + text + d.text[to:]) }

// load ignores errors: a text that an edit has spoilt fails the proof in [Apply].
func (d *document) load(text string) {
	d.text, d.values, d.entries = text, Table{}, nil
	_ = toml.Unmarshal([]byte(text), &d.values)
	var parser unstable.Parser
	parser.Reset([]byte(text))
	var heading *entry
	counts := map[string]int{}
	for parser.NextExpression() {
		if node := parser.Expression(); node.Kind == unstable.KeyValue {
			d.addPair(node, heading)
		} else {
			heading = d.addHeading(node, counts)
		}
	}
}

func endOf(raw unstable.Range) int { return int(raw.Offset + raw.Length) }

// addHeading counts the tables of each list, since a heading refers to the latest.
func (d *document) addHeading(node *unstable.Node, counts map[string]int) *entry {
	e := &entry{kind: node.Kind}
	for keys := node.Key(); keys.Next(); {
		e.path = append(e.path, string(keys.Node().Data))
		list := strings.Join(e.path, "\x00")
		if node.Kind == unstable.ArrayTable && keys.IsLast() {
			counts[list]++
		}
		if counts[list] > 0 {
			e.path = append(e.path, strconv.Itoa(counts[list]-1))
		}
		e.end = endOf(keys.Node().Raw)
	}
	e.start = d.lineStart(e.end)
	e.end += len(closing.FindString(d.text[e.end:]))
	d.entries = append(d.entries, e)
	return e
}

var (
	closing = regexp.MustCompile(`^[ \t]*\]+`)
	// filler is all that may stand between two tokens.
	filler = regexp.MustCompile(`^([\s,=]|#.*)*`)
)

func (d *document) skip(from int) int { return from + len(filler.FindString(d.text[from:])) }

func (d *document) addPair(node *unstable.Node, parent *entry) (end int) {
	e := &entry{start: int(node.Raw.Offset), parent: parent}
	if parent != nil {
		e.path = parent.path
	}
	for keys := node.Key(); keys.Next(); {
		e.path, end = below(e.path, string(keys.Node().Data)), endOf(keys.Node().Raw)
	}
	return d.addValue(node.Value(), e, d.skip(end))
}

// addValue finds the brackets itself, since the parser gives no place for them.
func (d *document) addValue(node *unstable.Node, e *entry, start int) (end int) {
	e.kind, e.valueStart, e.end = node.Kind, start, endOf(node.Raw)
	d.entries = append(d.entries, e)
	if node.Kind != unstable.Array && node.Kind != unstable.InlineTable {
		return e.end
	}
	end = start + 1
	for i, children := 0, node.Children(); children.Next(); i++ {
		if node.Kind == unstable.InlineTable {
			end = d.addPair(children.Node(), e)
			continue
		}
		element := &entry{path: below(e.path, strconv.Itoa(i)), start: d.skip(end), parent: e}
		end = d.addValue(children.Node(), element, element.start)
	}
	e.end = d.skip(end) + 1
	return e.end
}

func (d *document) lineStart(offset int) int { return strings.LastIndexByte(d.text[:offset], '\n') + 1 }

func (d *document) nextLine(offset int) int {
	return offset + strings.IndexByte(d.text[offset:], '\n') + 1
}

// rest is what follows an offset on its line.
func (d *document) rest(offset int) string { return d.text[offset : d.nextLine(offset)-1] }

func (d *document) indent(e *entry) string {
	line := d.rest(d.lineStart(e.start))
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// beginsLine says that only blanks stand before an entry.
func (d *document) beginsLine(e *entry) bool { return e.start <= d.lineStart(e.start)+len(d.indent(e)) }

// blockEnd is the end of the line at an offset, and of the comments that hang on it.
// Those that lead straight to another table are that one's.
func (d *document) blockEnd(offset int) int {
	first := d.nextLine(offset)
	for end := first; end < len(d.text); end = d.nextLine(end) {
		switch line := strings.TrimSpace(d.rest(end)); {
		case line == "" || dormantHeading.MatchString(line):
			return end
		case line[0] != '#':
			return first
		}
	}
	return len(d.text)
}
