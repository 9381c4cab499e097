package campaign_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
	"github.com/slipbrake/slipbrake/sensors/sim/mishap"
)

// dayTable has several stops, with some channels of a rig.
func dayTable(stops int, rateHz float64, noise sim.Noise, channels ...string) []byte {
	plan := make([]sim.Stop, stops)
	for i := range plan {
		plan[i] = sim.Stop{SpeedKmh: 118 + float64(i%5), GripChange: 0.01 * float64(i)}
	}
	signals := sim.Laden(sim.Composite).Drive(plan...).Signals(rateHz, noise, 1, channels...)
	table := []byte("time_s," + strings.Join(channels, ",") + "\n")
	for i, timeS := range signals[0].TimeS {
		table = fmt.Appendf(table, "%.3f", timeS)
		for _, s := range signals {
			table = fmt.Appendf(table, ",%.3f", s.Values[i])
		}
		table = append(table, '\n')
	}
	return table
}

// imported imports the files of one recording. The first is named to sort last.
func (f field) imported(files ...[]byte) campaign.Recording {
	f.Helper()
	sources := make([]campaign.Source, len(files))
	for i, data := range files {
		sources[i].Path = filepath.Join(f.TempDir(), fmt.Sprintf("logger%d.csv", len(files)-i))
		f.must(os.WriteFile(sources[i].Path, data, 0o600))
	}
	_, err := f.folder().Import("", sources)
	f.must(err)
	recording, err := campaign.Read(sources...)
	f.must(err)
	return recording
}

// agree compares JSON, whose numbers read back to the last bit.
func (f field) agree(measured []analysis.Stop, runs []analysis.RunResult) {
	f.Helper()
	if len(measured) != len(runs) || len(runs) == 0 {
		f.Fatalf("measuring gives %d stops, and importing %d", len(measured), len(runs))
	}
	slices.SortFunc(runs, func(a, b analysis.RunResult) int { return cmp.Compare(a.Stop.TriggerS, b.Stop.TriggerS) })
	for i, run := range runs {
		got, err := json.Marshal(measured[i])
		f.must(err)
		want, err := json.Marshal(run.Stop)
		f.must(err)
		if string(got) != string(want) {
			f.Errorf("stop %d is measured as\n%s\nand imported as\n%s", i+1, got, want)
		}
	}
}

func TestMeasuringGivesWhatImportingDoes(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	quiet, loud := sim.Noise{SpeedKmh: 0.05, PressureBar: 0.005}, sim.Noise{SpeedKmh: 0.4, PressureBar: 0.04}
	recordings := map[string][][]byte{
		"many stops":  {dayTable(12, 20, quiet, fullRig...)},
		"noisy":       {dayTable(3, 50, loud, sensors.Speed, sensors.Cylinder, sensors.Pipe)},
		"slow":        {dayTable(3, 2, quiet, fullRig...)},
		"speed alone": {dayTable(3, 10, loud, sensors.Speed)},
		"two files":   {dayTable(3, 10, quiet, sensors.Speed), dayTable(3, 50, quiet, sensors.Cylinder, sensors.Pipe)},
		"two speeds":  {dayTable(2, 20, quiet, fullRig...), dayTable(2, 10, loud, sensors.Speed)},
	}
	for i, kind := range mishap.Kinds() {
		if i%10 == 0 {
			recordings[kind.Name] = kind.Trial(1).Files
		}
	}
	for name, files := range recordings {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newField(t, fullRig...)
			recording := f.imported(files...)
			e := f.evaluate()
			measured, err := recording.Measure(e.Inputs.Options(""))
			f.must(err)
			f.agree(measured, e.Runs())
		})
	}
}

func TestAGivenTriggerGivesWhatAmendingItDoes(t *testing.T) {
	t.Parallel()
	f := newField(t, fullRig...)
	recording := f.imported(dayTable(3, 20, sim.Noise{SpeedKmh: 0.2, PressureBar: 0.02}, fullRig...))
	run, _ := f.evaluate().Run("R2")
	triggerS := analysis.Seconds(int(run.Stop.TriggerS) - 2)
	_, err := f.folder().Amend(campaign.Amendment{
		Run: "R2", Field: campaign.FieldTrigger, New: fmt.Sprint(triggerS), Reason: "seen on video", Author: "A. Tester",
	})
	f.must(err)

	e := f.evaluate()
	options := e.Inputs.Options("")
	options.TriggerS = &triggerS
	measured, err := recording.Measure(options)
	f.must(err)
	run, _ = e.Run("R2")
	f.agree(measured, []analysis.RunResult{run})
}

// gapped is one stop whose speed is missing between two times.
func gapped(t *testing.T, gap func(sim.Truth) (fromS, toS float64)) ([]analysis.Stop, sim.Truth) {
	t.Helper()
	journey := sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: 120}, sim.Stop{SpeedKmh: 100})
	fromS, toS := gap(journey.Truths[0])
	var recording campaign.Recording
	noise := sim.Noise{SpeedKmh: 0.05, PressureBar: 0.01}
	for _, s := range journey.Signals(50, noise, 1, sensors.Speed, sensors.Pipe, sensors.Cylinder) {
		if s.Channel == sensors.Speed {
			from, _ := slices.BinarySearch(s.TimeS, fromS)
			to, _ := slices.BinarySearch(s.TimeS, toS)
			s.TimeS = slices.Delete(slices.Clone(s.TimeS), from, to)
			s.Values = slices.Delete(s.Values, from, to)
		}
		recording.Signals = append(recording.Signals, analysis.Signal(s))
	}
	stops, err := recording.Measure(analysis.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return stops, journey.Truths[0]
}

func TestASpeedThatDropsOutAtWalkingPaceCostsNoRun(t *testing.T) {
	t.Parallel()
	stops, truth := gapped(t, func(truth sim.Truth) (float64, float64) {
		return truth.StandstillS - 0.5, truth.StandstillS + 8
	})
	if !stops[0].Usable || math.Abs(float64(stops[0].DistanceM)/truth.DistanceM-1) > 0.001 {
		t.Errorf("got %.1f m with %v; want %.1f m", stops[0].DistanceM, stops[0].Findings, truth.DistanceM)
	}
}

func TestAStopWhoseSpeedEndsBeforeItsTriggerSaysSo(t *testing.T) {
	t.Parallel()
	for _, beforeS := range []float64{2, 3, 4, 5} {
		stops, _ := gapped(t, func(truth sim.Truth) (float64, float64) {
			return truth.TriggerS - beforeS, truth.TriggerS + 10
		})
		if stops[0].Usable || len(stops[0].Checks) != 6 {
			t.Errorf("with a gap from %g s before: %+v", beforeS, stops[0])
		}
	}
}
