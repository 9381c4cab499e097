package editing

import (
	"bytes"
	"errors"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// change is a [tomledit.Change] as the page sends it.
type change struct {
	Path  []string `json:"path"`
	Value any      `json:"value"`
}

type saving struct {
	Changes []change `json:"changes"`
	// Version is that of the settings which the changes were made on. Without it, they are made on those that stand.
	Version string `json:"version"`
	Reason  string `json:"reason"`
}

type outcome struct {
	// Saved is false if something would move, and no reason was given.
	Saved bool `json:"saved"`
	// Settings are those that now stand.
	Settings settings             `json:"settings"`
	Keys     []campaign.EditedKey `json:"keys"`
	Moved    []campaign.Moved     `json:"moved"`
}

func save(c api.Call, request saving) (outcome, error) {
	from, err := read(c)
	if err != nil {
		return outcome{}, err
	}
	if request.Version != "" && request.Version != versionOf(from) {
		return outcome{}, api.Conflict(campaign.ErrSettingsChanged)
	}
	to, err := apply(from, request.Changes)
	if err != nil || bytes.Equal(from, to) {
		return outcome{Saved: true, Settings: settingsOf(from)}, err
	}
	if err := check(from, to); err != nil {
		return outcome{}, err
	}
	edit := campaign.Edit{Author: c.Author, Reason: strings.TrimSpace(request.Reason), Keys: editedKeys(from, to)}
	edit.Moved, err = try(c, to)
	if err != nil {
		return outcome{}, err
	}
	if len(edit.Moved) > 0 && edit.Reason == "" {
		return outcome{Settings: settingsOf(from), Keys: edit.Keys, Moved: edit.Moved}, nil
	}
	err = campaign.SaveSettings(c.Campaign.Dir, from, to, edit)
	if errors.Is(err, campaign.ErrSettingsChanged) {
		err = api.Conflict(err)
	}
	return outcome{Saved: true, Settings: settingsOf(to), Keys: edit.Keys, Moved: edit.Moved}, err
}

func apply(data []byte, changes []change) ([]byte, error) {
	if _, err := tomledit.Values(data); err != nil {
		_, err = campaign.ParseSettings(data)
		return nil, words.Errorf("the settings cannot be saved until their file is mended in a text editor: %w", err)
	}
	var all []tomledit.Change
	for _, c := range changes {
		value, err := fromPage(c.Value)
		if err != nil {
			return nil, api.At(strings.Join(c.Path, "."), err)
		}
		all = append(all, tomledit.Change{Path: c.Path, Value: value})
	}
	return tomledit.Apply(data, all...)
}

// try returns what new settings would move. A campaign that has no result at present has nothing to move.
func try(c api.Call, data []byte) ([]campaign.Moved, error) {
	before, err := c.Campaign.Evaluation()
	if err != nil {
		return nil, nil
	}
	folder, err := c.Campaign.Folder()
	if err != nil {
		return nil, err
	}
	tried, err := campaign.ParseSettings(data)
	if err != nil {
		return nil, err
	}
	after, err := folder.Try(tried)
	if err != nil {
		return nil, words.Errorf("with this change the campaign would have no result: %w", err)
	}
	return moved(before, after), nil
}
