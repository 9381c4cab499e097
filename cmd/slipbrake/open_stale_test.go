//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestThePageNeverKeepsWhatIsOutOfDate(t *testing.T) {
	t.Parallel()
	program, root := openSamples(t)
	b := newBrowser(t, speaking("en"))
	b.do(chromedp.Navigate(program.says(`Console: (\S+)\n`) + "#view=result&campaign=accepted"))
	b.sees("#result-answer", `\w`)

	// Taking a faulty file away brings back the very revision that is shown.
	faulty := filepath.Join(root, "accepted", "runs.csv")
	for range 2 {
		check(t, os.WriteFile(faulty, []byte("run,series,speed_kmh,distance_m\n1,laden-120,fast,far\n"), 0o600))
		b.sees("#alerts", "runs.csv")
		check(t, os.Remove(faulty))
		b.sees("#alerts", "^$")
	}

	// A tablet's steady clock stands still while it sleeps.
	b.value(`(() => {
		const [wall, steady] = [Date.now, performance.now()];
		window.fetch = () => new Promise(() => {});
		performance.now = () => steady;
		Date.now = () => wall() + 60000;
	})()`)
	b.sees("#alerts", "NO CONNECTION")
}
