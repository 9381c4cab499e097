package main

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/filelock"
	"github.com/slipbrake/slipbrake/internal/manifest"
)

// instance is this computer's workbench on a folder. The zero one, as on a folder that cannot be written, does nothing.
type instance struct {
	unlock   func()
	linkPath string
}

// claim returns the address of a workbench that has the folder already. Otherwise this one has it.
func (i *instance) claim(dir string) (link string) {
	// Several computers may share the folder.
	host, _ := os.Hostname()
	stem := filepath.Join(dir, campaign.StateDir, "workbench-"+manifest.Sum([]byte(host))[:8])
	// After two double clicks in a row, the first has the lock and no address yet.
	for range 50 {
		unlock, err := filelock.Take(stem+".lock", 100*time.Millisecond)
		if err == nil {
			i.unlock, i.linkPath = unlock, stem+".link"
			_ = os.Remove(i.linkPath)
		}
		if !errors.Is(err, filelock.ErrLocked) {
			return ""
		}
		if link, _ := os.ReadFile(stem + ".link"); isOwnAddress.Match(link) {
			return string(link)
		}
	}
	return ""
}

// isOwnAddress keeps a file in a folder that was mailed from sending the browser elsewhere.
var isOwnAddress = regexp.MustCompile(`^http://127\.0\.0\.1:\d+/$`)

// announce may fail, and a second start then only opens a second workbench.
func (i *instance) announce(link string) {
	if i.unlock != nil {
		_ = os.WriteFile(i.linkPath, []byte(link), 0o600)
	}
}

func (i *instance) release() {
	if i.unlock != nil {
		_ = os.Remove(i.linkPath)
		i.unlock()
	}
}
