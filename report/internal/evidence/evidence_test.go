package evidence_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/evidence"
)

func TestGapsThatDifferOnlyInFiguresAreOne(t *testing.T) {
	var runs []analysis.RunResult
	for i, message := range []string{"speed_kmh.2 is 0.8 % off", "speed_kmh.2 is 1.25 % off", "speed_kmh.3 is 0.8 % off"} {
		checks := []analysis.Check{
			{Code: analysis.CheckSpeed, Outcome: analysis.NotPossible, Message: message},
			{Code: analysis.CheckFilling, Outcome: analysis.NotPossible, Message: "no cylinder"},
		}
		run := analysis.Run{ID: fmt.Sprint("R", i+1), Stop: &analysis.Stop{Checks: checks}}
		runs = append(runs, analysis.RunResult{Run: run})
	}
	var got []string
	for _, gap := range evidence.Gaps(runs) {
		got = append(got, gap.Sentence().String())
	}
	want := []string{
		"speed not checked in run R1, R2 (figures of run R1): speed_kmh.2 is 0.8 % off",
		"speed not checked in run R3: speed_kmh.3 is 0.8 % off",
		"filling not checked in any run: no cylinder",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
