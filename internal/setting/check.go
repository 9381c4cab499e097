package setting

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Fault is a value that is needed and absent, outside its range, or none of its choices.
type Fault struct {
	// Path is dotted, as in "load.0.mass_t".
	Path string
	Key  Key
	// Value is nil if it is absent.
	Value any
}

// Said tells the cause and the cure, to follow the key's name.
func (f Fault) Said() words.Message {
	var quoted []string
	for _, choice := range f.Key.Choices {
		quoted = append(quoted, strconv.Quote(choice.Value))
	}
	switch {
	case f.Value == nil:
		return words.Say("is missing; give it")
	case quoted != nil:
		return words.Say("is %q; expected one of %s", fmt.Sprint(f.Value), strings.Join(quoted, ", "))
	}
	return words.Say("is %v; expected %v to %v, such as %s", f.Value, f.Key.Range[0], f.Key.Range[1], f.Key.Example)
}

// Faults holds each key that applies to its description. Rules across keys are not its business, nor is a value of
// the wrong kind.
func (k Key) Faults(file Values) []Fault {
	c := checker{file: file}
	c.table(k, file, "")
	return c.faults
}

// Wants returns the path of each key that applies, is wanted and is absent, and of each table that lacks its AnyOf.
func (k Key) Wants(file Values) []string {
	c := checker{file: file}
	c.table(k, file, "")
	return c.wanted
}

type checker struct {
	file   Values
	faults []Fault
	wanted []string
}

func (c *checker) table(k Key, table Values, path string) {
	isGiven := func(name string) bool { return table[name] != nil && table[name] != false }
	if k.AnyOf != nil && !slices.ContainsFunc(k.AnyOf, isGiven) {
		c.wanted = append(c.wanted, path)
	}
	for _, child := range k.Keys {
		if child.When.Holds(table, c.file) {
			c.value(child, table[child.Name], Join(path, child.Name))
		}
	}
}

func (c *checker) value(k Key, value any, path string) {
	table, isTable := value.(Values)
	list, isList := value.([]any)
	switch {
	case k.Kind == Table && (isTable || !k.IsAllOrNothing()):
		c.table(k, table, path)
	case k.isAbsent(value):
		if k.Need == Needed {
			c.faults = append(c.faults, Fault{path, k, nil})
		}
		if k.Need == Wanted {
			c.wanted = append(c.wanted, path)
		}
	case k.Kind == Named:
		for _, name := range slices.Sorted(maps.Keys(table)) {
			entry, _ := table[name].(Values)
			c.table(k, entry, Join(path, name))
		}
	case k.Kind == Tables:
		for i, one := range list {
			entry, _ := one.(Values)
			c.table(k, entry, Join(path, strconv.Itoa(i)))
		}
	case isList:
		if i := slices.IndexFunc(list, k.refuses); i >= 0 {
			c.faults = append(c.faults, Fault{path, k, list[i]})
		}
	case k.refuses(value):
		c.faults = append(c.faults, Fault{path, k, value})
	}
}

// IsAllOrNothing says that a table may be left out, but needs some keys once it is there.
func (k Key) IsAllOrNothing() bool {
	return k.Need != Needed && slices.ContainsFunc(k.Keys, func(child Key) bool { return child.Need == Needed })
}

func (k Key) isAbsent(value any) bool {
	list, isList := value.([]any)
	number, isNumber := NumberOf(value)
	return value == nil || value == "" || isList && len(list) == 0 || k.ZeroIsAbsent && isNumber && number == 0
}

func (k Key) refuses(value any) bool {
	if k.Choices != nil {
		return !slices.ContainsFunc(k.Choices, func(choice Choice) bool { return choice.Value == fmt.Sprint(value) })
	}
	number, isNumber := NumberOf(value)
	return isNumber && k.Range != nil && (number < k.Range[0] || number > k.Range[1])
}

// NumberOf reads either of TOML's two kinds of number.
func NumberOf(value any) (number float64, isNumber bool) {
	if whole, isWhole := value.(int64); isWhole {
		return float64(whole), true
	}
	number, isNumber = value.(float64)
	return number, isNumber
}

// Join extends a dotted path, which may be empty.
func Join(path, name string) string { return strings.TrimPrefix(path+"."+name, ".") }
