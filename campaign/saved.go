package campaign

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

// measureAll measures the recorded and imported runs, in the order made.
func (f *Folder) measureAll(list listing, s *store.Store, g *gathering) ([]store.Run, []savedRun, error) {
	saved, damage, err := list()
	if err != nil {
		return nil, nil, err
	}
	for _, hole := range damage {
		g.warn("journal-damaged", "the journal is not whole: %s; all that is intact was read", hole)
	}
	inOrderMade(saved)
	runs := make([]savedRun, len(saved))
	err = forEach(len(saved), func(i int) (err error) {
		trace := func() (store.Trace, error) { return s.Trace(saved[i], saved) }
		runs[i], err = f.measureSaved(s, saved[i], trace, g.changes[saved[i].ID])
		return err
	})
	return saved, runs, err
}

func (g *gathering) addSaved(saved []store.Run, runs []savedRun, amendments []Amendment) {
	g.warnOfUnimported(runs)
	isSimulated := map[string]bool{}
	for i, run := range runs {
		g.Runs = append(g.Runs, run.Run)
		g.clocked[run.ID], isSimulated[run.ID] = saved[i].IsClocked(), saved[i].Simulated
	}
	g.reorder()
	var simulated, unsupported []string
	for i := range g.Runs {
		run := &g.Runs[i]
		if run.Stop == nil {
			continue
		}
		discardIfContinued(run, g.Runs[:i])
		g.take(run.ID, run)
		if isSimulated[run.ID] && run.Discarded == "" {
			simulated = append(simulated, run.ID)
		}
		if hasFinding(*run.Stop, "raw-data-missing") {
			unsupported = append(unsupported, run.ID)
		}
	}
	g.noteRereadings(amendments, saved)
	if len(unsupported) > 0 {
		g.warn("raw-data-missing", "the raw data of %s is missing or altered, so a report cannot be verified: "+
			"restore imports/ or journal/ from a copy", strings.Join(unsupported, ", "))
	}
	if len(simulated) > 0 && !g.Simulated {
		g.Simulated = true
		g.warn("simulated-runs", "the data of %s is simulated, so the whole campaign is labelled as simulated until those runs are discarded", strings.Join(simulated, ", "))
	}
}

func forEach(n int, f func(i int) error) error {
	var group errgroup.Group
	group.SetLimit(min(runtime.GOMAXPROCS(0), 4))
	for i := range n {
		group.Go(func() error { return f(i) })
	}
	return group.Wait()
}

// inOrderMade sorts the runs that have a date among themselves. The others keep their places, and
// so does a run that was read anew.
func inOrderMade(runs []store.Run) {
	dated := slices.DeleteFunc(slices.Clone(runs), func(r store.Run) bool { return !r.AsImported().Dated })
	slices.SortStableFunc(dated, func(a, b store.Run) int {
		return cmp.Compare(a.AsImported().StandstillS, b.AsImported().StandstillS)
	})
	for i := range runs {
		if runs[i].AsImported().Dated {
			runs[i], dated = dated[0], dated[1:]
		}
	}
}

// measurement is all that an evaluation needs of a run's trace.
type measurement struct {
	stop        analysis.Stop
	fingerprint *analysis.Fingerprint
	testsS      []float64
	channels    []sampling
}

// savedRun is a measured run, with the [store.Trace.TestsS] of its files.
type savedRun struct {
	analysis.Run
	testsS   []float64
	channels []sampling
	// importedS is its standstill before any new reading.
	importedS float64
}

func fingerprintOf(saved store.Run, trace store.Trace, stop analysis.Stop) *analysis.Fingerprint {
	if stop.TriggerSource == "" {
		return nil
	}
	f := analysis.FingerprintOf(trace.Signals, stop)
	f.Recording, f.Dated = store.JournalDir, saved.Dated
	if saved.Take == 0 {
		f.Recording = fmt.Sprint(saved.AsImported().Files)
	}
	return f
}

