package campaigns

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// mostFolderLetters leaves room, in the 260 that Windows allows a path, for a report's files.
const mostFolderLetters = 48

// device matches the names that Windows keeps for itself.
var device = regexp.MustCompile(`(?i)^(con|prn|aux|nul|(com|lpt)\d)$`)

// folderName is safe on every system, since a campaign is zipped and passed on.
func folderName(name string) string {
	parts := strings.FieldsFunc(norm.NFC.String(name), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_'
	})
	letters := []rune(strings.Join(parts, "-"))
	safe := strings.TrimRight(string(letters[:min(len(letters), mostFolderLetters)]), "-")
	if safe == "" || device.MatchString(safe) {
		return strings.TrimSuffix("campaign-"+safe, "-")
	}
	return safe
}

// create makes a new folder in the root and fills it, or leaves nothing. It returns the name that it found free.
func create(d *desk.Desk, stem string, fill func(dir string) error) (string, error) {
	if desk.IsCampaign(d.Root) {
		return "", words.Errorf("slipbrake was opened on a single campaign; to start another, open the folder above it")
	}
	// Windows and macOS tell no upper case from lower. A root that cannot be listed gives its error below.
	entries, _ := os.ReadDir(d.Root)
	taken := map[string]bool{}
	for _, entry := range entries {
		taken[strings.ToLower(norm.NFC.String(entry.Name()))] = true
	}
	name := stem
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = stem + "-" + strconv.Itoa(n)
	}
	dir, err := d.Path(name)
	if err != nil {
		return "", err
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return "", words.Errorf("the campaign's folder cannot be made (%w); check that the disk may be written to", err)
	}
	if err := fill(dir); err != nil {
		atomicfile.Discard(dir)
		return "", err
	}
	return name, nil
}
