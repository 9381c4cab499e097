package editing

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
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
	// Saved is false if the change needs a reason, and none was given.
	Saved bool `json:"saved"`
	// Settings are those that now stand.
	Settings Settings `json:"settings"`
	Edit     edit     `json:"edit"`
	// AtNextStart says that loggers have changed under a recording, which goes on with those that it began with.
	AtNextStart bool `json:"at_next_start"`
}

func save(c api.Call, request saving) (outcome, error) {
	dir := c.Campaign.Dir
	from, err := Read(dir)
	if err != nil {
		return outcome{}, err
	}
	if request.Version != "" && request.Version != versionOf(from) {
		return outcome{}, api.Conflict(campaign.ErrSettingsChanged)
	}
	to, err := apply(from, request.Changes)
	if err != nil || bytes.Equal(from, to) {
		return outcome{Saved: true, Settings: Describe(dir, from)}, err
	}
	made := campaign.Edit{Author: c.Author, Reason: strings.TrimSpace(request.Reason), Keys: editedKeys(from, to)}
	if err := check(dir, from, to, made.Keys); err != nil {
		return outcome{}, err
	}
	if err := try(c.Campaign, to, &made); err != nil {
		return outcome{}, err
	}
	recording, _ := c.Desk.Recording()
	concernsLogger := func(key campaign.EditedKey) bool { return key.Path[0] == "logger" }
	reply := outcome{
		Edit:        shown(made),
		AtNextStart: recording == c.Campaign.Name && slices.ContainsFunc(made.Keys, concernsLogger),
	}
	if reply.Edit.Weighty && made.Reason == "" {
		reply.Settings = Describe(dir, from)
		return reply, nil
	}
	err = campaign.SaveSettings(dir, from, to, made)
	if errors.Is(err, campaign.ErrSettingsChanged) {
		err = api.Conflict(err)
	}
	reply.Saved, reply.Settings = true, Describe(dir, to)
	return reply, err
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

// try notes in an edit what its settings would move. A run that comes in meanwhile must not be put down to them.
func try(c *desk.Campaign, data []byte, made *campaign.Edit) error {
	const attempts = 3
	for range attempts {
		revision := c.Revision()
		if err := tryOnce(c, data, made); err != nil || len(made.Moved) == 0 || c.Revision() == revision {
			return err
		}
	}
	return words.Errorf("the campaign kept changing while this was being tried, so nothing was saved; save again")
}

func tryOnce(c *desk.Campaign, data []byte, made *campaign.Edit) error {
	before, failure := c.Evaluation()
	if failure != nil {
		made.Untried = RunsIn(c.Dir).Any()
		return nil //nolint:nilerr // the change may be what mends it
	}
	folder, err := c.Folder()
	if err != nil {
		return err
	}
	tried, err := campaign.ParseSettings(data)
	if err != nil {
		return err
	}
	after, err := folder.Try(tried)
	if err != nil {
		return words.Errorf("with this change the campaign would have no result: %w", err)
	}
	made.Moved = after.MovedFrom(before)
	return nil
}
