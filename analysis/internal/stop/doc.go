// Package stop turns signals into measured stops (S.1.3), and corroborates each figure by six checks.
//
// [Measure] goes through these steps, each with its files:
//
//   - Clean each channel, and find its true updates: waveform, period, gauge, bunch, renewal, pulses, hum, speed,
//     counter, pressure.
//   - Find the stops: motion, release, locate.
//   - Time the application: application, switch, rest, onset, shapes, stages, moments, contest, trigger.
//   - Measure: sources, track, overlap, initial, cylinder, filling, profile, jerk.
//   - Fit the whole stop: cells, drive, terms, noise, regression, fit, settle, departure, seek, probe.
//   - Judge: check, leap, and a file check_ for each question.
//   - Show what was found: landmark, course.
//
// The arithmetic that they share is in statistics, quantile, slider and scratch.
package stop

import (
	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/units"
)

// The quantities and findings that every file here speaks of.
type (
	// KmH is a speed.
	KmH = units.KmH
	// Metres is a distance.
	Metres = units.Metres
	// Seconds is a duration, or an instant on a recording's time axis.
	Seconds = units.Seconds
	// Percent is a ratio times 100.
	Percent = units.Percent
	// Bar is a gauge pressure.
	Bar = units.Bar
	// Findings is a list of findings.
	Findings = finding.Findings
	// Level says what a finding means.
	Level = finding.Level
)

// The levels of a finding.
const (
	Note    = finding.Note
	Warning = finding.Warning
	Missing = finding.Missing
	Fault   = finding.Fault
)

const kmhPerMps = units.KmhPerMps
