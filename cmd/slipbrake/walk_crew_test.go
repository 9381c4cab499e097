//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// downloadsReport presses the link to the report's zip, and returns the folder that it unpacks to.
func (b browser) downloadsReport(link string) string {
	b.t.Helper()
	downloads := b.t.TempDir()
	saving := cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads}
	_, err := chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, saving)
	check(b.t, err)
	b.presses(link)
	var saved []string
	testenv.Eventually(b.t, "the download is saved", func() bool {
		saved, _ = filepath.Glob(filepath.Join(downloads, "*.zip"))
		return len(saved) == 1
	})
	archive, err := zip.OpenReader(saved[0])
	check(b.t, err)
	defer archive.Close()
	check(b.t, os.CopyFS(downloads, archive))
	return filepath.Join(downloads, "report")
}

// This is also the manual's first test day.
func TestWalkOfAGermanCrewFromAnEmptyFolderToTheReport(t *testing.T) {
	t.Parallel()
	b, u, root := newBrowser(t, speaking("de-DE"), greyEdges), user{t: t}, t.TempDir()
	b.open(u.start("open", root, "--no-browser", "--listen", "127.0.0.1:0"))
	b.presses("Kampagne anlegen")
	b.fills("Name der Kampagne", "Sgns 2026")
	b.fills("Fahrzeug", "Sgns 60 ft")
	b.presses("Anlegen")

	crewSetsUp(b)
	crewFindsLoggers(b)
	crewRecords(b)

	b.presses(".views » Ergebnis")
	b.sees("#result-answer", "SIMULIERT.*NICHT VOLLSTÄNDIG")
	b.illustrates("result-so-far", "#result-answer", "SIMULATED.*NOT COMPLETE")
	b.presses("Bericht erstellen")
	out := b.downloadsReport("Alles als Zip")
	u.run(exitDone, "verify", out)
	u.run(exitDone, "verify", out, "--campaign", filepath.Join(root, "Sgns-2026"))
	wantCrewsResult(t, out)
}

func crewSetsUp(b browser) {
	b.picks("Art", "bogie-wagon")
	b.fills("Höchstgeschwindigkeit", "100")
	b.picks("Bremse", "K")
	b.picks("Lastabbremsung", "empty-loaded")
	b.presses("Weiter: Gestänge")
	b.fills("Wirkungsgrad im Versuch", "0,83")
	b.fills("Wirkungsgrad im Betrieb", "0,83")
	b.presses(".setup-sections » Gleis")
	b.fills("Neigung", "2,5")
	b.presses(".setup-bar » Speichern")
	b.sees(".setup-bar", "Die Angaben sind gespeichert")

	b.presses(".setup-sections » Beladungszustände")
	b.fills("#proposal » Masse im Versuch", "41,5")
	b.fills("#proposal » Größte Gesamtmasse", "80")
	b.sees("#proposal table", `umstell-100.*beladen-100`)
	b.value("scrollTo(0, 75)")
	b.illustrates("proposal", "#proposal table", `transition-100.*laden-100`)
	if *writePictures {
		// The series keep the names that they are given now.
		b.inEnglish(func() {
			b.sees("#proposal table", "transition-100")
			b.presses("Add to the campaign")
			b.sees("#proposal", "no further")
		})
	} else {
		b.presses("In die Kampagne übernehmen")
	}
	b.sees("#proposal", "keinen weiteren")
}

