package desk

import "github.com/slipbrake/slipbrake/campaign"

// Adopt makes an open folder the root's, so that a recorder and the page measure each run once between them.
func (d *Desk) Adopt(folder *campaign.Folder) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.campaigns = map[string]*Campaign{Itself: {Name: Itself, Dir: d.Root, folder: folder}}
}
