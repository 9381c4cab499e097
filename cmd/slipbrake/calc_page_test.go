//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestAGermanEngineerCalculatesWithNoCampaign(t *testing.T) {
	b, u := newBrowser(t, speaking("de-DE")), user{t: t}
	b.open(u.start("open", t.TempDir(), "--no-browser", "--listen", "127.0.0.1:0"))
	b.presses("nav » Rechnen")
	b.presses("von leer auf beladen")
	b.fills("Stellung leer", "27")
	b.types("[name=tare_t]", "22,0")
	b.types("[name=max_mass_t]", "80")
	b.fills("Stellung beladen", "56")
	b.sees(".calc-headline", `45 bis 49\st.*Erfüllt`)
	b.sees(".calc-legend", `von 122,7\s% bei 22\st`)

	// The answer goes with the keystroke, and not only when the next one comes.
	b.fills("Stellung leer", "24")
	if shown := b.value(`document.querySelector(".calc-answer").innerText`); strings.Contains(shown, "45 bis 49") {
		t.Errorf("a stale answer stands: %s", shown)
	}
	b.sees(".calc-headline", "Keine volle Tonne")

	b.presses("Alle Fragen")
	b.presses("genug Bremsgewicht")
	b.sees(".calc-warning", "Nicht für den Betrieb")
	b.presses("Mit einem Beispiel")
	b.picks(".calc-form » Kategorie", "ME100")
	b.fills("Länge des Zuges", "600")
	b.sees(".calc-answer", "785,0 t.*700 t.*Beispiellok")

	path := filepath.Join(t.TempDir(), "zug.csv")
	check(t, os.WriteFile(path, []byte("Fahrzeug;Masse;Bremsgewicht\nA;68;48\nB;6x;48\n"), 0o600))
	b.do(chromedp.SetUploadFiles(chromedp.CSS("input[name=train-file]"), []string{path}))
	b.sees(".calc-train .problem", "zug.csv.*Zeile 3")
	b.presses("Datei entfernen")

	b.presses("nav » Kampagnen")
	b.choose("select[name=language]", "en")
	b.presses("nav » Calculate")
	b.sees(".calc-answer", `785\.0 t.*700 t.*Beispiellok`)
}