// tracer gives a run's samples, as the loggers of the store that it is measured with read them.
type tracer func() (store.Trace, error)

func (f *Folder) measureSaved(s *store.Store, saved store.Run, traceOf tracer, amended changes) (savedRun, error) {
	series := cmp.Or(amended[FieldSeries].New, saved.Series)
	run, err := f.measureAs(series, s, saved, traceOf, amended)
	// The series says how a stop is measured, and the speed may just have decided the series.
	if now := cmp.Or(amended[FieldSeries].New, run.Series); err == nil && s.Options(now) != s.Options(series) {
		return f.measureAs(now, s, saved, traceOf, amended)
	}
	return run, err
}

func (f *Folder) measureAs(
	series string, s *store.Store, saved store.Run, traceOf tracer, amended changes,
) (savedRun, error) {
	run := savedRun{importedS: saved.AsImported().StandstillS}
	run.ID, run.Series, run.Source, run.Origin = saved.ID, saved.Series, "recorded", path.Join(store.RunsDir, saved.ID)
	if saved.Take == 0 {
		run.Source, run.Origin, run.Reading = "imported", saved.Files[0].Path, fileReading(saved.Files)
	}
	options := amended.options(s.Options(series))

	key := func() string {
		described, _ := json.Marshal([]any{saved, options, s.Loggers})
		return string(described) + s.Stamp(saved)
	}
	known, found := f.measured.Load(key())
	if !found {
		trace, err := traceOf()
		if hasNoTrace(err) {
			trace.Unchecked = err
		} else if err != nil {
			return run, words.Errorf("run %s: %w", saved.ID, err)
		}
		stop := measureTrace(saved, trace, options)
		known = measurement{stop, fingerprintOf(saved, trace, stop), trace.TestsS, samplingsOf(trace.Signals)}
		f.measured.Store(key(), known)
	}
	measured := known.(measurement)
	stop := measured.stop
	run.Stop, run.Fingerprint, run.testsS = &stop, measured.fingerprint, measured.testsS
	run.channels = measured.channels
	if stop.TriggerSource == "" {
		return run, nil
	}
	run.SpeedKmh, run.DistanceM, run.FillingTimeS, run.EquivalentTimeS = &stop.SpeedKmh, &stop.DistanceM, stop.FillingTimeS, stop.EquivalentTimeS
	if p := stop.Profile; p != nil && p.Slowing != nil {
		run.DistanceM = &p.Slowing.DistanceM
	}
	run.Grounds = s.Campaign.WhyNoTest(stop)
	run.Discarded = run.Grounds.String()
	switch {
	case saved.Chosen:
	case hasFinding(stop, "starts-late"):
		run.Series = s.Campaign.SeriesOf(stop)
	default:
		run.Series = seriesBySpeed(s.Campaign, saved.Series, stop.SpeedKmh)
	}
	return run, nil
}

// hasNoTrace says that an error concerns one run alone, and must not keep the campaign from opening.
func hasNoTrace(err error) bool {
	return errors.Is(err, store.ErrNoSource) || errors.Is(err, store.ErrRefused)
}

// seriesBySpeed keeps a run in the series that it was first put in, whatever has been added since,
// unless a corrected speed has left that series for another like it.
func seriesBySpeed(c analysis.Campaign, first string, speed analysis.KmH) string {
	i := slices.IndexFunc(c.Series, func(s analysis.Series) bool { return s.ID == first })
	if i < 0 {
		return cmp.Or(first, c.SeriesFor(speed))
	}
	was := c.Series[i]
	c.Series = slices.DeleteFunc(slices.Clone(c.Series), func(s analysis.Series) bool {
		return s.ID != first && (!s.Alike(was) || !s.Admits(speed) || was.Admits(speed))
	})
	return cmp.Or(c.SeriesFor(speed), first)
}

