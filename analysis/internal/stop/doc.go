// Package stop turns signals into measured stops, and corroborates each figure by six checks.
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
