package campaign

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors"
)

// Instrument is what measured one channel.
type Instrument struct {
	Channel     string `toml:"channel" json:"channel"`
	Type        string `toml:"type" json:"type"`
	Serial      string `toml:"serial" json:"serial"`
	Certificate string `toml:"certificate" json:"certificate"`
	Calibrated  *Date  `toml:"calibrated" json:"calibrated"`
	// Due is the last day on which the calibration holds.
	Due *Date `toml:"due" json:"due"`
	// UsedFrom and UsedTo bound its use, where it was exchanged or calibrated again during the campaign.
	UsedFrom *Date `toml:"used_from" json:"used_from"`
	UsedTo   *Date `toml:"used_to" json:"used_to"`
	// Its limit of error is a share of the reading, an offset in the channel's unit, or both.
	AccuracyPct *float64 `toml:"accuracy_pct" json:"accuracy_pct"`
	AccuracyKmh *float64 `toml:"accuracy_kmh" json:"accuracy_kmh"`
	AccuracyM   *float64 `toml:"accuracy_m" json:"accuracy_m"`
	AccuracyBar *float64 `toml:"accuracy_bar" json:"accuracy_bar"`
}

// Calibration is the state of an instrument's calibration on the days of the runs.
type Calibration string

// The states of a calibration.
const (
	CalibrationValid  Calibration = "valid"
	CalibrationLapsed Calibration = "lapsed"
	// CalibrationUnknown is for want of a date, or where the calibration held on only some of the declared days.
	CalibrationUnknown Calibration = "unknown"
)

func (i Instrument) inUse(day *Date) bool { return !before(day, i.UsedFrom) && !before(i.UsedTo, day) }

func (i Instrument) calibratedOn(day *Date) bool {
	return !before(day, i.Calibrated) && !before(i.Due, day)
}

// worstAccuracy is over the instruments of a kind of channel. If one of them states none, there is none.
func worstAccuracy(instruments []Instrument, kind string) (pct, offset *float64) {
	worse := func(a, b *float64) *float64 {
		if a == nil || b != nil && *b > *a {
			return b
		}
		return a
	}
	// A stop is measured on the channel without a suffix, if there is one.
	plain := slices.ContainsFunc(instruments, func(i Instrument) bool { return i.Channel == kind })
	for _, i := range instruments {
		if sensors.Kind(i.Channel) != kind || plain && i.Channel != kind {
			continue
		}
		own := cmp.Or(i.AccuracyKmh, i.AccuracyM)
		if i.AccuracyPct == nil && own == nil {
			return nil, nil
		}
		pct, offset = worse(pct, i.AccuracyPct), worse(offset, own)
	}
	return pct, offset
}

// channelsOf lists the kinds of channel that a run's figures rest on.
func channelsOf(run analysis.Run) (kinds []string) {
	stop := run.Stop
	if stop == nil {
		return []string{sensors.Speed, sensors.Distance}
	}
	if !stop.SpeedIsDerived() {
		kinds = append(kinds, sensors.Speed)
	}
	if stop.DistanceSource == "distance" {
		kinds = append(kinds, sensors.Distance)
	}
	if stop.CylinderBar != nil {
		kinds = append(kinds, sensors.Cylinder)
	}
	if stop.TriggerSource == analysis.FromPipe {
		kinds = append(kinds, sensors.Pipe)
	}
	return kinds
}

func (d *dossierMaker) instruments() {
	for _, run := range d.tests {
		for _, kind := range channelsOf(run.Run) {
			d.need(slices.ContainsFunc(d.Instruments, func(i Instrument) bool {
				return sensors.Kind(i.Channel) == kind && i.inUse(dayOf(run.Run))
			}), "[[instrument]] "+kind)
		}
	}
	d.Calibrations = []Calibration{}
	for _, i := range d.Instruments {
		key := func(name string) string { return fmt.Sprintf("[[instrument]] %s: %s", i.Channel, name) }
		d.needText(i.Type, key("type"))
		d.needText(i.Serial, key("serial"))
		d.needText(i.Certificate, key("certificate"))
		d.need(i.Due != nil, key("due"))
		d.Calibrations = append(d.Calibrations, d.calibration(i))
	}
}

// calibration holds an instrument against each run's day. A run without one may have been made on any declared day.
func (d *dossierMaker) calibration(i Instrument) Calibration {
	first, last := d.Report.TestedFrom, d.Report.TestedTo
	if before(first, i.UsedFrom) {
		first = i.UsedFrom
	}
	if before(i.UsedTo, last) {
		last = i.UsedTo
	}
	var late, early []string
	var undated bool
	for _, run := range d.tests {
		switch day := dayOf(run.Run); {
		case day == nil:
			undated = true
		case !i.inUse(day):
		case before(i.Due, day):
			late = append(late, run.ID)
		case before(day, i.Calibrated):
			early = append(early, run.ID)
		}
	}
	if len(late) > 0 {
		d.warn("calibration-lapsed", "the calibration of the instrument for %s was due on %s, and had lapsed on the day of these runs: %s", i.Channel, i.Due, strings.Join(late, ", "))
	}
	if len(early) > 0 {
		d.warn("calibration-later", "the instrument for %s was calibrated on %s, after these runs: %s", i.Channel, i.Calibrated, strings.Join(early, ", "))
	}
	switch {
	case len(late)+len(early) > 0:
		return CalibrationLapsed
	case undated && before(i.Due, first):
		d.warn("calibration-lapsed", "the calibration of the instrument for %s was due on %s, and had lapsed when its use began on %s", i.Channel, i.Due, first)
		return CalibrationLapsed
	case undated && (!i.calibratedOn(first) || !i.calibratedOn(last)):
		d.warn("calibration-doubtful", "the calibration of the instrument for %s does not cover all the days from %s to %s, and some runs have no date", i.Channel, first, last)
		return CalibrationUnknown
	case i.Due == nil || undated && last == nil || len(d.tests) == 0:
		return CalibrationUnknown
	}
	return CalibrationValid
}
