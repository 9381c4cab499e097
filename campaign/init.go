package campaign

import (
	_ "embed" // for the template
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
)

//go:embed template.toml
var template string

// Init starts a campaign with a commented campaign.toml. It replaces nothing.
func Init(dir string) error {
	path := filepath.Join(dir, store.SettingsFile)
	if _, err := os.Lstat(path); err == nil {
		return words.Errorf("%s exists already, and was left as it is; edit it, or name a new folder", path)
	}
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	id := strings.Map(func(r rune) rune {
		if !strconv.IsPrint(r) || r == '"' || r == '\\' {
			return '-'
		}
		return r
	}, filepath.Base(absolute))
	return atomicfile.Write(path, []byte(strings.Replace(template, "CAMPAIGN", id, 1)))
}
