//go:build unix

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestAChangeByHandGetsItsReasonInTheBrowser(t *testing.T) {
	t.Parallel()
	program, root := openSamples(t)
	b := newBrowser(t)
	b.do(chromedp.Navigate(program.says(`Console: (\S+)\n`) + "#view=result&campaign=typed"))
	b.sees("#result-answer", "COMPLETE")

	path := filepath.Join(root, "typed", "campaign.toml")
	settings, err := os.ReadFile(path)
	check(t, err)
	check(t, os.WriteFile(path, bytes.Replace(settings, []byte("mass_t = 58"), []byte("mass_t = 60"), 1), 0o600))
	b.presses("main » Changes to the set-up")
	b.sees("#changes", `Mass\s+58\st\s+60\st.*No reason given`)
	b.fills("#changes » Reason", "weighed again")
	b.presses("Put the reason on record")
	b.sees("#changes strong:not(td *)", "weighed again")
	b.until(`!document.querySelector("#changes").innerText.includes("No reason given")`)
}
