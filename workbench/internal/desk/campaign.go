package desk

import (
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
)

// Campaign is a campaign's folder, whose settings may be at fault.
type Campaign struct {
	// Name is what requests call it, and Dir is where it lies.
	Name, Dir string

	mu     sync.Mutex
	folder *campaign.Folder
	// caughtUp gives their wind and rail to the runs that a crash left in the journal.
	caughtUp sync.Once
	// However many browsers ask, it is evaluated once for each change.
	evaluation Cache[*campaign.Evaluation]
}

// Folder opens it. That fails until its settings have once been good.
func (c *Campaign) Folder() (*campaign.Folder, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	var err error
	if c.folder == nil {
		c.folder, err = campaign.Open(c.Dir)
	}
	return c.folder, err
}

// Evaluation is that of the folder as it stands. It is shared, and must not be changed.
func (c *Campaign) Evaluation() (*campaign.Evaluation, error) {
	folder, err := c.Folder()
	if err != nil {
		return nil, err
	}
	c.caughtUp.Do(func() {
		// If this fails, the next recording makes it good, or tells why it cannot.
		_ = folder.CarryOver()
	})
	return c.evaluation.Get(c.Revision(), folder.Evaluate)
}

// Revision changes with any file that an evaluation reads, whichever program changed it.
func (c *Campaign) Revision() string {
	folder, err := c.Folder()
	if err != nil {
		settings, _ := os.ReadFile(filepath.Join(c.Dir, campaign.SettingsFile))
		return manifest.Sum(settings)[:16]
	}
	// Settings that cannot be read name no profile, and are watched until they can.
	settings, _ := folder.Settings()
	inputs, err := folder.Files(settings)
	state := fmt.Appendln(nil, err)
	for _, input := range inputs {
		state = fmt.Appendln(state, input.Path)
		// A journal that grows matters only once it has given a run.
		if !input.InJournal {
			state = fmt.Appendln(state, input.Info.Size(), input.Info.ModTime())
		}
	}
	return manifest.Sum(state)[:16]
}
