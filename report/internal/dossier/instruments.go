package dossier

import (
	"maps"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
)

// Instruments has a row for each instrument, and for each channel that was measured on and has none.
func (t Texts) Instruments() Table {
	table := t.newTable("Channel", "Make and model", "Serial number", "Certificate", "Due", "Limit of error", "Calibration")
	d := t.e.Dossier
	for n, i := range d.Instruments {
		channel, certificate := t.Language.Name(i.Channel), t.needed(i.Certificate)
		if i.UsedFrom != nil {
			channel += "\n" + t.Textf("Used from %s", i.UsedFrom)
		}
		if i.UsedTo != nil {
			channel += "\n" + t.Textf("Used until %s", i.UsedTo)
		}
		if i.Calibrated != nil {
			certificate.Text += "\n" + t.Textf("Dated %s", i.Calibrated)
		}
		table.add(plain(channel), t.needed(i.Type), t.needed(i.Serial), certificate, t.needed(day(i.Due)), plain(t.accuracy(i)), t.calibration(d.Calibrations[n]))
	}
	for _, channel := range t.undeclared() {
		missing := t.needed("")
		table.add(plain(t.Language.Name(channel)), missing, missing, missing, missing,
			plain("–"), t.calibration(campaign.CalibrationUnknown))
	}
	return table
}

func (t Texts) calibration(state campaign.Calibration) Cell {
	switch state {
	case campaign.CalibrationValid:
		return plain(t.Text("in force"))
	case campaign.CalibrationLapsed:
		return Cell{t.Text("NOT IN FORCE"), true}
	}
	return Cell{t.Text("not known"), true}
}

func (t Texts) accuracy(i campaign.Instrument) string {
	parts := []string{t.amount(i.AccuracyPct, "%"), t.amount(i.AccuracyKmh, "km/h"), t.amount(i.AccuracyM, "m"), t.amount(i.AccuracyBar, "bar")}
	if parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" }); len(parts) == 0 {
		return t.Text("not given")
	}
	return "± " + strings.Join(parts, "\n± ")
}

// undeclared adds to the kinds that the evaluation misses the further sensors that only the traces show.
func (t Texts) undeclared() []string {
	channels := map[string]bool{}
	for _, signals := range t.e.Traces {
		for _, s := range signals {
			kind, _, _ := strings.Cut(s.Channel, ".")
			if slices.Contains([]string{"speed_kmh", "distance_m", "cylinder_bar", "pipe_bar"}, kind) {
				channels[s.Channel] = true
			}
		}
	}
	for _, i := range t.e.Dossier.Instruments {
		delete(channels, i.Channel)
	}
	for _, key := range t.e.Dossier.Missing {
		if kind, is := strings.CutPrefix(key, "[[instrument]] "); is && !strings.Contains(kind, ":") {
			channels[kind] = true
		}
	}
	return slices.Sorted(maps.Keys(channels))
}
