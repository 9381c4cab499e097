package mishap

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/recording"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.4f; want %.4f ± %g", what, got, want, within)
	}
}

func named(t *testing.T, name string) Kind {
	t.Helper()
	kinds := Kinds()
	i := slices.IndexFunc(kinds, func(k Kind) bool { return k.Name == name })
	if i < 0 {
		t.Fatalf("there is no kind %q", name)
	}
	return kinds[i]
}

func signalOf(t *testing.T, file []byte, channel string) sensors.Signal {
	t.Helper()
	read, err := recording.Read("run.csv", file, nil)
	if err != nil {
		t.Fatal(err)
	}
	i := slices.IndexFunc(read.Signals, func(s sensors.Signal) bool { return s.Channel == channel })
	if i < 0 {
		t.Fatalf("there is no channel %s", channel)
	}
	return read.Signals[i]
}

func TestEachKindIsRepeatableLabelledAndLeavesAMark(t *testing.T) {
	testenv.Long(t)
	seen := map[string]bool{}
	for _, kind := range Kinds() {
		if seen[kind.Name] {
			t.Errorf("%q is listed twice", kind.Name)
		}
		seen[kind.Name] = true
		t.Run(kind.Name, func(t *testing.T) {
			t.Parallel()
			trial := kind.Trial(1)
			if !reflect.DeepEqual(trial, kind.Trial(1)) {
				t.Error("the same seed gave another trial")
			}
			isPlain := bytes.Equal(trial.Files[0], Kind{Name: kind.Name}.Trial(1).Files[0])
			if isPlain != (kind.Name == "no mishap") {
				t.Errorf("the file is that of a plain stop: %t", isPlain)
			}
			for _, file := range trial.Files {
				read, err := recording.Read("run.csv", file, nil)
				if err != nil || !read.Simulated {
					t.Errorf("labelled as simulated: %t; error: %v", read.Simulated, err)
				}
			}
		})
	}
}

// The plainest way to measure: add up the speed from the first row in which the trigger is on.
func TestWhatAPlainSumMakesOfTheFiles(t *testing.T) {
	testenv.Long(t)
	for _, c := range []struct {
		name              string
		leastPct, mostPct float64
	}{
		{"no mishap", -0.1, 0.1},
		{"untidy in every way", -0.1, 0.1},
		{"three wagons surge", -0.1, 0.1},
		{"empty wagon", -0.1, 0.1},
		{"position G", -0.2, 0.2},
		{"period encoder", -0.1, 0.4},
		{"trigger on the slip hook", 1, 8},
		{"pressure switch", -4, -0.4},
		{"worn wheel", 0.9, 2.6},
		{"steady slide", -7, -2},
		{"pasted in late", -7, -2},
		{"rows lost and time re-counted", -12, -0.5},
		{"speed trimmed by the brake", -15, -1},
		{"not yet released", -15, -0.5},
		{"another brake drags", -35, -12},
		{"another brake joins in", -20, -1},
		{"released early", 1, 200},
	} {
		for seed := range uint64(4) {
			trial := named(t, c.name).Trial(seed)
			speed, trigger := signalOf(t, trial.Files[0], sensors.Speed), signalOf(t, trial.Files[0], sensors.Trigger)
			var metres float64
			for i := slices.Index(trigger.Values, 1) + 1; i < len(speed.Values) && speed.Values[i] > 0.3; i++ {
				metres += (speed.Values[i-1] + speed.Values[i]) / 2 / 3.6 * (speed.TimeS[i] - speed.TimeS[i-1])
			}
			errorPct := 100 * (metres/trial.Truth.DistanceM - 1)
			if !(errorPct >= c.leastPct && errorPct <= c.mostPct) {
				t.Errorf("%s, seed %d: %+.2f %%; want %+g to %+g %%", c.name, seed, errorPct, c.leastPct, c.mostPct)
			}
		}
	}
}

func TestReCountedTimeShowsNoGap(t *testing.T) {
	timeS := signalOf(t, named(t, "rows lost often and time re-counted").Trial(1).Files[0], sensors.Speed).TimeS
	for i := 1; i < len(timeS); i++ {
		near(t, "step in s", timeS[i]-timeS[i-1], 0.01, 0.00011)
	}
}

func TestFilledRowsChangeAtTheSlowRate(t *testing.T) {
	pipe := signalOf(t, named(t, "all at 2 Hz, filled forward").Trial(1).Files[0], sensors.Pipe)
	changes := float64(len(slices.Compact(slices.Clone(pipe.Values))))
	// Now and then, noise gives the same reading twice.
	near(t, "changes in a second", changes/pipe.TimeS[len(pipe.TimeS)-1], 1.9, 0.15)
}
