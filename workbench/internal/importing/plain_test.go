package importing

import (
	"strings"
	"testing"
)

func TestAFaultOfReadingGivesItsCureInTheFormsWords(t *testing.T) {
	a := newAnalyst(t)
	reading := a.drops("odd.csv", oddTable())
	told := toldOfOdd(reading)
	told.Choices[1].Scale = nil
	for cure, reading := range map[string]Reading{"“Sample rate”": reading, "give two readings": told} {
		if got := a.inspects(reading).Problem; !strings.Contains(got, cure) || strings.Contains(got, "--") {
			t.Errorf("got %q; want %s, and no flag", got, cure)
		}
	}
}
