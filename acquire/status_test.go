package acquire

import (
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

func TestOnlyChannelsThatArriveAllowACheck(t *testing.T) {
	box := LoggerStatus{State: "ok", Values: []Value{{Channel: "speed_kmh"}, {Channel: "cylinder_bar"}}}
	for state, want := range map[string]bool{"ok": false, "silent": true, "starting": false} {
		radar := LoggerStatus{State: state, Values: []Value{{Channel: "speed_kmh.radar", Stale: state != "ok"}}}
		got := slices.ContainsFunc(uncheckable([]LoggerStatus{box, radar}), func(c analysis.Check) bool {
			return c.Code == analysis.CheckSpeed
		})
		if got != want {
			t.Errorf("with a second speed that is %s, the speed is said to be uncheckable: %v", state, got)
		}
	}
	if got := uncheckable([]LoggerStatus{{State: "absent"}}); len(got) > 0 {
		t.Errorf("with no data, got %v", got)
	}
}
