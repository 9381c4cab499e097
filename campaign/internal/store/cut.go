package store

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/internal/words"
)

// A whole recording only says where its stops are. Each is then measured on its own window, so that
// its figures do not depend on what else the file holds, nor on the command that asks.

// around returns the run of a stop, with only its times.
func (whole Decoded) around(stop analysis.Place) Run {
	fromS, toS := pipeline.Around(stop, whole.Signals)
	return Run{FromS: fromS, ToS: toS, StandstillS: float64(stop.StandstillS), First: Figures{Method: analysis.Method}}
}

// Find returns a run for each stop of the recording, neither measured nor saved.
//
// A run keeps its window when it is amended. So where options hold an amendment, the window is
// still the one found without it, if that holds the whole stop.
func (whole Decoded) Find(options analysis.Options) ([]Run, error) {
	stops, err := analysis.Locate(whole.Signals, options)
	if err != nil {
		return nil, err
	}
	runs := make([]Run, len(stops))
	for i, stop := range stops {
		runs[i] = whole.around(stop)
	}
	unamended := options
	unamended.TriggerS, unamended.Trust, unamended.Overrule = nil, "", ""
	if unamended != options {
		first, err := whole.Find(unamended)
		if err != nil {
			return nil, err
		}
		for _, run := range first {
			i := run.among(stops)
			if i >= 0 && run.FromS < float64(stops[i].TriggerS) && float64(stops[i].StandstillS) < run.ToS {
				runs[i] = run
			}
		}
	}
	for i := range runs {
		run := &runs[i]
		run.Files, run.Dated, run.Simulated = whole.Files, whole.Dated, whole.Simulated
		run.Notes, run.Said = words.Strings(whole.Notes), whole.Notes
	}
	return runs, nil
}

// Trace returns the window of a run that was found in the recording.
func (whole Decoded) Trace(run Run) Trace {
	return Trace{Signals: pipeline.Between(whole.Signals, run.FromS, run.ToS)}
}

// Measured returns a run that was found in the recording, with its first figures.
func (whole Decoded) Measured(run Run, options analysis.Options) Run {
	stop, err := run.Measure(whole.Trace(run).Signals, options)
	if err == nil {
		run.First = figuresOf(stop)
	}
	return run
}

func figuresOf(stop analysis.Stop) Figures {
	return Figures{stop.TriggerS, stop.SpeedKmh, stop.DistanceM, analysis.Method, &stop.Usable}
}
