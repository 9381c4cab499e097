// Package entries takes what people enter for runs.
package entries

import (
	"strings"
	"sync"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// Routes read numbers and amend runs.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("number", api.Crew, func(c api.Call, typed Typed) (Number, error) {
			return Understand(c.Campaign, typed)
		}),
		api.Ask("amend", api.Crew, func(c api.Call, change Change) (api.Nothing, error) {
			return api.Nothing{}, Amend(c.Campaign, change, c.Author)
		}),
	}
}

// Change gives some runs a new value for each field, all or none.
type Change struct {
	// Runs are keys.
	Runs    []string          `json:"runs"`
	Changes map[string]string `json:"changes"`
	Reason  string            `json:"reason"`
	// First stands for a reason where the values replace none, and is refused where one does.
	First bool `json:"first,omitzero"`
}

var runFields = []string{
	campaign.FieldSeries, campaign.FieldTrigger, campaign.FieldStart, campaign.FieldDirection, campaign.FieldGradient,
	campaign.FieldWheelTemperature, campaign.FieldWind, campaign.FieldRail, campaign.FieldNote, campaign.FieldStanding,
	campaign.FieldTrust, campaign.FieldOverrule, campaign.FieldDistinctFrom,
	campaign.FieldMadeAfter, campaign.FieldMadeBefore,
}

// firstEntry is the reason for a value that replaces none.
var firstEntry = words.Say("entered in the console")

// amending keeps two entries that come at once from both passing for the first.
var amending sync.Mutex

// Amend puts a change on record.
func Amend(c *desk.Campaign, change Change, author string) error {
	isFirst := change.First && strings.TrimSpace(change.Reason) == ""
	if isFirst {
		change.Reason = firstEntry.String()
	}
	var amendments []campaign.Amendment
	var known int
	for _, field := range runFields {
		value, changed := change.Changes[field]
		if !changed {
			continue
		}
		known++
		if examples[field] != "" && strings.TrimSpace(value) != "" {
			n, err := readNumber(field, value)
			if err != nil {
				return api.At(field, words.Errorf("%s: %w", field, err))
			}
			value = n.Text
		}
		for _, run := range change.Runs {
			a := campaign.Amendment{Run: run, Field: field, New: value, Reason: change.Reason, Author: author}
			if change.Reason == firstEntry.String() {
				a.Said = firstEntry
			}
			amendments = append(amendments, a)
		}
	}
	if len(amendments) == 0 || known < len(change.Changes) {
		return words.Errorf("change one or more of %s, and nothing else", strings.Join(runFields, ", "))
	}
	amending.Lock()
	defer amending.Unlock()
	folder, err := c.Folder()
	if err == nil && isFirst {
		amendments, err = onlyFirst(c, amendments)
	}
	if err == nil && len(amendments) > 0 {
		_, err = folder.Amend(amendments...)
	}
	return err
}
