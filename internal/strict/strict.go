// Package strict reads TOML that people write. A key that is not known is an error, since a
// misspelt one would leave a default in force unnoticed.
package strict

import (
	"errors"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/slipbrake/slipbrake/internal/text"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Document is a parsed file that can name the line of each key.
type Document struct {
	name   string
	data   []byte
	values map[string]any
	// lines is by path, with the index of a repeated table, as in "load.0.mass_t".
	lines map[string]int
	root  reflect.Type
	// widened holds the further keys of a struct, and further their values by the path of each table.
	widened map[reflect.Type]map[string]reflect.Type
	further map[string]map[string]any
}

// Parse checks the syntax of a file, in any usual encoding.
func Parse(name string, data []byte) (*Document, error) {
	data, _, err := text.Decode(data)
	if err != nil {
		return nil, words.Errorf("%s: %w; save it as plain text", name, err)
	}
	plain := strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(string(data))
	d := &Document{name: name, data: []byte(plain), lines: map[string]int{}}
	d.widened, d.further = map[reflect.Type]map[string]reflect.Type{}, map[string]map[string]any{}
	if err := toml.Unmarshal(d.data, &d.values); err != nil {
		return nil, d.explain(err)
	}
	d.index()
	return d, nil
}

// Value returns that of a top-level key, or nil.
func (d *Document) Value(key string) any { return d.values[key] }

// Values returns the whole file.
func (d *Document) Values() map[string]any { return d.values }

// Widen lets a table that fills a struct of the first one's type also have the keys of the others.
// Decode checks those keys, and keeps them for [Document.Further].
func (d *Document) Widen(table any, others ...any) {
	fields := map[string]reflect.Type{}
	for _, other := range others {
		maps.Copy(fields, fieldsOf(reflect.TypeOf(other)))
	}
	d.widened[reflect.TypeOf(table)] = fields
}

// Further returns the keys of a table, such as "logger.0", that its struct has no field for, or nil.
func (d *Document) Further(path string) map[string]any { return d.further[path] }

// Keys lists those of a struct.
func Keys(table any) []string { return sortedKeys(fieldsOf(reflect.TypeOf(table))) }

// Decode fills a struct.
func (d *Document) Decode(into any) error {
	d.root = reflect.TypeOf(into).Elem()
	if err := d.checkTable(d.root, d.values, ""); err != nil {
		return err
	}
	if err := toml.Unmarshal(d.data, into); err != nil {
		return d.explain(err)
	}
	return nil
}

// KeyError is a fault of one key, or of a table.
type KeyError struct {
	// Path is dotted, and Cause leaves out the file and the line.
	Path  string
	Cause error
	whole error
}

func (e *KeyError) Error() string { return e.whole.Error() }

func (e *KeyError) Unwrap() error { return e.Cause }

// Message is the error for any language.
func (e *KeyError) Message() words.Message { return words.Of(e.whole) }

// Errorf returns a [*KeyError] that begins with the line of a key, or else that of its table.
func (d *Document) Errorf(path, format string, args ...any) error {
	cause := words.Errorf(format, args...)
	for at := path; at != ""; at = at[:max(0, strings.LastIndex(at, "."))] {
		if line, found := d.lines[at]; found {
			return &KeyError{path, cause, words.Errorf("%s line %d: %w", d.name, line, cause)}
		}
	}
	return &KeyError{path, cause, words.Errorf("%s: %w", d.name, cause)}
}

// slips are the usual ways of mistyping a line, with their cures.
var slips = []struct {
	line *regexp.Regexp
	cure words.Message
}{
	{regexp.MustCompile(`^[^#]*[“”„‘’«»]`), words.Say(`use straight quotes, as in name = "Sgns"`)},
	{regexp.MustCompile(`^[^#"]*[\x{a0}\x{202f}]`), words.Say("it holds a no-break space; use a plain one")},
	{regexp.MustCompile(`=\s*[−–]`), words.Say("use the keyboard's minus sign")},
	{regexp.MustCompile(`=\s*[-+]?\d+,\d`), words.Say("write a number with a decimal point, as in 1.04")},
	{
		regexp.MustCompile(`=\s*"[^"]*\\`),
		words.Say(`put text with a backslash in single quotes, as in 'C:\data\track.csv'`),
	},
	{
		regexp.MustCompile(`=\s*[-+]?[\d.]+\s*[^\s\d.#]`),
		words.Say("write the number alone: " +
			"its unit is in the key's name"),
	},
	{
		regexp.MustCompile(`=\s*[\pL/]`),
		words.Say(`put text in quotes, as in brake = "K"; true and false are in lower case`),
	},
}

func (d *Document) explain(err error) error {
	decodeErr, placed := errors.AsType[*toml.DecodeError](err)
	if !placed {
		return words.Errorf("%s: %w", d.name, err)
	}
	number, _ := decodeErr.Position()
	lines := strings.Split(string(d.data), "\n")
	line := strings.TrimSpace(lines[min(max(number, 1), len(lines))-1])
	cause := strings.TrimPrefix(decodeErr.Error(), "toml: ")
	problem := words.Say("%s; expected key = value, [table] or [[table]], with each key once", cause)
	for _, slip := range slips {
		if slip.line.MatchString(line) && !strings.Contains(cause, "already") {
			problem = slip.cure
			break
		}
	}
	return words.Errorf("%s line %d: cannot read `%.60s`: %s", d.name, number, line, problem)
}

func (d *Document) index() {
	var parser unstable.Parser
	parser.Reset(d.data)
	counts, table := map[string]int{}, ""
	for parser.NextExpression() {
		node, path := parser.Expression(), ""
		if node.Kind == unstable.KeyValue {
			path = table
		}
		for keys := node.Key(); keys.Next(); {
			line := parser.Shape(keys.Node().Raw).Start.Line
			path = join(path, string(keys.Node().Data))
			if _, known := d.lines[path]; !known {
				d.lines[path] = line
			}
			if node.Kind == unstable.ArrayTable && keys.IsLast() {
				d.lines[join(path, strconv.Itoa(counts[path]))] = line
				counts[path]++
			}
			if counts[path] > 0 {
				path = join(path, strconv.Itoa(counts[path]-1))
			}
		}
		if node.Kind != unstable.KeyValue {
			table = path
		}
	}
}

func join(path, key string) string { return strings.TrimPrefix(path+"."+key, ".") }

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
