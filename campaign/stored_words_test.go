package campaign_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

func TestReasonsOfTheProgramAreTranslatedAndThoseOfPeopleAreNot(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	if err := os.CopyFS(dir, samples.Campaigns); err != nil {
		t.Fatal(err)
	}
	// As the first release wrote them.
	const released = `{"run":"empty/1","field":"note","new":"x","reason":"entered in the console"}
{"run":"empty/1","field":"note","new":"y","reason":"a line was cut short"}
`
	path := filepath.Join(dir, "typed", "amendments.jsonl")
	if err := os.WriteFile(path, []byte(released), 0o644); err != nil {
		t.Fatal(err)
	}
	folder, err := campaign.Open(filepath.Dir(path))
	if err != nil {
		t.Fatal(err)
	}
	said := words.Say("zeroed in the console")
	_, err = folder.Amend(campaign.Amendment{
		Run: "pressure/cylinder_bar", Field: campaign.FieldZero, New: "0.03", Reason: "as it was once worded", Said: said,
	}, campaign.Amendment{Run: "pressure/pipe_bar", Field: campaign.FieldZero, New: "0", Reason: "chosen in the console"})
	if err != nil {
		t.Fatal(err)
	}
	all, err := folder.Amendments()
	if err != nil {
		t.Fatal(err)
	}
	german, _ := words.For("de")
	var got []string
	for _, a := range all {
		got = append(got, german.Render(a.Why()))
	}
	isGerman := func(text string) bool { return strings.Contains(text, "Konsole") }
	own := slices.DeleteFunc(slices.Clone(got), isGerman)
	if len(got) != 4 || !slices.Equal(own, []string{"a line was cut short", "chosen in the console"}) {
		t.Errorf("the reasons are %q", got)
	}
}
