//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/slipbrake/slipbrake/internal/testenv"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

// openSamples serves a folder with a copy of each sample.
func openSamples(t *testing.T) (program *process, root string) {
	root = t.TempDir()
	check(t, os.CopyFS(root, samples.Campaigns))
	return user{t: t}.start("open", root, "--no-browser", "--listen", "127.0.0.1:0"), root
}

func TestATabletIsLetInAndShutOut(t *testing.T) {
	t.Parallel()
	program, _ := openSamples(t)
	laptop := newBrowser(t, speaking("de-CH"))
	laptop.do(chromedp.EmulateViewport(1366, 768))
	laptop.do(chromedp.Navigate(program.says(`Console: (\S+)\n`) + "#view=result&campaign=typed"))
	tablet := laptop.admitsTablet("fr-BE")
	tablet.sees("nav.views", `^Capteurs\s+Voie\s+Essais\s+Résultat$`)
	tablet.sees("#title", "typed")
	if got := laptop.value("document.documentElement.lang") + tablet.value("document.documentElement.lang"); got != "defr" {
		t.Errorf("the pages' languages are %s; want de and fr", got)
	}
	tablet.value(`location.hash = "view=runs&campaign=accepted"`)
	tablet.until(`location.hash.includes("campaign=typed")`)

	laptop.presses(".top » Tablet")
	laptop.look("tablet-code")
	laptop.presses("Tablets aussperren")
	tablet.sees("#alerts", "PAS DE CONNEXION")
	laptop.presses("Schließen")

	laptop.picks("Sprache", "en")
	laptop.presses("Quit slipbrake")
	laptop.presses("Quit slipbrake")
	laptop.sees("body", "slipbrake has ended")
	program.wait(exitDone)
}

func TestOpeningTwiceLeadsToTheSameWorkbench(t *testing.T) {
	t.Parallel()
	// The desktop's launcher is a script that notes where it was sent.
	home := t.TempDir()
	visits := filepath.Join(home, "visits")
	script := fmt.Sprintf("#!/bin/sh\necho \"$1\" >>%q\n", visits)
	for _, name := range []string{"xdg-open", "open"} {
		check(t, os.WriteFile(filepath.Join(home, name), []byte(script), 0o755))
	}
	crew := user{t: t, prefix: []string{"env", "HOME=" + home, "XDG_CONFIG_HOME=", "PATH=" + home + ":" + os.Getenv("PATH")}}

	first := crew.start("open", "--documents")
	link, dir := first.says(`Console: (\S+)\n`), first.says(`is open on (\S+)\. `)
	if within, _ := filepath.Rel(home, dir); !filepath.IsLocal(within) || filepath.Base(dir) != "slipbrake" {
		t.Errorf("the folder is %s; want slipbrake, under %s", dir, home)
	}
	crew.run(exitDone, "open", dir).says("already")
	testenv.Eventually(t, "the browser is sent twice to "+link, func() bool {
		visited, _ := os.ReadFile(visits)
		return string(visited) == link+"\n"+link+"\n"
	})

	first.kill()
	crew.start("open", dir, "--no-browser").says("Leave this window open")
	crew.run(exitFailed, "open", visits).says("is a file")
	crew.run(exitFailed, "open", filepath.Join(home, "no", "such")).says("check the name")
}
