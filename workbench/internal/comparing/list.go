package comparing

import (
	"archive/zip"
	"cmp"
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

const (
	resultsFile = "results.json"
	// levels reaches 2026/customer/campaign/report.
	levels = 4
	// mostFolders keeps the list quick where the workbench was opened on a whole home folder.
	mostFolders = 5000
	// mostResultsBytes are read for a report's name. A larger one is listed by its folder alone.
	mostResultsBytes = 4 << 20
)

type listing struct {
	// Single says that the workbench was opened on a campaign, and not on a folder of them.
	Single     bool        `json:"single"`
	Candidates []candidate `json:"candidates"`
	// Partial says that there were too many folders to look into all.
	Partial bool `json:"partial"`
}

type candidate struct {
	// Name is what requests call it.
	Name     string `json:"name"`
	IsReport bool   `json:"is_report"`
	// The rest is empty where it cannot be read. Comparing then tells why.
	ID        string `json:"id"`
	Vehicle   string `json:"vehicle"`
	Number    string `json:"number"`
	Simulated bool   `json:"simulated"`
}

func isFile(place string) bool {
	info, err := os.Stat(place)
	return err == nil && info.Mode().IsRegular()
}

func isReport(dir string) bool { return isFile(filepath.Join(dir, resultsFile)) }

// list goes level by level, follows no link, and writes nothing.
func list(c api.Call, _ api.Nothing) (l listing, err error) {
	l.Single = desk.IsCampaign(c.Desk.Root)
	folders := []string{desk.Itself}
	for i := 0; i < min(len(folders), mostFolders); i++ {
		name := folders[i]
		dir := filepath.Join(c.Desk.Root, filepath.FromSlash(name))
		isCampaign := desk.IsCampaign(dir)
		if isCampaign || isReport(dir) {
			l.Candidates = append(l.Candidates, describe(c.Desk, name, dir))
		}
		entries, err := os.ReadDir(dir)
		if err != nil && name == desk.Itself {
			return l, words.Errorf("the folder cannot be listed (%w); check that it is still there", err)
		}
		for _, entry := range entries {
			inside := path.Join(name, entry.Name())
			switch {
			case isSkipped(entry.Name(), isCampaign):
			case entry.IsDir() && strings.Count(inside, "/") < levels:
				folders = append(folders, inside)
			case entry.Type().IsRegular() && isZip(inside):
				l.addZip(inside, filepath.Join(dir, entry.Name()))
			}
		}
	}
	l.Partial = len(folders) > mostFolders
	// A report then follows the campaign that it lies in.
	slices.SortFunc(l.Candidates, func(a, b candidate) int {
		return slices.Compare(strings.Split(strings.ToLower(a.Name), "/"), strings.Split(strings.ToLower(b.Name), "/"))
	})
	return l, nil
}

// isSkipped covers hidden folders, the recycle bin of a Windows drive, and a campaign's raw data.
func isSkipped(name string, inCampaign bool) bool {
	raw := []string{campaign.JournalDir, campaign.RunsDir, "imports"}
	return name[0] == '.' || name[0] == '$' || inCampaign && slices.Contains(raw, name)
}

func describe(d *desk.Desk, name, dir string) candidate {
	one := candidate{Name: name, IsReport: !desk.IsCampaign(dir)}
	file := campaign.SettingsFile
	if one.IsReport {
		file = resultsFile
	}
	if _, err := d.Path(path.Join(name, file)); err != nil {
		return one
	}
	if one.IsReport {
		one.readResults(os.DirFS(dir), resultsFile)
		return one
	}
	if folder, err := campaign.Open(dir); err == nil {
		settings, _ := folder.Settings()
		one.ID, one.Vehicle, one.Simulated = settings.ID, settings.Vehicle.Name, settings.Simulated
	}
	return one
}

// addZip takes one that holds a report, as those of the view Result do.
func (l *listing) addZip(name, place string) {
	archive, err := zip.OpenReader(place)
	if err != nil {
		return
	}
	defer archive.Close()
	atTop, _ := fs.Glob(archive, resultsFile)
	inFolder, _ := fs.Glob(archive, "*/"+resultsFile)
	if file := cmp.Or(append(atTop, inFolder...)...); file != "" {
		one := candidate{Name: name, IsReport: true}
		one.readResults(archive, file)
		l.Candidates = append(l.Candidates, one)
	}
}

func (one *candidate) readResults(folder fs.FS, name string) {
	file, err := folder.Open(name)
	if err != nil {
		return
	}
	defer file.Close()
	var results struct {
		Inputs struct {
			ID        string
			Simulated bool
			Vehicle   struct{ Name string }
		}
		Dossier struct{ Report struct{ Number string } }
	}
	_ = json.NewDecoder(io.LimitReader(file, mostResultsBytes)).Decode(&results)
	one.ID, one.Vehicle, one.Simulated = results.Inputs.ID, results.Inputs.Vehicle.Name, results.Inputs.Simulated
	one.Number = results.Dossier.Report.Number
}
