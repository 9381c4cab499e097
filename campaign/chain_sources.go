package campaign

import (
	"cmp"
	"encoding/json"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign/internal/calibrate"
	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/recording"
)

// zeroing is a zero of the journal.
type zeroing struct {
	journal.Zero
	atS float64
}

// zeroingsOf decodes no sample. A take that cannot be read shows in its runs' findings.
func zeroingsOf(take store.Take) (all []zeroing) {
	_ = take.Replay(func(r journal.Record) {
		if r.Kind != journal.Zeroed {
			return
		}
		z := zeroing{atS: pipeline.Seconds(r.TimeNs)}
		if json.Unmarshal(r.Data, &z.Zero) == nil {
			all = append(all, z)
		}
	})
	return all
}

func recordedChain(take store.Take, s sampling, zeros []zeroing, standstillS float64) *RecordedChain {
	i := slices.IndexFunc(take.Loggers, func(l sensors.Logger) bool { return l.ID == s.logger })
	if i < 0 {
		return nil
	}
	logger := take.Loggers[i]
	c := &RecordedChain{
		Logger: logger.ID, Protocol: logger.Protocol, Calibration: calibrationOf(logger, s.channel),
		LatencyMs: logger.LatencyMs,
	}
	for _, z := range zeros {
		isOwn := z.Logger == logger.ID && z.Channel == s.channel && z.atS <= standstillS
		if isOwn && reflect.DeepEqual(z.Calibration, logger.Channels[s.channel]) {
			c.ZeroBar = new(z.OffsetBar)
		}
	}
	c.Calibration.Scale = cmp.Or(c.Calibration.Scale, new(1.0))
	return c
}

// calibrationOf gives the speed that a counter of pulses makes the calibration of its distance.
func calibrationOf(logger sensors.Logger, channel string) sensors.Calibration {
	own, given := logger.Channels[channel]
	if given || sensors.Kind(channel) != sensors.Speed {
		return own
	}
	for _, name := range slices.Sorted(maps.Keys(logger.Channels)) {
		counter := logger.Channels[name]
		if counter.PulsesPerTurn != 0 && calibrate.WheelSpeed(name) == channel {
			counter.Source = cmp.Or(counter.Source, name)
			return counter
		}
	}
	return own
}

// importedChain returns it without its file, so that the runs of like files share it.
func (b *basis) importedChain(run store.Run, s sampling, layouts map[string]recording.Layout) (*ImportedChain, string) {
	file := run.Files[max(0, store.FileOf(run.Files, s.logger))]
	c := &ImportedChain{Map: givenFor(s.channel, file.Maps), Scale: givenFor(s.channel, file.Scales), OffsetS: file.OffsetS}
	name := history.Sum(file)
	layout, known := layouts[name]
	if !known && filepath.IsLocal(filepath.FromSlash(file.Path)) {
		// A file that cannot be read shows in its runs' findings.
		layout, _ = recording.Columns(filepath.Join(b.folder.dir, filepath.FromSlash(file.Path)),
			recording.Options{Maps: file.Maps, Scales: file.Scales})
		for i := range layout.Columns {
			layout.Columns[i].Rows, layout.Columns[i].Outline = nil, nil
		}
		layouts[name] = layout
	}
	i := slices.IndexFunc(layout.Columns, func(column recording.Column) bool { return column.Channel == s.channel })
	if i >= 0 {
		column := layout.Columns[i]
		c.Column, c.Header, c.Unit = i+1, column.Name, cmp.Or(column.ReadAs, column.Unit)
	}
	return c, file.Path
}

func givenFor(channel string, flags []string) string {
	for _, flag := range flags {
		target, value, _ := strings.Cut(flag, "=")
		if strings.EqualFold(strings.TrimSpace(target), channel) {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
