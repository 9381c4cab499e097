// Package calc puts the calculations that need no test behind one kind of form and one kind of answer, for the
// commands and the workbench alike. It reads what was typed, fills in what a campaign holds, and decides nothing.
package calc

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Form is what one calculation asks for.
type Form struct {
	// Name is that of its command.
	Name   string
	Title  words.Message
	Fields []Field

	// fill gives what a campaign holds, and solve the answer.
	fill  func(*job)
	solve func(*job) error
}

// Field is one value of a form. Key is its flag, with underscores.
type Field struct {
	Key   string
	Label words.Message
	Unit  string
	Kind  Kind
	// Choices are those of a Choice, but for a load and a series, whose choices are the campaign's.
	Choices []string
	Example string
	// Required says that there is no answer without it. Another field may be needed in some cases.
	Required bool
}

// Kind is what a field takes.
type Kind string

// The kinds of field.
const (
	// Number takes either decimal mark.
	Number Kind = "number"
	Count  Kind = "count"
	// Numbers are parted by commas, or else by semicolons or spaces, and may then have decimal commas.
	Numbers Kind = "numbers"
	Choice  Kind = "choice"
	// Switch takes yes or no, true or false.
	Switch Kind = "switch"
	// File is [Request.Table].
	File Kind = "file"
)

// Forms lists the calculations.
func Forms() []Form {
	return []Form{changeoverForm(), descentForm(), holdForm(), isolatedForm(), trainForm(), estimateForm()}
}

// Request is a form as it was filled in.
type Request struct {
	// Name is the form's.
	Name string
	// Values are as typed, by key. An empty one is not given.
	Values map[string]string
	// Table is the content of the train's table, as text or .xlsx, and TableName is what messages call it.
	Table     []byte
	TableName string
	// Campaign may be nil. It gives what it holds and Values lack.
	Campaign *analysis.Result
}

// Problem is a value that is wrong or missing. Said reads on from the name of the field with that Key.
// If Whole, it stands alone.
type Problem struct {
	Key   string
	Said  words.Message
	Whole bool
}

// Refusal is the error of [Run].
type Refusal []Problem

func (r Refusal) Error() string { return r.Message().String() }

// Message is the error for any language.
func (r Refusal) Message() words.Message {
	var all []words.Message
	for _, p := range r {
		if !p.Whole {
			p.Said = words.Say("%s %s", p.Key, p.Said)
		}
		all = append(all, p.Said)
	}
	return words.Join(all, "; ")
}

// Run answers a request. With a [Refusal], the answer has only the Inputs that are known, so that a form
// can show what the campaign holds.
func Run(r Request) (Answer, error) {
	var names []string
	for _, form := range Forms() {
		if form.Name == r.Name {
			return newJob(form, r).run()
		}
		names = append(names, form.Name)
	}
	err := input.Refuse("calc", "is %q; expected one of %s", r.Name, words.List(names, ", "))
	return Answer{}, Refusal{problemOf(err)}
}

func field(kind Kind, key string, label words.Message, unit, example string) Field {
	return Field{Key: key, Label: label, Unit: unit, Kind: kind, Example: example}
}

func choice(key string, label words.Message, choices ...string) Field {
	return Field{Key: key, Label: label, Kind: Choice, Choices: choices}
}

func (f Field) required() Field {
	f.Required = true
	return f
}

// The fields that several forms share.
var (
	loadField   = choice("load", words.Say("Load state"))
	seriesField = choice("series", words.Say("Series"))
	massField   = field(Number, "mass_t", words.Say("Mass"), "t", "90").required()
	axlesField  = field(Count, "axles", words.Say("Axles"), "", "4")
	lambdaField = field(Number, "lambda_pct", words.Say("Braked mass percentage λ"), "%", "100")
	rhoField    = field(Number, "rho", words.Say("Coefficient of rotating masses ρ"), "", "1.04")
	lengthField = field(Number, "length_m", words.Say("Length of the train"), "m", "600")
)

func categoryField(names []string) Field { return choice("category", words.Say("Category"), names...) }
