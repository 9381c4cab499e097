// Package calculating serves the view Calculate. It carries the forms and answers of package calc, and decides nothing.
package calculating

import (
	"slices"

	"github.com/slipbrake/slipbrake/campaign/calc"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Routes are the view's calls.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("calc/forms", api.OwnerAnywhere, listForms),
		api.Ask("calc/answer", api.OwnerAnywhere, answer),
	}
}

// Forms are all the calculations.
type Forms struct {
	Forms          []Form `json:"forms"`
	MostTableBytes int    `json:"most_table_bytes"`
}

// Form is a [calc.Form].
type Form struct {
	Name   string        `json:"name"`
	Title  words.Message `json:"title"`
	Fields []Field       `json:"fields"`
}

// Field is a [calc.Field].
type Field struct {
	Key      string        `json:"key"`
	Label    words.Message `json:"label"`
	Unit     string        `json:"unit"`
	Kind     calc.Kind     `json:"kind"`
	Choices  []string      `json:"choices"`
	Required bool          `json:"required"`
}

func allForms() []calc.Form { return slices.Concat(calc.AnnexForms(), calc.Forms()) }

func listForms(api.Call, api.Nothing) (Forms, error) {
	all := Forms{MostTableBytes: mostTableBytes}
	for _, form := range allForms() {
		listed := Form{Name: form.Name, Title: form.Title}
		for _, f := range form.Fields {
			listed.Fields = append(listed.Fields, Field{f.Key, f.Label, f.Unit, f.Kind, f.Choices, f.Required})
		}
		all.Forms = append(all.Forms, listed)
	}
	return all, nil
}
