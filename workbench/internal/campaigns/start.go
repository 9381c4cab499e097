package campaigns

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
	samples "github.com/slipbrake/slipbrake/sample-runs"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// blank has none of the template's example values, any of which could pass for a measured one.
const blank = "# A slipbrake campaign. Change it in the workbench or in a text editor.\nformat = 1\n"

const mostNameLetters = 100

type starting struct {
	ID      string `json:"id"`
	Vehicle string `json:"vehicle"`
	// From names a campaign whose set-up is copied, and Parts says which of it.
	From  string   `json:"from"`
	Parts []string `json:"parts"`
}

type started struct {
	Campaign string `json:"campaign"`
}

func start(c api.Call, request starting) (started, error) {
	id := strings.Join(strings.Fields(request.ID), " ")
	if err := checkID(c.Desk, id); err != nil {
		return started{}, api.At("id", err)
	}
	taken, err := copyFrom(c.Desk, request.From, request.Parts)
	if err != nil {
		return started{}, err
	}
	changes := append([]tomledit.Change{{Path: []string{"id"}, Value: id}}, taken.changes...)
	if vehicle := strings.TrimSpace(request.Vehicle); vehicle != "" {
		changes = append(changes, tomledit.Change{Path: []string{"vehicle", "name"}, Value: vehicle})
	}
	data, err := tomledit.Apply([]byte(taken.note+blank), changes...)
	if err != nil {
		return started{}, err
	}
	name, err := create(c.Desk, folderName(id), func(dir string) error {
		for _, file := range taken.files {
			if err := atomicfile.Write(filepath.Join(dir, file.name), file.data); err != nil {
				return err
			}
		}
		return atomicfile.Write(filepath.Join(dir, campaign.SettingsFile), data)
	})
	return started{name}, err
}

// checkID holds a name to what InfluxDB, which tells campaigns apart by it, can keep.
func checkID(d *desk.Desk, id string) error {
	switch {
	case id == "":
		return words.Errorf("give the campaign a name")
	case utf8.RuneCountInString(id) > mostNameLetters:
		return words.Errorf("the name is too long; keep it to %d letters", mostNameLetters)
	case strings.Contains(id, `\`) || strings.ContainsFunc(id, unicode.IsControl):
		return words.Errorf("the name holds a backslash or a control character; remove it")
	}
	names, _, _ := find(d.Root)
	for _, name := range names {
		if strings.EqualFold(describe(d, name).ID, id) {
			return words.Errorf("the campaign in %q has this name already; choose another", name)
		}
	}
	return nil
}

type sample struct {
	Name string `json:"name"`
}

// copySample makes a fresh copy each time, so that nobody's work on an earlier one is replaced.
func copySample(c api.Call, request sample) (started, error) {
	_, err := fs.Stat(samples.Campaigns, request.Name+"/"+campaign.SettingsFile)
	if err != nil {
		return started{}, words.Errorf("there is no sample %q; reload the page", request.Name)
	}
	files, err := fs.Sub(samples.Campaigns, request.Name)
	if err != nil {
		return started{}, err
	}
	name, err := create(c.Desk, "sample-"+request.Name, func(dir string) error { return os.CopyFS(dir, files) })
	return started{name}, err
}
