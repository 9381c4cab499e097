//go:build unix

package main

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// enters works the button or link that bears some words, by the keyboard.
func (b browser) enters(words string) {
	b.t.Helper()
	b.types(b.find("button, a", words), kb.Enter)
}

func TestTheKeyboardKeepsItsPlace(t *testing.T) {
	t.Parallel()
	b := newBrowser(t, speaking("en-GB"))
	b.open(user{t: t}.start("open", t.TempDir(), "--no-browser", "--listen", "127.0.0.1:0"))
	b.enters("Typed results")
	b.sees("#result-answer", "COMPLETE")
	b.until(`document.activeElement.matches("main")`)

	// The form is disabled while it is saved, and so the dialog has no field to go back to by itself.
	b.value(`location.hash = "view=setup&campaign=sample-typed&field=load.0.mass_t"`)
	b.fills("Mass", "60"+kb.Enter)
	b.fills("Reason", "weighed again"+kb.Enter)
	b.sees(".setup-bar", "The settings are saved")
	b.until(`document.activeElement.name === "load.0.mass_t"`)
}

func TestAPhoneLeadsOnFromACampaignThatIsOnlyBegun(t *testing.T) {
	t.Parallel()
	b := newBrowser(t, speaking("en-GB"))
	b.open(user{t: t}.start("open", t.TempDir(), "--no-browser", "--listen", "127.0.0.1:0"))
	b.do(chromedp.EmulateViewport(390, 844))
	b.presses("Start a campaign")
	b.fills("Name of the campaign", "Sgns"+kb.Enter)
	b.sees("#title", "Sgns")
	for _, view := range []string{"Rig", "Track", "Result"} {
		b.presses(".views » " + view)
		b.sees(".views [aria-current]", view)
		b.sees("main", "Complete the set-up")
		b.until(`!document.body.innerText.includes("campaign.toml")`)
	}
	b.presses("Complete the set-up")
	b.until(`document.activeElement.name === "vehicle.kind"`)

	b.presses("Menu")
	b.picks("Language", "fr")
	b.sees("#tools", "Tablette.*Votre nom.*Quitter slipbrake")
}
