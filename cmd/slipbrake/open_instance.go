package main

import (
	"os"
	"path/filepath"
	"regexp"
	"time"

	"github.com/gofrs/flock"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
)

// instance is this computer's workbench on a folder. The zero one, as on a folder that cannot be written, does nothing.
type instance struct {
	lock     *flock.Flock
	linkPath string
}

// claim returns the address of a workbench that has the folder already. Otherwise this one has it.
func (i *instance) claim(dir string) (link string) {
	// Several computers may share the folder.
	host, _ := os.Hostname()
	stem := filepath.Join(dir, campaign.StateDir, "workbench-"+manifest.Sum([]byte(host))[:8])
	if os.MkdirAll(filepath.Dir(stem), 0o777) != nil {
		return ""
	}
	lock := flock.New(stem + ".lock")
	// After two double clicks in a row, the first has the lock and no address yet.
	for range 50 {
		locked, err := lock.TryLock()
		if locked {
			i.lock, i.linkPath = lock, stem+".link"
			_ = os.Remove(i.linkPath)
		}
		if locked || err != nil {
			return ""
		}
		if link, _ := os.ReadFile(stem + ".link"); isOwnAddress.Match(link) {
			return string(link)
		}
		time.Sleep(100 * time.Millisecond)
	}
	return ""
}

// isOwnAddress keeps a file in a folder that was mailed from sending the browser elsewhere.
var isOwnAddress = regexp.MustCompile(`^http://127\.0\.0\.1:\d+/$`)

// announce may fail, and a second start then only opens a second workbench.
func (i *instance) announce(link string) {
	if i.lock != nil {
		_ = os.WriteFile(i.linkPath, []byte(link), 0o600)
	}
}

func (i *instance) release() {
	if i.lock != nil {
		_, _ = os.Remove(i.linkPath), i.lock.Unlock()
	}
}
