// Package setting describes every key of campaign.toml, once. Forms, checks of single values, labels and the
// manual's reference are all drawn from it. A protocol describes its own keys, in its package.
package setting

import (
	"fmt"
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Kind is what a key takes.
type Kind string

// The kinds of key. Each plural is a list.
const (
	Text Kind = "text"
	// Prose is text that may have several lines.
	Prose Kind = "prose"
	// Channel is the name of one, such as cylinder_bar.2.
	Channel  Kind = "channel"
	Number   Kind = "number"
	Whole    Kind = "whole"
	Flag     Kind = "flag"
	Date     Kind = "date"
	Texts    Kind = "texts"
	Channels Kind = "channels"
	Numbers  Kind = "numbers"
	Table    Kind = "table"
	Tables   Kind = "tables"
	// Named is a table of tables, each under the name of a channel.
	Named Kind = "named"
)

// Element is the kind of a list's values, and empty for any other kind.
func (k Kind) Element() Kind { return elements[k] }

var elements = map[Kind]Kind{Texts: Text, Channels: Channel, Numbers: Number}

// FileKind is what a file for the report holds.
type FileKind string

// The kinds of file.
const (
	Picture FileKind = "picture"
	Phrases FileKind = "phrases"
)

// Need says what follows if a key that applies is left out. The zero value is optional.
type Need string

const (
	// Needed makes the file invalid.
	Needed Need = "needed"
	// Wanted leaves a result, a recording or the report unfinished.
	Wanted Need = "wanted"
)

// Key is one setting, or a table of them.
type Key struct {
	Name  string        `json:"name"`
	Kind  Kind          `json:"kind"`
	Unit  string        `json:"unit"`
	Label words.Message `json:"label"`
	Help  words.Message `json:"help"`
	Need  Need          `json:"need"`
	// Default and Example are written as in the file, without quotes. A flag with no default may stay unstated.
	Default string `json:"default"`
	Example string `json:"example"`
	// Range includes its ends. It is wide: it catches a value in the wrong unit.
	Range   *[2]float64 `json:"range"`
	Choices []Choice    `json:"choices"`
	// Pair says that a list has just two values.
	Pair bool `json:"pair"`
	// Refers names the list, such as "load", to one of whose entries the value points.
	Refers string     `json:"refers"`
	When   *Condition `json:"when"`
	// File says that the value names a file in the campaign's folder, and of what kind.
	File FileKind `json:"file"`
	// Rare folds it away in a form, and Fixed keeps it out of one.
	Rare  bool `json:"rare"`
	Fixed bool `json:"fixed"`
	// Lenient says that only forms hold it to its range or choices: a file is refused only where the value is used.
	Lenient bool `json:"-"`
	// ZeroIsAbsent says that 0 is the same as leaving it out.
	ZeroIsAbsent bool `json:"-"`

	// Keys are those of a table, or of each entry. Two may share a name if they never apply together.
	Keys []Key `json:"keys"`
	// AnyOf names keys of which one is wanted.
	AnyOf []string `json:"any_of"`
	// Entry is the label of one entry, and Title the key whose value names it.
	Entry words.Message `json:"entry"`
	Title string        `json:"title"`
}

// Choice is a value that a key may have.
type Choice struct {
	Value string        `json:"value"`
	Label words.Message `json:"label"`
	// Unit is that of the quantity which the choice stands for, if any.
	Unit string `json:"unit"`
}

// Plain makes choices that read the same in every language.
func Plain[T string | int](values ...T) (choices []Choice) {
	for _, value := range values {
		text := fmt.Sprint(value)
		choices = append(choices, Choice{Value: text, Label: words.Verbatim(text)})
	}
	return choices
}

// Between makes a range.
func Between(least, most float64) *[2]float64 { return &[2]float64{least, most} }

// Campaign is the whole file. It is given what packages above this one know: the published requirements, the
// protocols, and their keys.
func Campaign(published, protocols []Choice, ofProtocols []Key) Key {
	return Key{
		Kind: Table, Need: Needed, Label: words.Say("Campaign"),
		Keys: slices.Concat(identity, []Key{
			vehicle, rigging, wheels, track, loads, series, requirements(published), limits,
			loggers(protocols, ofProtocols), instruments, conditions, uncertainty, particulars,
			equipment, photos, editions, translations, influx,
		}),
	}
}

// Child returns the first of a table's keys with a name.
func (k Key) Child(name string) (Key, bool) {
	i := slices.IndexFunc(k.Keys, func(child Key) bool { return child.Name == name })
	if i < 0 {
		return Key{}, false
	}
	return k.Keys[i], true
}

// At returns the key that a path leads to, or the zero key. The parts that choose an entry may be anything.
func (k Key) At(path ...string) Key {
	for i := 0; i < len(path); i++ {
		k, _ = k.Child(path[i])
		if k.Kind == Tables || k.Kind == Named {
			i++
		}
	}
	return k
}

// ChoiceLabel leaves a value that is none of the key's choices as it is written.
func (k Key) ChoiceLabel(value string) words.Message {
	for _, choice := range k.Choices {
		if choice.Value == value {
			return choice.Label
		}
	}
	return words.Verbatim(value)
}

// ChoiceValues are in the order described.
func (k Key) ChoiceValues() (values []string) {
	for _, choice := range k.Choices {
		values = append(values, choice.Value)
	}
	return values
}

// Admits says that a number is within the key's range. NaN is not.
func (k Key) Admits(number float64) bool { return number >= k.Range[0] && number <= k.Range[1] }
