package editing

import (
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// edit is a [campaign.Edit] in words.
type edit struct {
	Time    time.Time `json:"time"`
	Author  string    `json:"author"`
	Reason  string    `json:"reason"`
	Keys    []key     `json:"keys"`
	Moved   []move    `json:"moved"`
	Untried bool      `json:"untried"`
	// Weighty says that it moved a result, or may have, and so needs a reason. The others are routine.
	Weighty bool `json:"weighty"`
	// ThenByHand says that the file was changed by other means after it.
	ThenByHand bool `json:"then_by_hand"`
}

type key struct {
	Label words.Message `json:"label"`
	Of    string        `json:"of"`
	Unit  string        `json:"unit"`
	// Old and New are as on record, but that a choice has its label.
	Old any `json:"old"`
	New any `json:"new"`
}

type move struct {
	campaign.Moved
	// Label is the name, or that of a published requirement in words.
	Label words.Message `json:"label"`
}

// listEdits gives the latest first.
func listEdits(c api.Call, _ api.Nothing) (all []edit, err error) {
	data, err := Read(c.Campaign.Dir)
	if err != nil {
		return nil, err
	}
	record, err := campaign.Edits(c.Campaign.Dir)
	next := manifest.Sum(data)
	for _, made := range slices.Backward(record) {
		one := shown(made)
		one.ThenByHand, next = made.ToSHA256 != next, made.FromSHA256
		all = append(all, one)
	}
	return all, err
}

func shown(made campaign.Edit) edit {
	e := edit{Time: made.Time, Author: made.Author, Reason: made.Reason, Untried: made.Untried}
	e.Weighty = made.Untried || len(made.Moved) > 0
	for _, edited := range made.Keys {
		described := describedAt(edited.Path)
		e.Keys = append(e.Keys, key{
			Label: campaign.SettingLabel(strings.Join(edited.Path, ".")), Of: edited.Of, Unit: described.Unit,
			Old: worded(described, edited.Old), New: worded(described, edited.New),
		})
	}
	published := describedAt([]string{"requirements", "apply"})
	for _, moved := range made.Moved {
		label := words.Verbatim(moved.Name)
		if moved.Of == "requirement" {
			label = labelOf(published, moved.Name)
		}
		e.Moved = append(e.Moved, move{moved, label})
	}
	return e
}

// describedAt passes over the parts of a path that choose an entry.
func describedAt(path []string) setting.Key {
	described := campaign.SettingKeys()
	for i := 0; i < len(path); i++ {
		described, _ = described.Child(path[i])
		if described.Kind == setting.Tables || described.Kind == setting.Named {
			i++
		}
	}
	return described
}

func worded(described setting.Key, value any) any {
	switch v := value.(type) {
	case string:
		return labelOf(described, v)
	case []any:
		list := make([]any, len(v))
		for i, entry := range v {
			list[i] = worded(described, entry)
		}
		return list
	}
	return value
}

func labelOf(described setting.Key, value string) words.Message {
	for _, choice := range described.Choices {
		if choice.Value == value {
			return choice.Label
		}
	}
	return words.Verbatim(value)
}