// measureTrace measures a run, and adds what its recording says about it. A run that cannot be
// measured has a stop with no trigger source, and a finding.
func measureTrace(saved store.Run, trace store.Trace, options analysis.Options) analysis.Stop {
	saved.StandstillS = *cmp.Or(trace.MovedToS, &saved.StandstillS)
	stop, err := saved.Measure(trace.Signals, options)
	if err != nil {
		stop = analysis.Stop{TriggerS: analysis.Seconds(saved.StandstillS), Emergency: true}
		if errors.Is(trace.Unchecked, store.ErrRefused) {
			stop.Add(analysis.Missing, "not-measured", "%v; change how its file is read with slipbrake reread", trace.Unchecked)
		} else {
			stop.Add(analysis.Missing, "not-measured",
				"the run cannot be measured: %v; check the loggers' settings and its amendments, or discard it",
				cmp.Or(trace.Unchecked, err))
		}
		noteEarlierMethod(&stop, saved)
		return stop
	}
	trace.Incidents.Judge(&stop, trace.Signals)
	if from, to := stop.TriggerLogger, stop.SpeedLogger; from != "" && from != to {
		unset := slices.DeleteFunc([]string{from, to}, func(id string) bool { return !slices.Contains(trace.LatencyUnset, id) })
		if len(unset) > 0 {
			stop.Add(analysis.Warning, "latency-unset", "the trigger comes from logger %s and the speed from %s, and latency_ms is not given for %s: each 10 ms between them is %.2f m",
				from, to, strings.Join(unset, ", "), float64(stop.SpeedKmh)/360)
		}
		noteOffset(&stop, saved.Files)
	}
	if trace.Corrected {
		stop.Add(analysis.Warning, "reprocessed", "the loggers' settings have changed since this run was recorded, and it was reprocessed from the journal; it first measured %.1f m from %.1f km/h",
			saved.First.DistanceM, saved.First.SpeedKmh)
	}
	switch {
	case trace.Stale:
		stop.Add(analysis.Missing, "not-reprocessed", "the loggers' settings have changed, and the run cannot be reprocessed: %v", trace.Unchecked)
	case trace.Outdated():
		stop.Add(analysis.Warning, "raw-data-missing",
			"the run was measured on a trace that an earlier version derived, "+
				"so no later correction of a decoder or reader has reached it: %v", trace.Unchecked)
	case trace.Unchecked != nil:
		stop.Add(analysis.Warning, "raw-data-missing", "the run was measured on its saved trace alone: %v", trace.Unchecked)
	}
	if !trace.Corrected {
		noteEarlierMethod(&stop, saved)
	}
	notes := saved.ReadingNotes()
	if trace.Notes != nil {
		notes = *trace.Notes
	}
	stop.Findings = append(stop.Findings, readingNotes(notes)...)
	return stop
}

// LoadTraces reads the samples of an evaluation's runs.
func (f *Folder) LoadTraces(e *Evaluation) error {
	traces, err := f.traces(func(id string) bool { _, there := e.Run(id); return there })
	e.Traces = traces
	return err
}

// Trace returns the samples of one recorded or imported run.
func (f *Folder) Trace(id string) ([]analysis.Signal, error) {
	traces, err := f.traces(func(other string) bool { return other == id })
	if err == nil && traces[id] == nil {
		err = words.Errorf("run %q has no trace", id)
	}
	return traces[id], err
}

func (f *Folder) traces(wanted func(id string) bool) (map[string][]analysis.Signal, error) {
	s, err := f.store()
	if err != nil {
		return nil, err
	}
	saved, _, err := s.Sync()
	if err != nil {
		return nil, err
	}
	saved = slices.DeleteFunc(saved, func(run store.Run) bool { return !wanted(run.ID) })
	read := make([]store.Trace, len(saved))
	err = forEach(len(saved), func(i int) (err error) {
		read[i], err = s.Trace(saved[i], saved)
		if hasNoTrace(err) {
			return nil // the run's finding says so
		}
		return err
	})
	traces := map[string][]analysis.Signal{}
	for i, run := range saved {
		if read[i].Signals != nil {
			traces[run.ID] = read[i].Signals
		}
	}
	return traces, err
}
