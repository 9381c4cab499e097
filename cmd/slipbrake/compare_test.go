//go:build unix

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestCampaignsAreComparedInTheBrowser(t *testing.T) {
	t.Parallel()
	program, _ := openSamples(t)
	b, downloads := newBrowser(t, speaking("de-DE")), t.TempDir()
	b.do(chromedp.Navigate(program.says(`Console: (\S+)\n`) + "#view=compare&campaign=typed"))
	b.presses("#compare-choice » sample-accepted")
	b.sees("#compare-answer", `SIMULIERTE DATEN.*nicht erklärt: 2 von 2`)
	b.sees(".compare-section", `sample-accepted.*−\d+,\d.*signifikant kürzer; siehe Warnung`)
	b.until(`document.querySelectorAll(".compare-section canvas").length === 4`)
	b.sees(`[aria-label="Was sonst abweicht"]`, `Fahrzeug › .*P10`)
	b.look("compare")

	b.picks("Referenz", "accepted")
	b.sees(".compare-section", `sample-typed.*\+\d+,\d.*signifikant länger`)
	saving := cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads}
	_, err := chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, saving)
	check(t, err)
	b.presses("PDF speichern")
	testenv.Eventually(t, "the PDF is saved", func() bool {
		data, _ := os.ReadFile(filepath.Join(downloads, "Vergleich-sample-accepted.pdf"))
		return bytes.HasPrefix(data, []byte("%PDF"))
	})
}