func crewFindsLoggers(b browser) {
	b.presses(".views » Messkette")
	b.presses("Simulierte Logger einblenden")
	b.presses(`[data-port="sim:gnss"] » Mithören`)
	b.sees("#heard", "NMEA")
	b.presses("Logger speichern")
	b.until(`!document.querySelector("dialog")`)

	b.presses(`[data-port="sim:pressure"] » Mithören`)
	b.sees("#heard", "Zahlenzeilen")
	for _, choice := range [][2]string{
		{"column1.role", "time_s"}, {"column1.unit", "s"},
		{"column2.role", "cylinder_bar"}, {"column2.unit", "bar"},
		{"column3.role", "pipe_bar"}, {"column3.unit", "bar"},
	} {
		b.answers(choice[0], choice[1])
	}
	// This computer's own ports do not belong in the manual.
	b.value(`document.querySelectorAll("[data-port]:not([data-port^=sim])").forEach(e => e.style.display = "none")`)
	b.value("scrollTo(0, 0)")
	b.illustrates("listening", "dialog", `Lines of numbers.*3\.[4-8]\d\sbar.*0\.0\d\sbar`)
	b.presses("Logger speichern")
	b.until(`!document.querySelector("dialog")`)

	b.presses("Aufzeichnung starten")
	b.sees(pipeRow, `(4,9|5,0)\d\sbar`)
	b.presses("Weiter zur Strecke")
}

func crewRecords(b browser) {
	// Both load states are tested from 100 km/h, so speed alone cannot place a run.
	b.sees("#ready", "NICHT BEREIT")
	b.presses("#wind » 2")
	b.presses("#rail » trocken")
	b.sees(".track-weather", `Wind 2\sm/s.*Schiene trocken`)
	b.picks("Versuche in", b.value(`document.querySelector("#current-series").options[1].value`))
	// Each run has a wait of its own, since all four may take longer than one.
	for _, run := range []string{"R1", "R2", "R3"} {
		b.sees("main", run)
	}
	b.sees("#offers", `Reihe \S+-100 ist angenommen.*Nächster Beladungszustand`)
	b.sees("#ready", `^\s*BEREIT`)
	b.illustrates("track", "#offers", "is accepted")
	b.presses(".track-controls » Beenden")
	b.presses("Aufzeichnung beenden")
	b.sees("#ready", "KEINE AUFZEICHNUNG")
}

// wantCrewsResult compares the report's figures with the physics of the simulated wagon.
func wantCrewsResult(t *testing.T, out string) {
	data, err := os.ReadFile(filepath.Join(out, "results.json"))
	check(t, err)
	var e campaign.Evaluation
	check(t, json.Unmarshal(data, &e))
	if !e.Inputs.Simulated || len(e.Loads) != 2 || e.Series[0].Status != analysis.Accepted || len(e.Runs()) != 4 {
		t.Fatalf("want four simulated runs that are accepted, and two load states; got:\n%.3000s", data)
	}
	// A rehearsal's wagon is braked in proportion to its mass. Its grip is off by 0.1 % in the mean of these runs.
	wagon := sim.Laden(sim.Composite)
	wagon.MassT, wagon.BlockForceKn = 41.5, wagon.BlockForceKn*41.5/wagon.MassT
	// Left uncorrected, the gradient would take off about 2.5 %.
	levelM := wagon.Drive(sim.Stop{SpeedKmh: 100}).Truths[0].DistanceM
	if meanM := float64(*e.Series[0].MeanM); math.Abs(meanM-levelM) > 0.005*levelM {
		t.Errorf("the corrected mean is %.2f m; on the level the wagon needs %.2f m", meanM, levelM)
	}
	// S.3.2.2 b refers the distance to a filling time of 4 s, and the curve of 100 km/h has C = 52840 and D = 10.
	wantPct := 52840/(levelM+(4-wagon.FillingTimeS)/2*100/3.6) - 10
	if gotPct := float64(*e.Loads[0].LambdaPct); math.Abs(gotPct-wantPct) > 0.6 || e.Loads[1].LambdaPct != nil {
		t.Errorf("λ is %.2f %%; want %.2f %%, and none for the load state that was not tested", gotPct, wantPct)
	}

	pdf, err := exec.Command(testenv.Program(t, "pdftotext"), "-l", "1", filepath.Join(out, "report.pdf"), "-").Output()
	if err != nil || !bytes.Contains(pdf, []byte("SIMULIERTE DATEN")) {
		t.Errorf("the first page does not say in German that it is simulated (%v):\n%s", err, pdf)
	}
}
