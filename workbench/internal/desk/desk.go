// Package desk is what the workbench was opened on: a campaign or a folder of them, and any recorder.
// It is the only way from a name in a request to a folder, so nothing outside its root can be reached.
package desk

import (
	"context"
	"os"
	"path/filepath"
	"sync"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Itself is the name of a campaign that is the root.
const Itself = "."

// Desk is safe for concurrent use. Set its fields before any use.
type Desk struct {
	// Root is the folder that the workbench was opened on.
	Root string
	// Station is nil where the page cannot start a recording.
	Station Station
	// Recorder is one that runs in the root, and that the page cannot stop. It may be nil.
	Recorder Recorder
	// WriteReport makes a campaign's report in a folder and a language. It may be nil.
	WriteReport func(ctx context.Context, dir, out, language string) error

	mu        sync.Mutex
	campaigns map[string]*Campaign
	shared    string
}

// IsCampaign says that a folder has settings, good or bad.
func IsCampaign(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, campaign.SettingsFile))
	return err == nil
}

// Path returns where a name with forward slashes lies. It need not exist yet, and no link may lead it off the root.
func (d *Desk) Path(name string) (string, error) {
	outside := words.Errorf("%q is not inside the folder that slipbrake was opened on", name)
	local, err := filepath.Localize(name)
	if err != nil {
		return "", outside
	}
	root, err := filepath.EvalSymlinks(d.Root)
	if err != nil {
		return "", err
	}
	existing := filepath.Join(root, local)
	for !exists(existing) && existing != root {
		existing = filepath.Dir(existing)
	}
	target, err := filepath.EvalSymlinks(existing)
	if err != nil {
		return "", outside
	}
	within, err := filepath.Rel(root, target)
	if err != nil || !filepath.IsLocal(within) {
		return "", outside
	}
	return filepath.Join(d.Root, local), nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Campaign returns the one with a name, which is its folder's path from the root.
func (d *Desk) Campaign(name string) (*Campaign, error) {
	dir, err := d.Path(name)
	if err != nil {
		return nil, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	// One that is known stays so, since an editor may take its settings away for a moment to save them.
	if known := d.campaigns[name]; known != nil {
		return known, nil
	}
	if !IsCampaign(dir) {
		return nil, words.Errorf("there is no campaign %q here; choose one from the list", name)
	}
	if err := d.checkLinks(name, dir); err != nil {
		return nil, err
	}
	if d.campaigns == nil {
		d.campaigns = map[string]*Campaign{}
	}
	d.campaigns[name] = &Campaign{Name: name, Dir: dir}
	return d.campaigns[name], nil
}

// Share lets tablets see a campaign while no other is being recorded.
func (d *Desk) Share(name string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.shared = name
}

// Current names the campaign that tablets see, and that serves a request which names none. It may be empty.
func (d *Desk) Current() string {
	if name, _ := d.Recording(); name != "" {
		d.Share(name)
		return name
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.shared == "" && IsCampaign(d.Root) {
		d.shared = Itself
	}
	return d.shared
}

// Recording returns the name of the campaign that is being recorded, and its recorder, if there is one.
func (d *Desk) Recording() (name string, recorder Recorder) {
	if d.Recorder != nil {
		return Itself, d.Recorder
	}
	if d.Station == nil {
		return "", nil
	}
	dir, recorder := d.Station.Recording()
	within, err := filepath.Rel(d.Root, dir)
	if recorder == nil || err != nil {
		return "", nil
	}
	return filepath.ToSlash(within), recorder
}

// RecorderOf returns the recorder that is at work in a campaign.
func (d *Desk) RecorderOf(c *Campaign) (Recorder, error) {
	name, recorder := d.Recording()
	if name != c.Name {
		return nil, words.Errorf("this campaign is not being recorded; start recording first")
	}
	return recorder, nil
}
