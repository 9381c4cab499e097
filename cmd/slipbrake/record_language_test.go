//go:build unix

package main

import (
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
)

func TestTheRecorderSpeaksTheChosenLanguage(t *testing.T) {
	t.Parallel()
	r := newRig(t, acquire.Demo(time.Now()).Loggers...)
	r.unplug(0)
	p := r.start("record", r.dir, "--lang", "de", "--listen", "127.0.0.1:0")
	p.says(`Konsole: http://127\.0\.0\.1`)
	p.says(`Aufnahme 1 wird in .* aufgezeichnet`)
	// This cause has been through the journal.
	p.says(`gnss: fehlt: .* lässt sich nicht öffnen: .*; den Logger anschließen`)
	p.says(`NICHT BEREIT: gnss: fehlt`)
	p.stop()
	p.says(`Die Aufzeichnung ist beendet`)
}
