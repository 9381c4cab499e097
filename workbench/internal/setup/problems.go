package setup

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/strict"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
)

// add keeps the first problem of each field.
func (r *review) add(p problem) {
	if !slices.ContainsFunc(r.Problems, func(other problem) bool { return other.Path == p.Path }) {
		r.Problems = append(r.Problems, p)
	}
}

// addFaults holds every value to its description, so that all fields show their problems at once.
func (r *review) addFaults(values setting.Values, wasValid bool) {
	for _, fault := range campaign.SettingKeys().Faults(values) {
		k := fault.Key
		p := problem{Path: fault.Path, Absent: fault.Value == nil, Blocks: wasValid && !k.Lenient}
		switch {
		case p.Absent && k.Keys != nil:
			p.Message = words.Say("Add at least one.")
		case p.Absent:
			p.Message = words.Say("This is needed.")
		case k.Choices != nil:
			p.Message = words.Say("Choose one from the list.")
		default:
			most := words.Say("%s %s", plainly(k.Range[1]), k.Unit)
			if k.Unit == "" {
				most = plainly(k.Range[1])
			}
			p.Message = words.Say("Enter a value from %s to %s.", plainly(k.Range[0]), most)
		}
		r.add(p)
	}
	r.addLooseReferences(values, wasValid)
}

// plainly has no exponent, and the language's decimal mark.
func plainly(number float64) words.Message {
	if number == float64(int(number)) {
		return words.Verbatim(strconv.Itoa(int(number)))
	}
	return words.Say("%g", number)
}

func (r *review) addLooseReferences(values setting.Values, wasValid bool) {
	for _, list := range campaign.SettingKeys().Keys {
		for i, entry := range entriesOf(values, list.Name) {
			for _, k := range list.Keys {
				name, _ := entry[k.Name].(string)
				if k.Refers != "" && name != "" && indexOf(values, k.Refers, name) < 0 {
					path := strings.Join([]string{list.Name, strconv.Itoa(i), k.Name}, ".")
					r.add(problem{Path: path, Message: words.Say("Choose one from the list."), Blocks: wasValid})
				}
			}
		}
	}
}

func entriesOf(values setting.Values, list string) (entries []setting.Values) {
	all, _ := values[list].([]any)
	for _, one := range all {
		entry, _ := one.(setting.Values)
		entries = append(entries, entry)
	}
	return entries
}

func indexOf(values setting.Values, list, id string) int {
	return slices.IndexFunc(entriesOf(values, list), func(entry setting.Values) bool { return entry["id"] == id })
}

// addBrokenRule reads the file as it would be saved, for the rules that span keys.
func (r *review) addBrokenRule(data []byte, changes []tomledit.Change, wasValid bool) {
	edited, err := tomledit.Apply(data, changes...)
	if err == nil {
		_, err = campaign.ParseSettings(edited)
	}
	if atKey, found := errors.AsType[*strict.KeyError](err); found {
		r.add(problem{Path: atKey.Path, Message: withLabel(atKey.Cause), Blocks: wasValid})
	} else if err != nil {
		r.add(problem{Message: words.Of(err), Blocks: true})
	}
}

// withLabel puts the field's own label where a rule's message begins with its key.
// The call's glossary names any other key.
func withLabel(cause error) words.Message {
	rule, found := errors.AsType[*analysis.InputError](cause)
	if !found {
		return words.Of(cause)
	}
	label := campaign.SettingKeys().At(strings.Split(rule.Key, ".")...).Label
	return words.Join([]words.Message{words.Say("“%s”", label), rule.Said}, " ")
}
