package summary

import (
	"fmt"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors"
)

// particulars leads to each of [campaign.Dossier.Missing], which are "[TABLE] KEY", "[[instrument]] CHANNEL"
// and "[[instrument]] CHANNEL: KEY".
func (w writer) particulars() (links []Link) {
	for _, missing := range w.e.Dossier.Missing {
		table, key, _ := strings.Cut(missing, " ")
		table = strings.Trim(table, "[]")
		if table == "instrument" {
			links = union(links, w.instrumentLinks(key))
		} else {
			links = append(links, w.fieldLink(table+"."+key))
		}
	}
	return links
}

func (w writer) instrumentLinks(missing string) (links []Link) {
	channel, key, _ := strings.Cut(missing, ": ")
	// Either of two keys would do.
	key, _, _ = strings.Cut(key, " / ")
	for n, instrument := range w.e.Dossier.Instruments {
		if (instrument.Channel == channel || sensors.Kind(instrument.Channel) == channel) && lacks(instrument, key) {
			link := w.fieldLink(fmt.Sprintf("instrument.%d.%s", n, key))
			link.Channel = instrument.Channel
			links = append(links, link)
		}
	}
	if len(links) > 0 {
		return links
	}
	link := w.fieldLink("instrument")
	link.Channel = channel
	return []Link{link}
}

func lacks(i campaign.Instrument, key string) bool {
	return map[string]bool{
		"type": strings.TrimSpace(i.Type) == "", "serial": strings.TrimSpace(i.Serial) == "",
		"certificate": strings.TrimSpace(i.Certificate) == "", "due": i.Due == nil,
		"accuracy_pct": i.AccuracyPct == nil && i.AccuracyKmh == nil && i.AccuracyM == nil,
	}[key]
}
