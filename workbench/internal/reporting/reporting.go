// Package reporting makes a report for a browser. Nothing of it stays on disk, and the campaign's own
// report is left as it is.
package reporting

import (
	"context"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// scratchPrefix begins the name of a folder that a report is written in, and of its zip file.
const scratchPrefix = ".slipbrake-report-"

// busy holds the desks at which a report is being written.
var busy sync.Map

// Zip returns a fresh report, as the folder "report" of a zip file. A desk makes one at a time.
func Zip(ctx context.Context, d *desk.Desk, c *desk.Campaign, language string) (Archive, error) {
	if d.WriteReport == nil {
		return Archive{}, words.Errorf("this program offers no report here; use slipbrake report")
	}
	if _, isBusy := busy.LoadOrStore(d, true); isBusy {
		return Archive{}, words.Errorf("a report is being written already; try again in a moment")
	}
	defer busy.Delete(d)
	dir, err := scratch(d, c)
	if err != nil {
		return Archive{}, err
	}
	defer atomicfile.Discard(dir)
	if err := d.WriteReport(ctx, c.Dir, filepath.Join(dir, "report"), language); err != nil {
		return Archive{}, err
	}
	return pack(dir, mostBytesInMemory)
}

// scratch makes a folder under the root. Only where none can be made there, as on a write-protected disk,
// does it use the system's temporary folder: a campaign must still be reported on.
func scratch(d *desk.Desk, c *desk.Campaign) (dir string, err error) {
	for _, name := range []string{path.Join(c.Name, campaign.StateDir), c.Name, desk.Itself} {
		parent, err := d.Path(name)
		if err != nil {
			continue
		}
		sweep(parent)
		dir, err = os.MkdirTemp(parent, scratchPrefix)
		if err == nil {
			return dir, nil
		}
	}
	return os.MkdirTemp("", "slipbrake-")
}

// sweep removes what a power cut has left. A younger folder may be that of another program.
func sweep(parent string) {
	entries, _ := os.ReadDir(parent)
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), scratchPrefix) {
			continue
		}
		info, err := entry.Info()
		if err == nil && time.Since(info.ModTime()) > time.Hour {
			atomicfile.Discard(filepath.Join(parent, entry.Name()))
		}
	}
}
