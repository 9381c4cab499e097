package calculating

import (
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

func TestTheReaderTakesEachHeadingThatAnErrorMayAskFor(t *testing.T) {
	p := apitest.Open(t, Routes())
	for _, code := range []string{"en", "fr", "de"} {
		lang, _ := words.For(code)
		for key, heading := range headings {
			// Only two columns that are read as the same one are refused for it.
			table := "vehicle;" + key + ";" + lang.Render(heading) + "\nA;1;1\n"
			problems := ask(p, asking("train", me100).with([]byte(table))).Problems
			if len(problems) != 1 || !strings.Contains(problems[0].Said.String(), "could each be") {
				t.Errorf("%q is not read as %s: %v", lang.Render(heading), key, problems)
			}
		}
	}
}
