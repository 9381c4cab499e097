//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// savedInFrance writes a journey at 50 Hz from a time on, which is 0 on the file's own clock.
func savedInFrance(t *testing.T, name, header string, j *sim.Journey, fromS float64, row func(sim.State) string) string {
	var rows strings.Builder
	for i := 0.0; fromS+i/50 < j.DurationS(); i++ {
		fmt.Fprintf(&rows, "%.2f;%s\r\n", i/50, row(j.At(fromS+i/50)))
	}
	path := filepath.Join(t.TempDir(), name)
	text := "# simulated\r\n" + header + "\r\n" + strings.ReplaceAll(rows.String(), ".", ",")
	check(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestAFrenchAnalystImportsMilliamperesAndMendsATrigger(t *testing.T) {
	const lateS = 7.3
	b, u, dir := newBrowser(t, speaking("fr-FR")), user{t: t}, filepath.Join(t.TempDir(), "campagne")
	check(t, acquire.InitDemo(dir, "test", nil))
	journey := sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: 121.5}, sim.Stop{SpeedKmh: 118.4, GripChange: 0.03})
	radar := savedInFrance(t, "radar été.csv", "Temps [s];Vitesse [mA];CG [bar]", journey, 0, func(s sim.State) string {
		return fmt.Sprintf("%.5f;%.3f", 4+16*s.SpeedKmh/200, s.PipeBar)
	})
	air := savedInFrance(t, "air.csv", "Temps [s];Voie 1 [mA];CG [bar]", journey, lateS, func(s sim.State) string {
		return fmt.Sprintf("%.4f;%.3f", 4+16*s.CylinderBar/10, s.PipeBar)
	})
	pickFile := func(input, path string) {
		b.until(fmt.Sprintf("document.querySelector(%q)", input))
		b.do(chromedp.SetUploadFiles(chromedp.CSS(input), []string{path}))
	}
	scale := func(within, most string) {
		b.presses(within + " » 4–20 mA")
		b.fills(within+" » Valeur 1", "0")
		b.fills(within+" » Valeur 2", most)
	}

	b.open(u.start("open", dir, "--no-browser", "--listen", "127.0.0.1:0"))
	b.sees("#title", "test")
	b.presses("nav » Import")
	pickFile("input[name=files]", radar)
	b.sees(".import-detail", "son unité ou son échelle")
	b.look("import-columns")
	scale(".import-detail", "200,0")
	b.sees(".import-list", "2 arrêts")
	pickFile("input[name=further]", air)
	b.presses(".import-further » Colonnes")
	b.picks("Voie de Voie 1", "cylinder_bar")
	scale(".import-further", "10")
	b.sees(".import-effect[aria-busy=false]", `Horloges\s: confirmé`)
	b.until(`/^7,(29|3)/.test(document.querySelector(".import-offset .field input").value)`)
	b.fills("Ajouté à ses temps", "4,3")
	b.sees(".import-effect[aria-busy=false]", `Horloges\s: (contredit|non contrôlé)`)
	b.presses("Automatique")
	b.sees(".import-effect[aria-busy=false]", `Horloges\s: confirmé`)
	b.look("import-pair")
	if text := b.value("document.querySelector('main').innerText"); strings.Contains(text, "--") {
		t.Errorf("the page shows a flag:\n%s", text)
	}
	if runs := u.evaluate(dir).Runs(); len(runs) > 0 {
		t.Errorf("%d runs were saved before the import", len(runs))
	}

	b.presses("Importer 2 essais")
	b.sees(".import-done", `R1.*laden-120.*radar été\.csv.*R2`)
	imported := u.evaluate(dir).Runs()
	for i, truth := range journey.Truths {
		if gotM := float64(*imported[i].DistanceM); math.Abs(gotM-truth.DistanceM) > 0.002*truth.DistanceM {
			t.Errorf("stop %d has %.2f m; want %.2f m", i+1, gotM, truth.DistanceM)
		}
	}

	b.presses("Voir les essais")
	b.sees(".runs-head", "R1")
	b.presses("Déclenchement…")
	b.fills("Décaler le déclenchement de", "-0,1")
	b.fills(".runs-trigger » Motif", "la vidéo montre la valve")
	b.presses(".runs-trigger » Décaler")
	b.sees(".runs-trigger output", `\d,\d\sm`)
	mended, _ := u.evaluate(dir).Run("R1")
	gotM, wantM := float64(*mended.DistanceM-*imported[0].DistanceM), journey.Truths[0].SpeedKmh/36
	if math.Abs(gotM-wantM) > 0.05 {
		t.Errorf("0.1 s earlier adds %.2f m; want %.2f m", gotM, wantM)
	}
	b.click(b.find("input[type=checkbox]", "R2"))
	b.sees(".runs-chart", "R1.*R2")
	b.look("import-overlay")
}
