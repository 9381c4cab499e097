package report

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// StopsText is [Terminal.Stops] in English.
func StopsText(w io.Writer, recording campaign.Recording, stops []analysis.Stop) error {
	return Terminal{Out: w}.Stops(recording, stops)
}

// Stops writes the stops of a recording.
func (t Terminal) Stops(recording campaign.Recording, stops []analysis.Stop) error {
	return t.write(func(p *page) { p.stops(recording, stops) })
}

func (p *page) stops(recording campaign.Recording, stops []analysis.Stop) {
	p.simulated(recording.Simulated)
	if len(stops) == 0 {
		p.line("No stop: the speed never falls to rest from above 10 km/h, or never through the speed asked for.")
	}
	for i, s := range stops {
		p.gap()
		if s.Usable {
			p.line("Stop %d: %.2f m from %.2f km/h in %.2f s", i+1, s.DistanceM, s.SpeedKmh, s.DurationS)
		} else {
			p.line("Stop %d: NOT USABLE (its data suggests %.0f m from %.0f km/h, which is no result)", i+1, s.DistanceM, s.SpeedKmh)
		}
		p.item("trigger at %.3f s (source: %s); distance from the %s channel",
			s.TriggerS, words.Code(s.TriggerSource), words.Code(s.DistanceSource))
		if s.CylinderBar != nil {
			p.item("cylinder %.2f bar; filling time t_s %s s; t_e %s s; a_e %s m/s²",
				*s.CylinderBar, figure(s.FillingTimeS, 2), figure(s.EquivalentTimeS, 2), figure(s.DecelerationMps2, 3))
		}
		p.stopChecks(s, stops[:i])
		// The notes of the reading are in every stop, and have been given once for the file.
		isReading := func(f analysis.Finding) bool { return f.Code == "reading" }
		p.findings(slices.DeleteFunc(slices.Clone(s.Findings), isReading))
	}
}

// StopsJSON writes the stops of a recording, unrounded.
func StopsJSON(w io.Writer, recording campaign.Recording, stops []analysis.Stop) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Format    int             `json:"format"`
		Simulated bool            `json:"simulated"`
		Stops     []analysis.Stop `json:"stops"`
		Notes     []string        `json:"notes"`
	}{jsonFormat, recording.Simulated, stops, append([]string{}, recording.Notes...)})
}
