//go:build unix

package main

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestANewUserTriesASampleAndCopiesItsSetUp(t *testing.T) {
	t.Parallel()
	root := t.TempDir()
	b := newBrowser(t, speaking("en-GB"))
	b.open(user{t: t}.start("open", root, "--no-browser", "--listen", "127.0.0.1:0"))
	b.sees("main", "Welcome to slipbrake")
	b.look("welcome")
	b.presses("Typed results")
	b.sees("#title", "sample-typed")

	b.value(`location.hash = "view=setup&campaign=sample-typed&field=load.0.mass_t"`)
	b.fills("Mass", "60")
	b.presses("Save")
	b.sees("dialog[open]", `Mass.*58\st.*60\st.*better than before.*Braked mass`)
	b.presses("Save the change")
	b.sees("dialog[open]", "Say why")
	b.fills("Reason", "<b>weighed</b> again")
	b.presses("Save the change")
	b.until(`!document.querySelector("dialog[open]")`)
	edits, err := campaign.Edits(filepath.Join(root, "sample-typed"))
	if err != nil || len(edits) != 1 || edits[0].Reason != "<b>weighed</b> again" {
		t.Errorf("on record: %+v (%v)", edits, err)
	}

	b.presses("Campaigns")
	b.sees("main", "sample-typed.*Result complete.*Runs: 10")
	b.look("campaigns")
	b.presses("Copy the set-up of sample-typed")
	b.sees("dialog[open]", "Laboratory.*labelled as simulated too")
	b.presses("Start")
	b.sees("dialog[open]", "give the campaign a name")
	b.fills("Name of the campaign", "Sgns 2026/2")
	b.presses("Start")
	b.sees("dialog[open]", "Copied from sample-typed.*Vehicle.*Measuring instruments")
	b.presses("On to Set-up")
	b.until(`location.hash === "#view=setup&campaign=Sgns-2026-2"`)
}

func TestTheRecordOfEditsComesBackFromInfluxDB(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	r := sampleRig(t, "typed", db, db.URL)
	from, err := os.ReadFile(filepath.Join(r.dir, campaign.SettingsFile))
	check(t, err)
	check(t, campaign.SaveSettings(r.dir, from, append([]byte("# checked\n"), from...), campaign.Edit{Reason: "checked"}))
	r.run(exitDone, "influx", "push", r.dir)
	want, err := campaign.Edits(r.dir)
	check(t, err)
	got, err := campaign.Edits(r.wantPulled(db.URL, r.evaluate(r.dir).Inputs.ID))
	if err != nil || len(got) != 1 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v (%v); want %+v", got, err, want)
	}
}
