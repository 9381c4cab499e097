package editing

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// changed is a [campaign.Change] in words.
type changed struct {
	// Name stays with the setting. Version changes with its values, so that a reason is for those that were shown.
	Name    string `json:"name"`
	Version string `json:"version"`
	Key     key    `json:"key"`
	// Runs counts those that it bears on.
	Runs        int               `json:"runs"`
	Reasons     []campaign.Reason `json:"reasons"`
	LacksReason bool              `json:"lacks_reason"`
	// Known is false if its effect cannot be worked out.
	Known bool   `json:"known"`
	Moved []move `json:"moved"`
}

type changes struct {
	Changes []changed `json:"changes"`
	// Unrecorded counts the runs whose settings were not kept as they arose.
	Unrecorded int `json:"unrecorded"`
}

func versionOfChange(c campaign.Change) string {
	return manifest.Sum([]byte(c.Name() + c.InBrief().String()))[:16]
}

func listChanges(c api.Call, _ api.Nothing) (reply changes, err error) {
	e, err := c.Campaign.Evaluation()
	if err != nil {
		return reply, err
	}
	audit := e.Audit()
	reply.Unrecorded = len(audit.Unrecorded)
	for _, one := range audit.Changes {
		var olds []words.Message
		for _, old := range one.Olds() {
			olds = append(olds, one.Value(old.Value))
		}
		reply.Changes = append(reply.Changes, changed{
			Name: one.Name(), Version: versionOfChange(one),
			Key:  key{one.Setting(), words.Join(olds, "; "), one.Value(one.New)},
			Runs: len(one.Runs), Reasons: one.Reasons, LacksReason: one.LacksReason,
			Known: one.Effect.Known, Moved: moves(one.Effect.Moved),
		})
	}
	return reply, nil
}

type explaining struct {
	// Versions are those of the changes that the reason is for.
	Versions []string `json:"versions"`
	Reason   string   `json:"reason"`
}

func explain(c api.Call, request explaining) (api.Nothing, error) {
	if strings.TrimSpace(request.Reason) == "" {
		return api.Nothing{}, api.At("reason", words.Errorf("the reason is missing; every amendment needs one"))
	}
	e, err := c.Campaign.Evaluation()
	if err != nil {
		return api.Nothing{}, err
	}
	chosen := slices.DeleteFunc(slices.Clone(e.Changes), func(one campaign.Change) bool {
		return !slices.Contains(request.Versions, versionOfChange(one))
	})
	if len(chosen) == 0 || len(chosen) != len(request.Versions) {
		return api.Nothing{}, api.Conflict(campaign.ErrSettingsChanged)
	}
	folder, err := c.Campaign.Folder()
	if err != nil {
		return api.Nothing{}, err
	}
	return api.Nothing{}, folder.Explain(request.Reason, c.Author, chosen...)
}
