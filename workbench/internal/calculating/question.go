package calculating

import (
	"encoding/base64"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign/calc"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// mostTableBytes is far above any train's, and fits into a request as base64.
const mostTableBytes = 500_000

// Question is a form as it stands.
type Question struct {
	Name string `json:"name"`
	// Values are as typed, by key.
	Values map[string]string `json:"values"`
	// Table is held in memory alone, and only for this call.
	Table *Table `json:"table"`
	// FromCampaign lets the call's campaign give what Values lack.
	FromCampaign bool `json:"from_campaign"`
}

// Table is a train's vehicles, from a file or as pasted.
type Table struct {
	Name   string `json:"name"`
	Base64 string `json:"base64"`
}

// Reply has an Answer or else Problems, and in either case the Inputs that are known.
type Reply struct {
	Answer   *Answer   `json:"answer"`
	Problems []Problem `json:"problems"`
	Inputs   []Input   `json:"inputs"`
	// Simulated says that the campaign or the table is.
	Simulated bool `json:"simulated"`
}

// Problem is a whole sentence. Its Key is empty if no one field is at fault.
type Problem struct {
	Key  string        `json:"key"`
	Said words.Message `json:"said"`
	// Missing says that the field is merely empty.
	Missing bool `json:"missing"`
}

// Input is a value as it was understood. Source is empty for one that was typed.
type Input struct {
	Key    string        `json:"key"`
	Label  words.Message `json:"label"`
	Shown  words.Message `json:"shown"`
	Source words.Message `json:"source"`
}

func answer(c api.Call, q Question) (reply Reply, err error) {
	forms := allForms()
	i := slices.IndexFunc(forms, func(f calc.Form) bool { return f.Name == q.Name })
	if i < 0 {
		return reply, words.Errorf("there is no calculation %q; choose one from the list", q.Name)
	}
	request, err := q.request(forms[i])
	if err != nil {
		return Reply{Problems: []Problem{{Key: "table", Said: words.Of(err)}}}, nil
	}
	if q.FromCampaign && c.Campaign != nil {
		e, err := c.Campaign.Evaluation()
		if err != nil {
			return reply, words.Errorf("the campaign cannot give its values; mend it, or calculate without it: %w", err)
		}
		request.Campaign = &e.Result
	}
	a, err := forms[i].Run(request)
	reply.Simulated = a.Simulated
	for _, in := range a.Inputs {
		reply.Inputs = append(reply.Inputs, Input{in.Key, in.Label, in.Shown, in.Source})
	}
	refusal, isRefused := errors.AsType[calc.Refusal](err)
	if !isRefused {
		reply.Answer = answerOf(a)
		return reply, err
	}
	for _, p := range refusal {
		reply.Problems = append(reply.Problems, q.problem(c.Lang, forms[i], p, a.Inputs))
	}
	return reply, nil
}

func (q Question) request(form calc.Form) (r calc.Request, err error) {
	r = calc.Request{Name: form.Name, Values: maps.Clone(q.Values)}
	for _, f := range form.Fields {
		// A closing semicolon makes each comma a decimal mark, as it is in every other field of the page.
		if f.Kind == calc.Numbers && !q.lacks(f) {
			r.Values[f.Key] = strings.TrimSpace(r.Values[f.Key]) + ";"
		}
	}
	if q.Table == nil {
		return r, nil
	}
	r.TableName = q.Table.Name
	r.Table, err = base64.StdEncoding.DecodeString(q.Table.Base64)
	switch {
	case err != nil:
		return r, words.Errorf("the request cannot be read: %w", err)
	case len(r.Table) > mostTableBytes:
		return r, words.Errorf("%s is larger than %d kB; keep only the train's vehicles in it",
			r.TableName, mostTableBytes/1000)
	}
	return r, nil
}

func (q Question) lacks(f calc.Field) bool {
	if f.Kind == calc.File {
		return q.Table == nil
	}
	return strings.TrimSpace(q.Values[f.Key]) == ""
}
