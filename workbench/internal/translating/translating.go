// Package translating gives a translator the report's phrases, and says how the laboratory's file of them stands.
package translating

import (
	"mime"
	"net/http"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/phrasebook"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Routes belong to Set-up.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("phrases/check", api.Owner, check),
		api.Stream(http.MethodGet, "phrases/file", api.Owner, download),
	}
}

// Choice is a language, with the name of a file in the campaign's folder if there is one. Neither need be saved yet.
type Choice struct {
	Language string `json:"language"`
	File     string `json:"file"`
}

// State is how many of a file's phrases are the laboratory's own, and why a report would refuse the file.
type State struct {
	Own     int           `json:"own"`
	Problem words.Message `json:"problem"`
	// Renewable says that a download can keep those phrases.
	Renewable bool `json:"renewable"`
}

func check(c api.Call, choice Choice) (State, error) {
	l, faults, err := choice.salvage(c)
	if err != nil {
		return State{Problem: words.Of(err)}, nil //nolint:nilerr // a bad file is the answer
	}
	return State{Own: len(l.OwnPhrases()), Problem: words.Of(phrasebook.Refusal(faults)), Renewable: true}, nil
}

func (choice Choice) salvage(c api.Call) (l words.Language, faults []error, err error) {
	l, err = words.For(choice.Language)
	l = l.ForReport(campaign.SettingKeys().Glossary())
	if err != nil || choice.File == "" {
		return l, nil, err
	}
	data, err := campaign.ReadFile(c.Campaign.Dir, choice.File)
	if err != nil {
		return l, nil, err
	}
	return phrasebook.Salvage(l, choice.File, data)
}

func download(c api.Call, w http.ResponseWriter) error {
	query := c.URL.Query()
	l, _, err := Choice{query.Get("language"), query.Get("file")}.salvage(c)
	if err != nil {
		return err
	}
	data, err := phrasebook.Workbook(l)
	if err != nil {
		return err
	}
	name := map[string]string{"filename": "phrases-" + l.Code() + ".xlsx"}
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", name))
	w.Header().Set("Content-Type", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
	_, err = w.Write(data)
	return err
}
