package advice_test

import (
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/advice"
)

func TestOnlyADrySeriesIsToldOfTheInterruption(t *testing.T) {
	for _, watered := range []bool{false, true} {
		lines := advice.Next(analysis.SeriesResult{Watered: watered, Next: &analysis.Advice{LeastRuns: new(2), RunsLeft: 8}})
		if strings.Contains(words.Join(lines, " ").String(), "interruption") == watered {
			t.Errorf("watered: %t gives %q", watered, lines)
		}
	}
}
