//go:build unix

package main

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestALaboratoryGivesItsLogoAndChannelsWithNoTerminal(t *testing.T) {
	b, u, dir := newBrowser(t, speaking("en-GB")), user{t: t}, filepath.Join(t.TempDir(), "campaign")
	check(t, os.CopyFS(dir, os.DirFS(filepath.Join(testenv.Root(), "sample-runs", "accepted"))))
	path := filepath.Join(dir, "campaign.toml")
	settings, err := os.ReadFile(path)
	check(t, err)
	const logger = "\n[[logger]]\nid = 'heat'\nprotocol = 'lines'\ncolumns = ['time_s', 'wheel_c']\n"
	check(t, os.WriteFile(path, append(settings, logger...), 0o600))
	var logo bytes.Buffer
	check(t, png.Encode(&logo, image.NewGray(image.Rect(0, 0, 60, 20))))
	uploads := func(key, name string, data []byte) {
		path, input := filepath.Join(t.TempDir(), name), `input[name="report.`+key+`"]`
		check(t, os.WriteFile(path, data, 0o600))
		b.until("document.querySelector(`" + input + "`)")
		b.do(chromedp.SetUploadFiles(chromedp.CSS(input), []string{path}))
	}
	const ofLogo, ofMark = `[data-path="report.logo"]`, `[data-path="report.accreditation_mark"]`
	b.open(u.start("open", dir, "--no-browser", "--listen", "127.0.0.1:0"))
	b.presses("nav » Set-up")
	b.presses(".setup-sections » Test report")

	uploads("logo", "logo.svg", []byte("<svg xmlns=''/>"))
	b.sees(ofLogo, "export it as JPEG or PNG")
	uploads("logo", "Our logo.PNG", logo.Bytes())
	b.until("document.querySelector(`" + ofLogo + " img`)?.naturalWidth === 60")
	uploads("accreditation_mark", "mark.png", logo.Bytes())
	b.sees(ofMark, "pictures/mark-")
	b.click(ofMark + " button.quiet")
	b.sees(ofMark, "Choose a file")
	b.click(".setup-ticks input")
	b.presses("Save")
	b.sees(".setup-view", "The settings are saved")

	got := u.evaluate(dir).Dossier.Report
	if !strings.HasPrefix(got.Logo, "pictures/Our-logo-") || got.AccreditationMark != "" ||
		!slices.Equal(got.PlotChannels, []string{"wheel_c"}) {
		t.Errorf("the settings have %+v", got)
	}
}
