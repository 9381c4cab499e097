package advice_test

import (
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/advice"
)

func TestOnlyADrySeriesIsToldOfTheInterruption(t *testing.T) {
	for _, watered := range []bool{false, true} {
		lines := advice.Next(analysis.SeriesResult{Watered: watered, Next: &analysis.Advice{LeastRuns: new(2), RunsLeft: 8}})
		if strings.Contains(strings.Join(lines, " "), "interruption") == watered {
			t.Errorf("watered: %t gives %q", watered, lines)
		}
	}
}
