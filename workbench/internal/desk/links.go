package desk

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// ownNames are what the program reads or writes in a campaign. A link of any other name is never followed.
var ownNames = []string{
	campaign.SettingsFile, "amendments.jsonl", "edits.jsonl", "runs.csv", "runs.xlsx",
	campaign.JournalDir, campaign.RunsDir, "imports", campaign.StateDir,
}

// checkLinks refuses a campaign, such as one that was mailed, whose own files lead off the root.
func (d *Desk) checkLinks(name, dir string) error {
	for _, link := range append(ownLinks(dir), profileOf(dir)) {
		if _, err := d.Path(path.Join(name, link)); err != nil {
			return words.Errorf("%s is a link that leads out of the folder that slipbrake was opened on; "+
				"put what it stands for in its place", path.Join(name, link))
		}
	}
	return nil
}

func ownLinks(dir string) (links []string) {
	// What cannot be listed gives its error when it is needed.
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, _ error) error {
		switch {
		case name == ".":
		case !isOwn(name) && entry.IsDir():
			return fs.SkipDir
		case isOwn(name) && entry.Type()&fs.ModeSymlink != 0:
			links = append(links, name)
		}
		return nil
	})
	return links
}

func isOwn(name string) bool {
	first, _, _ := strings.Cut(name, "/")
	return slices.ContainsFunc(ownNames, func(own string) bool { return strings.EqualFold(first, own) })
}

// profileOf is empty for a name that leads outside by itself, of which the evaluation tells.
func profileOf(dir string) string {
	folder, err := campaign.Open(dir)
	if err != nil {
		return ""
	}
	settings, _ := folder.Settings()
	name := strings.ReplaceAll(settings.Track.Profile, `\`, "/")
	if !filepath.IsLocal(filepath.FromSlash(name)) {
		return ""
	}
	return name
}
