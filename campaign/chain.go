package campaign

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/samplecsv"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/recording"
)

// Chain is how the samples of one channel came about, for the runs that share that.
type Chain struct {
	Channel string `json:"channel"`
	// Measured says that results rest on it. Any other channel is only checked against, plotted or kept.
	Measured bool     `json:"measured"`
	Runs     []string `json:"runs"`
	// RateHz is the least and the greatest in those runs' samples. It is nil for single events.
	RateHz *[2]float64 `json:"rate_hz"`
	// A chain is Recorded or Imported. It is neither if the run's raw data is gone.
	Recorded *RecordedChain `json:"recorded,omitempty"`
	Imported *ImportedChain `json:"imported,omitempty"`
}

// RecordedChain is the settings that the journal is read with.
type RecordedChain struct {
	Logger   string `json:"logger"`
	Protocol string `json:"protocol"`
	// Calibration always has its Scale.
	Calibration sensors.Calibration `json:"calibration"`
	// ZeroBar was taken off after that.
	ZeroBar   *float64 `json:"zero_bar"`
	LatencyMs *float64 `json:"latency_ms"`
}

// ImportedChain is how files are read.
type ImportedChain struct {
	// Files are paths in the campaign's folder.
	Files []string `json:"files"`
	// Column counts from 1, and is 0 where the reader names none. Unit is what its numbers are read as.
	Column int    `json:"column"`
	Header string `json:"header"`
	Unit   string `json:"unit"`
	// Map and Scale are what a person gave for the channel, as import takes them after the equals sign.
	Map   string `json:"map,omitempty"`
	Scale string `json:"scale,omitempty"`
	// OffsetS is added to the file's times.
	OffsetS float64 `json:"offset_s"`
}

// sampling is a signal without its samples.
type sampling struct {
	logger, channel string
	rateHz          float64
}

func samplingsOf(signals []analysis.Signal) []sampling {
	all := make([]sampling, len(signals))
	for i, s := range signals {
		all[i] = sampling{s.Logger, s.Channel, rateOf(s.TimeS)}
	}
	return all
}

// rateOf passes over gaps, and is not misled by samples that come in bunches. It is 0 for too few.
func rateOf(timesS []float64) float64 {
	const leastSamples, gapPeriods, leastGapS = 5, 2.5, 0.2
	n := len(timesS)
	if n < leastSamples {
		return 0
	}
	gapS := max(leastGapS, gapPeriods*(timesS[n-1]-timesS[0])/float64(n-1))
	var steps, spanS float64
	for i := 1; i < n; i++ {
		if stepS := timesS[i] - timesS[i-1]; stepS <= gapS {
			steps, spanS = steps+1, spanS+stepS
		}
	}
	if !(spanS > 0) {
		return 0
	}
	return math.Round(100*steps/spanS) / 100
}

func (b *basis) chains() []Chain {
	all := []Chain{}
	places := map[string]int{}
	zeros, layouts := map[int][]zeroing{}, map[string]recording.Layout{}
	for i, run := range b.saved {
		take, isRecorded := b.takes[run.Take]
		if _, scanned := zeros[run.Take]; isRecorded && !scanned {
			zeros[run.Take] = zeroingsOf(take)
		}
		for _, s := range slices.Concat(b.measured[i].channels, clocksOf(run, take)) {
			one := Chain{Channel: s.channel, Measured: pipeline.Measured(s.channel) || s.channel == sensors.Time}
			var file string
			if run.Take == 0 {
				one.Imported, file = b.importedChain(run, s, layouts)
			} else {
				one.Recorded = recordedChain(take, s, zeros[run.Take], run.StandstillS)
			}
			name := history.Sum(one)
			if _, known := places[name]; !known {
				places[name], all = len(all), append(all, one)
			}
			all[places[name]].add(run.ID, file, s.rateHz)
		}
	}
	slices.SortStableFunc(all, func(a, b Chain) int {
		return cmp.Or(channelRank(a.Channel)-channelRank(b.Channel), strings.Compare(a.Channel, b.Channel))
	})
	return all
}

// clocksOf returns the times that a person has said how to read, since they scale a distance too.
func clocksOf(run store.Run, take store.Take) (clocks []sampling) {
	for _, logger := range take.Loggers {
		if _, given := logger.Channels[sensors.Time]; given {
			clocks = append(clocks, sampling{logger: logger.ID, channel: sensors.Time})
		}
	}
	for i, file := range run.Files {
		if givenFor(sensors.Time, slices.Concat(file.Maps, file.Scales)) != "" {
			logger := fmt.Sprint(samplecsv.Name(recording.Logger(file.Path)), " ", i+1)
			clocks = append(clocks, sampling{logger: logger, channel: sensors.Time})
		}
	}
	return clocks
}

func channelRank(channel string) int {
	last := []string{sensors.Time, sensors.EventAge, sensors.Trigger, sensors.Pipe, sensors.Cylinder, sensors.Distance, sensors.Speed}
	return -slices.Index(last, sensors.Kind(channel))
}

func (c *Chain) add(run, file string, rateHz float64) {
	if !slices.Contains(c.Runs, run) {
		c.Runs = append(c.Runs, run)
	}
	if file != "" && !slices.Contains(c.Imported.Files, file) {
		c.Imported.Files = append(c.Imported.Files, file)
	}
	if rateHz > 0 {
		was := cmp.Or(c.RateHz, &[2]float64{rateHz, rateHz})
		c.RateHz = &[2]float64{min(was[0], rateHz), max(was[1], rateHz)}
	}
}
