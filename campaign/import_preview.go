package campaign

import (
	"path/filepath"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/campaign/internal/window"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/outline"
	"github.com/slipbrake/slipbrake/internal/units"
)

// Preview is what importing a recording would give. Nothing of it is saved.
type Preview struct {
	// Recording has no signals.
	Recording
	Stops []PreviewedStop
	// OffsetsS has what is added to the times of each file.
	OffsetsS []float64
	// ReadOtherwise are the runs that have the first file, read in another way. They stand in the way of an import.
	ReadOtherwise []string
}

// PreviewedStop is a stop that may become a run.
type PreviewedStop struct {
	analysis.Stop
	// Series would take it. NoTest says why it would be discarded, and Known which run it is already.
	Series, Known string
	NoTest        analysis.Message
	// Outlines are its measured channels, thinned for a chart, for each of the files.
	Outlines [][]analysis.Signal
	// MetresPerS is, for each of the files, how much longer the distance gets for a second added to its times.
	MetresPerS []float64

	run store.Run
}

// PreviewFiles is [Folder.Preview] with no campaign, which measures as [MeasureFiles] does.
func PreviewFiles(sources []Source, progress Progress) (Preview, error) {
	return preview(sources, progress, analysis.Options{}, func(run store.Run, trace store.Trace) PreviewedStop {
		return PreviewedStop{Stop: measureTrace(run, trace, analysis.Options{})}
	})
}

// Preview measures a recording as [Folder.Import] would. It takes no lock, and reads the files where they are.
func (f *Folder) Preview(series string, sources []Source) (Preview, error) {
	s, err := f.store()
	if err == nil && series != "" {
		err = checkSeries(s.Campaign, series)
	}
	if err != nil {
		return Preview{}, err
	}
	options := s.Options(series)
	p, err := preview(sources, f.Progress, options, func(run store.Run, trace store.Trace) PreviewedStop {
		one := PreviewedStop{Stop: measureTrace(run, trace, options), Series: series}
		if one.TriggerSource == "" {
			return one
		}
		if series == "" {
			one.Series = s.Campaign.SeriesOf(one.Stop)
		}
		if own := s.Options(one.Series); own != options {
			one.Stop = measureTrace(run, trace, own)
		}
		one.NoTest = s.Campaign.WhyNoTest(one.Stop)
		return one
	})
	if err == nil {
		err = f.findKnown(s, &p)
	}
	return p, err
}

func preview(
	sources []Source, progress Progress, options analysis.Options, measure func(store.Run, store.Trace) PreviewedStop,
) (p Preview, err error) {
	reading, err := readingOf(sources, progress)
	if err != nil {
		return p, err
	}
	defer reading.Close()
	err = reading.Pass(func(next window.Parts) error {
		p.Stops, err = store.Find(next, options, func(run store.Run, trace store.Trace) PreviewedStop {
			run.Files = reading.Files
			one := measure(run, trace)
			one.Outlines, one.run = outlinesOf(trace.Signals, reading.Files), run
			one.MetresPerS = metresPerS(one.Stop, reading.Files)
			one.run.First = store.Figures{TriggerS: one.TriggerS, SpeedKmh: one.SpeedKmh, DistanceM: one.DistanceM}
			return one
		})
		return err
	})
	p.Recording = recordingOf(reading)
	for _, file := range reading.Files {
		p.OffsetsS = append(p.OffsetsS, file.OffsetS)
	}
	return p, explain(err, reading.Files, reading.Channels)
}

// metresPerS is zero for all but the files of the trigger and of the speed, and for those too if they are one.
func metresPerS(stop analysis.Stop, files []store.File) []float64 {
	all := make([]float64, len(files))
	trigger, speed := store.FileOf(files, stop.TriggerLogger), store.FileOf(files, stop.SpeedLogger)
	if trigger >= 0 && speed >= 0 && trigger != speed {
		all[trigger], all[speed] = -units.Mps(stop.SpeedKmh), units.Mps(stop.SpeedKmh)
	}
	return all
}

func outlinesOf(signals []analysis.Signal, files []store.File) [][]analysis.Signal {
	const points = 2000
	outlines := make([][]analysis.Signal, len(files))
	for _, s := range signals {
		s.TimeS, s.Values = outline.Of(s.TimeS, s.Values, points)
		i := max(0, store.FileOf(files, s.Logger))
		outlines[i] = append(outlines[i], s)
	}
	return outlines
}

// findKnown spares the evaluation where no run comes near, as is usual.
func (f *Folder) findKnown(s *store.Store, p *Preview) error {
	saved, err := s.Runs()
	if err != nil || len(saved) == 0 {
		return err
	}
	// The stops share these files.
	for i := range p.files {
		p.files[i].SHA256, err = checksumOf(p.files[i].Path)
		if err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(saved, p.comesNear) {
		return nil
	}
	e, err := f.Evaluate()
	if err != nil {
		return err
	}
	p.ReadOtherwise = importing{Reading: &store.Reading{Files: p.files}}.readOtherwise(saved, e)
	for i := range p.Stops {
		if at := knownAt(p.Stops[i].run, saved, e); at >= 0 {
			p.Stops[i].Known = saved[at].ID
		}
	}
	return nil
}

func (p *Preview) comesNear(saved store.Run) bool {
	return slices.ContainsFunc(saved.Readings(), func(run store.Run) bool {
		endsAlike := func(one PreviewedStop) bool { return store.CopiedEnd(one.run.StandstillS, run.StandstillS) }
		return run.Take == 0 && run.Files[0].SHA256 == p.files[0].SHA256 || slices.ContainsFunc(p.Stops, endsAlike)
	})
}

func checksumOf(path string) (string, error) {
	entry, err := manifest.Read(filepath.Dir(path), filepath.Base(path), -1)
	return entry.SHA256, err
}
