package compliance

import (
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/descent"
	"github.com/slipbrake/slipbrake/internal/words"
)

func TestADescentNamesTheResistanceThatRelievesIt(t *testing.T) {
	d := analysis.Descent{Slopes: []analysis.Slope{
		{Slope: descent.Slope{SpeedKmh: 60, ResistanceKn: 1.48}}, {Slope: descent.Slope{SpeedKmh: 70}},
	}}
	notes := descents(words.Language{}, []analysis.Descent{d, d}).Notes
	if !slices.Equal(notes[1:], []string{"At 60 km/h, a running resistance of 1.48 kN relieves the brake."}) {
		t.Errorf("the notes are %q", notes)
	}
}
