package campaigns

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
	"github.com/slipbrake/slipbrake/workbench/internal/editing"
)

const (
	// levels reaches 2026/customer/campaign.
	levels = 3
	// mostFolders keeps the list quick where the workbench was opened on a whole home folder.
	mostFolders = 5000
)

type listing struct {
	// Folder is where the workbench was opened, and Single says that it is itself a campaign.
	Folder string `json:"folder"`
	Single bool   `json:"single"`
	// Campaigns has the latest changed first. Partial says that there were too many folders to look into all.
	Campaigns []listed `json:"campaigns"`
	Partial   bool     `json:"partial"`
}

type listed struct {
	// Name is what requests call it.
	Name      string    `json:"name"`
	ID        string    `json:"id"`
	Vehicle   string    `json:"vehicle"`
	Simulated bool      `json:"simulated"`
	Changed   time.Time `json:"changed"`
	HasRuns   bool      `json:"has_runs"`
	// Problem is that of its settings, unless they are merely Unfinished.
	Problem    words.Message `json:"problem"`
	Unfinished bool          `json:"unfinished"`
}

// list reads only each campaign's settings, and writes nothing.
func list(c api.Call, _ api.Nothing) (l listing, err error) {
	l.Folder, err = filepath.Abs(c.Desk.Root)
	if err != nil {
		return l, err
	}
	l.Single = desk.IsCampaign(l.Folder)
	names, whole, err := find(l.Folder)
	l.Partial = !whole
	for _, name := range names {
		l.Campaigns = append(l.Campaigns, describe(c.Desk, name))
	}
	slices.SortFunc(l.Campaigns, func(a, b listed) int {
		return cmp.Or(b.Changed.Compare(a.Changed), cmp.Compare(a.Name, b.Name))
	})
	return l, err
}

// find goes level by level, so that what it gives up on is the deepest. It follows no link, and enters no campaign.
func find(root string) (names []string, whole bool, err error) {
	folders := []string{desk.Itself}
	for i := 0; i < min(len(folders), mostFolders); i++ {
		name := folders[i]
		dir := filepath.Join(root, filepath.FromSlash(name))
		if desk.IsCampaign(dir) {
			names = append(names, name)
			continue
		}
		if strings.Count(name, "/")+1 == levels {
			continue
		}
		entries, err := os.ReadDir(dir)
		if err != nil && name == desk.Itself {
			return nil, false, words.Errorf("the folder cannot be listed (%w); check that it is still there", err)
		}
		for _, entry := range entries {
			if entry.IsDir() && !isHidden(entry.Name()) {
				folders = append(folders, path.Join(name, entry.Name()))
			}
		}
	}
	return names, len(folders) <= mostFolders, nil
}

// isHidden also covers the recycle bin of a Windows drive.
func isHidden(name string) bool { return name[0] == '.' || name[0] == '$' }

func describe(d *desk.Desk, name string) listed {
	one := listed{Name: name}
	file, err := d.Path(path.Join(name, campaign.SettingsFile))
	if err != nil {
		one.Problem = words.Of(err)
		return one
	}
	dir := filepath.Dir(file)
	one.Changed, one.HasRuns = lastChange(dir), editing.RunsIn(dir).Any()
	data, err := editing.Read(dir)
	if err != nil {
		one.Problem = words.Of(err)
		return one
	}
	settings := editing.Describe(dir, data)
	one.ID, one.Vehicle = textAt(settings.Values, "id"), textAt(settings.Values, "vehicle", "name")
	one.Simulated, one.Unfinished = settings.Values["simulated"] == true, settings.Unfinished
	if !settings.Unfinished {
		one.Problem = settings.Problem
	}
	return one
}

func textAt(values any, keys ...string) string {
	text, _ := tomledit.At(values, keys).(string)
	return text
}

// lastChange heeds what people and recorders write, and not the traces and locks that merely opening it leaves.
func lastChange(dir string) (latest time.Time) {
	for _, inside := range []string{"", campaign.JournalDir, "imports"} {
		entries, _ := os.ReadDir(filepath.Join(dir, inside))
		for _, entry := range entries {
			info, err := entry.Info()
			counts := err == nil && !isHidden(entry.Name()) && (inside != "" || !entry.IsDir())
			if counts && info.ModTime().After(latest) {
				latest = info.ModTime()
			}
		}
	}
	return latest
}
