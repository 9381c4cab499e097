package entries_test

import (
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
)

func TestOnlyAValueThatReplacesNoneNeedsNoReason(t *testing.T) {
	t.Parallel()
	p := apitest.Open(t, entries.Routes(), "accepted")
	c, err := p.Desk.Campaign(p.Campaign)
	if err != nil {
		t.Fatal(err)
	}
	onRecord := func() int {
		e, err := c.Evaluation()
		if err != nil {
			t.Fatal(err)
		}
		return len(e.Amendments)
	}
	first := func(field, value string, runs ...string) entries.Change {
		return entries.Change{Runs: runs, Changes: map[string]string{field: value}, First: true}
	}
	before := onRecord()
	p.Ask("amend", first("wind_mps", "0", "R1"), nil)
	p.Ask("amend", first("wind_mps", "0,0", "R1", "R2"), nil)

	for _, change := range []entries.Change{
		first("wind_mps", "3", "R3", "R1"), first("wind_mps", "", "R1"),
		// The track gives this one its value.
		first("gradient_permille", "1", "R1"),
		first("series", "laden-100", "R1"), first("standing", "discarded", "R1"), first("trigger_s", "", "R1"),
	} {
		if problem := p.Refused("amend", change); problem.Field != "reason" || !strings.Contains(problem.Message, "reason") {
			t.Errorf("%+v gives %+v", change, problem)
		}
	}
	if added := onRecord() - before; added != 2 {
		t.Errorf("%d amendments were added; want the wind of R1 and of R2", added)
	}
	change := first("wind_mps", "3", "R1")
	change.Reason = "misread"
	p.Ask("amend", change, nil)
}
