package editing

import (
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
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
	Old   words.Message `json:"old"`
	New   words.Message `json:"new"`
}

type move struct {
	campaign.Moved
	// Owner and Figure name it in words.
	Owner  words.Message `json:"owner"`
	Figure words.Message `json:"figure"`
	// Before and After are Old and New in words.
	Before words.Message `json:"before"`
	After  words.Message `json:"after"`
	// Unit is empty for what is no number.
	Unit     string `json:"unit"`
	Decimals int    `json:"decimals"`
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
		// Such a reason is shown with its change.
		if made.Afterwards {
			continue
		}
		one := shown(made)
		one.ThenByHand, next = made.ToSHA256 != next, made.FromSHA256
		all = append(all, one)
	}
	return all, err
}

func shown(made campaign.Edit) edit {
	e := edit{Time: made.Time, Author: made.Author, Reason: made.Reason, Untried: made.Untried}
	e.Weighty = made.NeedsReason()
	for _, k := range made.Keys {
		e.Keys = append(e.Keys, key{k.Setting(), k.Value(k.Old), k.Value(k.New)})
	}
	e.Moved = moves(made.Moved)
	return e
}

func moves(moved []campaign.Moved) (all []move) {
	for _, m := range moved {
		all = append(all, move{
			Moved: m, Owner: m.Owner(), Figure: m.Figure(), Unit: m.Unit(), Decimals: m.Decimals(),
			Before: m.Outcome(m.Old), After: m.Outcome(m.New),
		})
	}
	return all
}
