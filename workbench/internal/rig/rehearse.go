package rig

import (
	"os"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

type rehearsal struct {
	Campaign string `json:"campaign"`
}

// rehearse makes a simulated campaign, and records its first series. It ends an earlier rehearsal, but nothing real.
func rehearse(c api.Call, _ api.Nothing) (made rehearsal, err error) {
	bench, err := benchOf(c)
	if err != nil {
		return made, err
	}
	if desk.IsCampaign(c.Desk.Root) {
		return made, words.Errorf("slipbrake was opened on a single campaign; to rehearse, open the folder above it")
	}
	if _, recorder := c.Desk.Recording(); recorder != nil {
		if recorder.Live().Wagon == nil {
			return made, words.Errorf("a recording is under way already; stop it first")
		}
		if err := bench.Stop(); err != nil {
			return made, err
		}
	}
	made.Campaign = freeName(c.Desk)
	dir, err := c.Desk.Path(made.Campaign)
	if err != nil {
		return made, err
	}
	if err := bench.InitRehearsal(dir); err != nil {
		return made, err
	}
	return made, recordFirstSeries(c, made.Campaign)
}

func freeName(d *desk.Desk) string {
	const stem = "rehearsal"
	taken := map[string]bool{}
	// A root that cannot be listed gives its error when the campaign is made.
	entries, _ := os.ReadDir(d.Root)
	for _, entry := range entries {
		taken[strings.ToLower(entry.Name())] = true
	}
	name := stem
	for n := 2; taken[name]; n++ {
		name = stem + "-" + strconv.Itoa(n)
	}
	return name
}

func recordFirstSeries(c api.Call, name string) error {
	made, err := c.Desk.Campaign(name)
	if err != nil {
		return err
	}
	folder, err := made.Folder()
	if err != nil {
		return err
	}
	settings, err := folder.Settings()
	if err != nil {
		return err
	}
	if err := c.Desk.Station.Start(folder); err != nil {
		return err
	}
	recorder, err := c.Desk.RecorderOf(made)
	if err != nil {
		return err
	}
	return recorder.ChooseSeries(settings.Series[0].ID, c.Author)
}
