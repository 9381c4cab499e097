package programme

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// mostProfileBytes holds a survey with a point every metre for over 100 km.
const mostProfileBytes = 8 << 20

// storedName matches the names that storeProfile makes.
var storedName = regexp.MustCompile(`^track-[0-9a-f]{12}\.(csv|xlsx)$`)

// Stored is a profile's file in the campaign's folder. It counts once the settings name it.
type Stored struct {
	File string `json:"file"`
	// IsNew says that it was not there before, and so is to be discarded if the settings stay as they are.
	IsNew bool `json:"is_new"`
}

// receive reads the file that is the call's body. Its name, in the query, is only for messages.
func receive(c api.Call) (data []byte, profile Profile, err error) {
	name := cmp.Or(c.URL.Query().Get("name"), pastedName(c.Lang))
	data, err = io.ReadAll(io.LimitReader(c.Body, mostProfileBytes+1))
	if err != nil {
		return nil, profile, err
	}
	if len(data) > mostProfileBytes {
		return nil, profile, words.Errorf("%s: the file is larger than the limit of %d MiB; split it",
			name, mostProfileBytes>>20)
	}
	heights, notes, err := campaign.ReadProfile(name, data)
	return data, profileOf(heights, notes), err
}

func readProfile(c api.Call) (Profile, error) {
	_, profile, err := receive(c)
	return profile, err
}

// storeProfile keeps the bytes as they came, under a name that follows from them. So it replaces no profile,
// and a figure can move only through a change of the settings, with its reason.
func storeProfile(c api.Call) (Stored, error) {
	data, _, err := receive(c)
	if err != nil {
		return Stored{}, err
	}
	ending := ".csv"
	if table.IsWorkbook(data) {
		ending = ".xlsx"
	}
	name := "track-" + manifest.Sum(data)[:12] + ending
	file, err := c.Desk.Path(path.Join(c.Campaign.Name, name))
	if err != nil {
		return Stored{}, err
	}
	present, err := os.ReadFile(file)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return Stored{name, true}, atomicfile.Write(file, data)
	case err == nil && !bytes.Equal(present, data):
		err = words.Errorf("this profile was saved before as %s, and that file has been edited since; rename it first", name)
	}
	return Stored{name, false}, err
}

// discardProfile removes only what storeProfile made, and what neither the settings nor their record name.
func discardProfile(c api.Call, stored Stored) (api.Nothing, error) {
	if !stored.IsNew || !storedName.MatchString(stored.File) {
		return api.Nothing{}, nil
	}
	for _, name := range []string{campaign.SettingsFile, campaign.EditsFile} {
		content, err := os.ReadFile(filepath.Join(c.Campaign.Dir, name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) || bytes.Contains(content, []byte(stored.File)) {
			return api.Nothing{}, err
		}
	}
	atomicfile.Discard(filepath.Join(c.Campaign.Dir, stored.File))
	return api.Nothing{}, nil
}
