package influx

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// sendResults sends every run again whenever a file has changed, since one run can change another's status.
// The samples of new imports follow.
func (f *Forwarder) sendResults(ctx context.Context) error {
	if f.cursor.Results == f.cursor.Manifest {
		return nil
	}
	e, err := f.folder.Evaluate()
	if err != nil {
		return words.Errorf("the samples and files are sent, but not the runs' results: %w", err)
	}
	saved, err := f.folder.SavedRuns()
	if err != nil {
		return err
	}
	// A run keeps its time, so that a new result replaces the old.
	datedNs := map[string]int64{}
	for _, run := range saved {
		if run.Dated {
			datedNs[run.ID] = int64(math.Round(run.StandstillS*1000)) * int64(time.Millisecond)
		}
	}
	var lines []byte
	for _, run := range e.Runs() {
		key := e.Key(run.Run)
		timeNs, dated := datedNs[key]
		if !dated {
			if f.cursor.RunsNs[key] == 0 {
				f.cursor.RunsNs[key] = f.cursor.ManifestNs
			}
			timeNs = f.cursor.RunsNs[key]
		}
		lines = fmt.Appendf(lines, `%sseries="%s",status="%s",reason="%s",simulated=%t`, head("runs", "campaign", f.settings.ID, "run", key),
			textEscaper.Replace(run.Series), run.Status, textEscaper.Replace(run.Reason), e.Inputs.Simulated)
		lines = appendField(lines, "speed_kmh", run.SpeedKmh)
		lines = appendField(lines, "distance_m", run.DistanceM)
		lines = appendField(lines, "gradient_permille", run.GradientPermille)
		lines = appendField(lines, "corrected_m", run.CorrectedM)
		lines = appendField(lines, "filling_time_s", run.FillingTimeS)
		if run.Stop != nil {
			lines = appendField(appendField(lines, "trigger_s", &run.Stop.TriggerS), "standstill_s", new(run.Stop.StandstillS()))
		}
		lines = fmt.Appendf(lines, " %d\n", timeNs)
	}
	if _, err := f.send(ctx, lines, words.Say("the runs' results")); err != nil {
		return err
	}
	if err := f.sendImports(ctx, saved); err != nil {
		return err
	}
	f.cursor.Results = f.cursor.Manifest
	return nil
}

func appendField[T analysis.KmH | analysis.Metres | analysis.Permille | analysis.Seconds](line []byte, key string, value *T) []byte {
	if value == nil {
		return line
	}
	return fmt.Appendf(line, ",%s=%v", key, float64(*value))
}
