//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

// pastes gives a field what a spreadsheet puts on the clipboard.
func (b browser) pastes(label, text string) {
	b.t.Helper()
	b.value(fmt.Sprintf(`(e => {
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", %q);
		e.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
	})(document.querySelector(%q))`, text, b.find("input", label)))
}

// The runs are worked example A of the method, whose mean is 694.513 m.
func TestAProposedProgrammeTakesPastedResultsAndAProfile(t *testing.T) {
	t.Parallel()
	program, root := openSamples(t)
	dir := filepath.Join(root, "new")
	check(t, os.Mkdir(dir, 0o755))
	const settings = "format = 1\nid = \"new\"\n[vehicle]\nkind = \"bogie-wagon\"\nbrake = \"K\"\nmax_speed_kmh = 120\n"
	check(t, os.WriteFile(filepath.Join(dir, "campaign.toml"), []byte(settings), 0o644))
	b := newBrowser(t, speaking("de-DE"))
	b.do(chromedp.Navigate(program.says(`Console: (\S+)\n`) + "#view=setup&campaign=new&section=load"))
	b.picks("#proposal » Wie folgt die Bremse", "none")
	b.fills("#proposal » Größte Gesamtmasse", "58,0")
	b.sees("#proposal table", `beladen-100.*beladen-120.*S\.1\.3\.1\.2`)
	b.presses("In die Kampagne übernehmen")
	b.sees("#proposal", "keinen weiteren")

	b.value(`location.hash = "view=setup&campaign=new&section=typed"`)
	b.pastes("Versuch, Zeile 1", "1\tbeladen-120\t121,3\t702,4\t0,8\r\n2\tbeladen-120\t118,9\t68,9\t-1,2\r\n"+
		"3\tbeladen-120\t120,6\t699,5\t0\r\n4\tbeladen-120\t122,4\t715,2\t1,5\r\n")
	b.sees(".programme-faults", "Bremsweg: 68,9 m aus 118,9 km/h")
	b.fills("Bremsweg, Zeile 2", "689")
	b.sees(".programme-outcome", `693,9\sm`)
	b.look("typed-results")
	b.presses("Diese Versuche speichern")
	b.sees("#typed-results", `Gespeicherte Versuche \(4\)`)

	b.value(`location.hash = "view=setup&campaign=new&section=track"`)
	// By key, since the section still scrolls and grows under a pointer as it opens.
	b.types(b.find("button", "Profil eingeben"), "\r")
	b.pastes("Position, Zeile 1", "12000\t0,8\n12450\t-1,4\n13600\t\n")
	b.sees("#track-profile", `steilste Abschnitt hat −1,40`)
	b.presses("Dieses Profil verwenden")
	b.sees("#track-profile .outcome", "Gespeichert")

	e := user{t: t}.evaluate(dir)
	if meanM := float64(*e.Series[1].MeanM); math.Abs(meanM-694.513) > 1e-3 || len(e.Inputs.Track.Heights) != 3 {
		t.Errorf("the mean is %g m, and the profile %v", meanM, e.Inputs.Track.Heights)
	}

	b.presses("nav.views » Ergebnis")
	b.sees("#result-answer", "NICHT VOLLSTÄNDIG.*Vorläufig")
	b.look("result-incomplete")
	b.presses("#result-missing » Wirkungsgrad im Betrieb")
	b.until(`document.activeElement.name === "rigging.efficiency_service"`)
}

func TestTheReportIsReadInThePageUntilTheCampaignChanges(t *testing.T) {
	t.Parallel()
	program, root := openSamples(t)
	b := newBrowser(t, speaking("en-GB"))
	b.do(chromedp.Navigate(program.says(`Console: (\S+)\n`) + "#view=result&campaign=multiple-unit"))
	b.sees("#result-answer", "SIMULATED.*COMPLETE. Every load state.*Every series is accepted")
	b.sees("#result-requirements", `≤ 1200 m`)
	b.sees("#result-information", `Modane.*ER1 not reached`)
	b.look("result-train")
	b.presses("#result-report » Français")
	b.presses("Make the report")
	b.value(fmt.Sprintf(`fetch(document.querySelector(%q).href).then(async answer => {
		window.report = [answer.headers.get("Content-Security-Policy"), answer.headers.get("Content-Disposition"),
			(await answer.text()).slice(0, 4)].join(" ");
	})`, b.find("a", "Open in a tab")))
	b.until(`/frame-ancestors 'self'.* inline; filename=Rapport-sample-multiple-unit.*\.pdf %PDF$/.test(window.report)`)

	runs := filepath.Join(root, "multiple-unit", "runs.csv")
	content, err := os.ReadFile(runs)
	check(t, err)
	check(t, os.WriteFile(runs, append(content, "# checked\n"...), 0o644))
	b.sees("#result-report", "is out of date")
	b.until(`!document.querySelector("#result-report a")`)
}
