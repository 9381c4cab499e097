// Package setup describes the settings to the page's forms, reads what is typed in them, and takes the files that they
// name. It saves no setting.
package setup

import (
	"path/filepath"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/translating"
)

// Routes are those of this package, and of the translations.
func Routes() []api.Route {
	return append(translating.Routes(),
		api.Ask("setup/keys", api.OwnerAnywhere, func(api.Call, api.Nothing) (setting.Key, error) {
			return campaign.SettingKeys(), nil
		}),
		api.Ask("setup/review", api.Owner, reviewDraft),
		api.Upload("setup/store", api.Owner, storeFile),
		api.Ask("setup/picture", api.Owner, previewPicture),
		api.Ask("setup/channels", api.Owner, furtherChannels),
	)
}

// draft is the settings as they stand in the forms.
type draft struct {
	// Version is that of the settings which it began from.
	Version string `json:"version"`
	// Values are as the page got them, but that any may be typed text, and that the entries of a list are marked.
	Values setting.Values `json:"values"`
}

// review is what a draft comes to. Each path in it is one of the draft.
type review struct {
	// Changes turn the file into the draft, if they are made in this order.
	Changes  []change  `json:"changes"`
	Problems []problem `json:"problems"`
	// Wanted are the paths that a result, a recording or the report still lacks.
	Wanted []string `json:"wanted"`
	// Runs counts those of each saved series. It is empty while the campaign cannot be evaluated.
	Runs map[string]int `json:"runs"`
	// Cautions are to be read before saving.
	Cautions []words.Message `json:"cautions"`
	// Unreadable says why the file is not even TOML. The rest is then empty.
	Unreadable words.Message `json:"unreadable"`
}

type problem struct {
	Path    string        `json:"path"`
	Message words.Message `json:"message"`
	// Absent says that nothing is wrong but that the value has yet to be given.
	Absent bool `json:"absent"`
	// Blocks says that the draft cannot be saved so. Settings that are bad already may be mended step by step.
	Blocks bool `json:"blocks"`
}

func reviewDraft(c api.Call, d draft) (review, error) {
	data, err := table.ReadFile(filepath.Join(c.Campaign.Dir, campaign.SettingsFile))
	if err != nil {
		return review{}, err
	}
	if d.Version != manifest.Sum(data)[:16] {
		return review{}, api.Conflict(campaign.ErrSettingsChanged)
	}
	saved, err := tomledit.Values(data)
	_, invalid := campaign.ParseSettings(data)
	if err != nil {
		return review{Unreadable: words.Of(invalid)}, nil //nolint:nilerr // the view shows it in place of the forms
	}
	r := reader{draft: d.Values, lang: c.Lang}
	values := r.table(campaign.SettingKeys(), d.Values, saved, place{})
	result := review{Changes: forPage(r.changes), Problems: r.problems}
	result.addFaults(values, invalid == nil)
	if len(result.Problems) == 0 {
		result.addBrokenRule(data, r.changes, invalid == nil)
	}
	// There is no evaluation while the settings are bad, and the review then says less.
	evaluation, _ := c.Campaign.Evaluation()
	result.guardRuns(saved, values, evaluation)
	result.Wanted = wanted(saved, values, evaluation)
	return result, nil
}

// change is a [tomledit.Change] as the page passes it on to be saved.
type change struct {
	Path  []string `json:"path"`
	Value any      `json:"value"`
}

func forPage(changes []tomledit.Change) (all []change) {
	for _, c := range changes {
		all = append(all, change{c.Path, withDatesMarked(c.Value)})
	}
	return all
}

func withDatesMarked(value any) any {
	switch v := value.(type) {
	case campaign.Date:
		return setting.Values{dateMark: v.String()}
	case setting.Values:
		marked := setting.Values{}
		for name, inner := range v {
			marked[name] = withDatesMarked(inner)
		}
		return marked
	}
	return value
}
