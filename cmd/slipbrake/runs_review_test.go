//go:build unix

package main

import (
	"archive/zip"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestReview(t *testing.T) {
	b := newBrowser(t)
	u, dir, downloads := user{t: t}, filepath.Join(t.TempDir(), "campaign"), t.TempDir()
	u.run(exitDone, "init", "--sample", "accepted", dir)
	before, _ := u.evaluate(dir).Run("R12")
	b.open(u.start("review", dir, "--listen", "127.0.0.1:0"))
	b.sees(".runs-head", "Run R12")
	b.sees(".runs-chart", "Brake cylinder")
	if b.value(`document.querySelector(".pill.recording")`) != "null" {
		t.Error("a review says that it records")
	}
	b.look("runs-review")

	// Zoomed to ±2 s, a click in the middle picks the trigger's own time.
	b.presses("Trigger…")
	b.inSight("x", -2, 2, 0)
	b.sees(".chart-title", "Pressures")
	b.drags(0.5, 0.5, 0.5, 0.5, 0)
	const shift = `document.querySelector("[name=shift_s]").value`
	b.until(shift)
	if shiftS, err := strconv.ParseFloat(b.value(shift), 64); err != nil || math.Abs(shiftS) > 0.02 {
		t.Errorf("the click picked %g s (%v)", shiftS, err)
	}
	b.fills("Move the trigger by", "0.1")
	b.sees(".runs-trigger", `about 2\.8\sm SHORTER, which flatters the brake`)
	move := func() {
		b.fills("Move the trigger by", "-0.25")
		b.sees(".runs-trigger", `about (6\.9|7\.0)\sm longer`)
		b.fills(".runs-trigger » Reason", "the video shows the valve")
		b.presses("Move the trigger")
		b.sees(".runs-trigger", `moved by −0\.250\ss`)
	}
	move()
	b.look("runs-trigger")
	b.fills(".runs-trigger » Reason", "that was another run's video")
	b.presses("Restore the measured one")
	b.until(`!/moved/.test(document.querySelector(".runs-main").innerText)`)
	if restored, _ := u.evaluate(dir).Run("R12"); *restored.DistanceM != *before.DistanceM {
		t.Errorf("the distance was %.2f m, and is restored to %.2f m", *before.DistanceM, *restored.DistanceM)
	}
	b.sees(".runs-trigger output", "The distance went from")
	move()
	b.presses("Details")
	b.sees("dialog", `Trigger from\s+given`)
	b.presses("Close")
	after, _ := u.evaluate(dir).Run("R12")
	wantM := 0.25 * float64(*before.SpeedKmh) / 3.6
	if math.Abs(float64(*after.DistanceM-*before.DistanceM)-wantM) > 0.05 || after.Stop.TriggerSource != analysis.FromGiven {
		t.Errorf("the distance went from %.2f to %.2f m; want %.2f m more", *before.DistanceM, *after.DistanceM, wantM)
	}

	saving := cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads}
	_, err := chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, saving)
	check(t, err)
	b.presses("nav » Result")
	b.sees("main", "[Bb]raked mass")
	b.presses("Make the report")
	b.presses("Everything, as a zip")
	var saved []string
	testenv.Eventually(t, "the download is saved", func() bool {
		saved, _ = filepath.Glob(filepath.Join(downloads, "*.zip"))
		return len(saved) == 1
	})
	archive, err := zip.OpenReader(saved[0])
	check(t, err)
	defer archive.Close()
	check(t, os.CopyFS(downloads, archive))
	u.run(exitDone, "verify", filepath.Join(downloads, "report"), "--campaign", dir)
}
