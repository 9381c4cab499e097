//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// setupDesk is the Set-up view of one campaign, and its file.
type setupDesk struct {
	browser
	path string
}

func openSetup(t *testing.T, language string) setupDesk {
	dir, crew := filepath.Join(t.TempDir(), "wagon"), user{t: t}
	crew.run(exitDone, "init", dir)
	link := crew.start("open", dir, "--no-browser", "--listen", "127.0.0.1:0").says(`Console: (\S+)\n`)
	b := newBrowser(t, speaking(language))
	b.do(chromedp.EmulateViewport(1366, 768), chromedp.Navigate(link+"#view=setup&campaign=."))
	return setupDesk{b, filepath.Join(dir, "campaign.toml")}
}

func (d setupDesk) file() string {
	data, err := os.ReadFile(d.path)
	check(d.t, err)
	return string(data)
}

// editElsewhere replaces texts in the file, as a person with a text editor would.
func (d setupDesk) editElsewhere(pairs ...string) {
	check(d.t, os.WriteFile(d.path+".new", []byte(strings.NewReplacer(pairs...).Replace(d.file())), 0o644))
	check(d.t, os.Rename(d.path+".new", d.path))
}

// follows a link to a field, and returns its selector once it has the focus.
func (d setupDesk) follows(field string) string {
	d.t.Helper()
	d.value(`location.hash = "view=setup&campaign=.&field=` + field + `"`)
	d.until(`document.activeElement.name === "` + field + `"`)
	return `[name="` + field + `"]`
}

func (d setupDesk) wantSaved(texts ...string) {
	d.t.Helper()
	d.until(`document.querySelector(".setup-bar .badge.good")`)
	for _, text := range texts {
		if !strings.Contains(d.file(), text) {
			d.t.Errorf("the file lacks %q:\n%s", text, d.file())
		}
	}
}

func TestTheSetupFormsSaveWhatWasTyped(t *testing.T) {
	t.Parallel()
	d := openSetup(t, "de-DE")
	d.fills("Höchstgeschwindigkeit", "1200")
	d.sees(`[data-path="vehicle.max_speed_kmh"]`, "von 20 bis 400 km/h")
	d.retypes(d.follows("report.item_received"), "1.6.2026")
	d.retypes(d.follows("load.0.id"), "beladen")
	d.presses("Beladungszustand entfernen")
	d.sees("dialog", "Reihe laden-100\\s+Reihe laden-120")
	d.presses("Schließen")
	d.presses("Beladungszustand kopieren")
	d.until(`document.activeElement.value === "beladen-2"`)
	d.retypes(`[name="load.1.mass_t"]`, "22,5")
	d.look("setup-loads")

	// Saving leads back to the mistake, and neither that nor another view or language loses anything.
	d.presses(".setup-bar » Speichern")
	d.until(`document.activeElement.name === "vehicle.max_speed_kmh"`)
	d.fills("Höchstgeschwindigkeit", "100")
	d.presses(".views » Ergebnis")
	d.picks("Sprache", "en")
	d.presses(".views » Set-up")
	d.sees(".setup-bar", "Not saved: Vehicle, Load states, Test report")
	d.presses(".setup-bar » Save")
	d.wantSaved("max_speed_kmh = 100\n", "item_received = 2026-06-01", "id = \"beladen-2\"\nmass_t = 22.5",
		"id = \"laden-120\"\nload = \"beladen\"", "# P10-Bg, K, LL, disc")
}

func TestASetupDraftOutlivesChangesToTheFile(t *testing.T) {
	t.Parallel()
	d := openSetup(t, "en-GB")
	d.retypes(d.follows("series.1.speed_kmh"), "110")
	d.retypes(d.follows("vehicle.block_holders"), "8")
	// The series that was typed in becomes the first.
	d.editElsewhere("block_holders = 16", "block_holders = 32",
		"[[series]]\nid = \"laden-100\"\nload = \"laden\"\nspeed_kmh = 100\n", "", "mass_t = 58", "mass_t = 60")
	d.sees(".setup-bar", "Vehicle › Block holders: yours 8, saved 32")
	d.presses("Keep what I typed")
	d.presses(".setup-bar » Save")
	d.wantSaved("block_holders = 8 ", "mass_t = 60", "id = \"laden-120\"\nload = \"laden\"\nspeed_kmh = 110")

	d.editElsewhere(`kind = "bogie-wagon"`, "logo = \"x\"\nkind = \"bogie\"")
	d.sees(`[data-path="vehicle.kind"]`, "Choose one from the list")
	d.look("setup-invalid")
	d.presses(`[data-path="vehicle.logo"] » Remove`)
	d.picks("Kind", "coach")
	d.presses(".setup-bar » Save")
	d.wantSaved(`kind = "coach"`)
	user{t: t}.run(exitNo, "evaluate", filepath.Dir(d.path))
}
