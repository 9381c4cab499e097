package dossier

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/trace"
	"github.com/slipbrake/slipbrake/sensors"
)

// Chains states how each channel's samples came about. If brief, it only counts the channels that no result
// rests on and no plot shows.
func (t Texts) Chains(brief bool) (recorded, imported Table, others int) {
	recorded = t.newTable("Channel", "Logger", "Rate (Hz)", "Scale factor", "Offset", "Zero (bar)", "Latency (ms)",
		"Runs", "Further calibration")
	recorded.Caption = t.Text("Measuring chain of the recorded runs")
	imported = t.newTable("Channel", "File", "Column", "Unit", "Rate (Hz)", "Scaling", "Time offset (s)", "Runs")
	imported.Caption = t.Text("Measuring chain of the imported runs")
	left := map[string]bool{}
	for _, c := range t.e.Audit().Chains {
		channel, runs := plain(t.channelName(c.Channel)), plain(runSpans(c.Runs))
		switch r, i := c.Recorded, c.Imported; {
		case brief && !c.Measured && !t.isChosen(c.Channel):
			left[c.Channel] = true
		case r != nil:
			protocol := campaign.SettingKeys().At("logger", "0", "protocol").ChoiceLabel(r.Protocol)
			recorded.add(channel, plain(t.Textf("%s: %s", r.Logger, protocol)), t.rate(c.RateHz),
				t.given(r.Calibration.Scale, "–"), t.given(&r.Calibration.Offset, "–"), t.given(r.ZeroBar, "–"),
				t.given(r.LatencyMs, t.Text("not given")), runs, plain(t.furtherCalibration(r.Calibration)))
		case i != nil:
			imported.add(channel, plain(t.files(i.Files, brief)), plain(t.column(i)), plain(cmp.Or(i.Unit, "–")),
				t.rate(c.RateHz), plain(cmp.Or(t.twoPoints(i.Scale), "–")), t.given(&i.OffsetS, "–"), runs)
		default:
			none := plain("–")
			recorded.add(channel, t.needed(""), t.rate(c.RateHz), none, none, none, none, runs, plain(""))
		}
	}
	return recorded, imported, len(left)
}

// channelName calls a further channel as its plot and its run's sheet do.
func (t Texts) channelName(channel string) string {
	if label := campaign.ChannelLabel(channel); label != words.Verbatim(channel) {
		return t.Render(label)
	}
	return trace.Named(channel).Label(t.Language)
}

func (t Texts) isChosen(channel string) bool {
	return slices.ContainsFunc(t.e.Dossier.Report.PlotChannels, func(chosen string) bool {
		return strings.EqualFold(chosen, channel) || strings.EqualFold(chosen, sensors.Kind(channel))
	})
}

// ChainsNote explains the tables. It is empty if they need nothing.
func (t Texts) ChainsNote(recorded Table, others int) string {
	var sentences []string
	if len(recorded.Rows) > 0 {
		sentences = append(sentences, t.Text("A value is the logger's reading × scale factor + offset − zero. "+
			"Its time is moved back by the latency."))
	}
	if others > 0 {
		sentences = append(sentences, t.Textf("Further channels, which the workbook lists: %d.", others))
	}
	return strings.Join(sentences, " ")
}

func (t Texts) given(value *float64, otherwise string) Cell {
	if value == nil {
		return plain(otherwise)
	}
	return plain(t.Decimal(strconv.FormatFloat(*value, 'f', -1, 64)))
}

func (t Texts) rate(spanHz *[2]float64) Cell {
	if spanHz == nil {
		return plain("–")
	}
	text := func(rateHz float64) string {
		const wholeFromHz = 9.5
		if rateHz >= wholeFromHz {
			return t.Textf("%.0f", rateHz)
		}
		return t.Textf("%.2g", rateHz)
	}
	return plain(strings.Join(slices.Compact([]string{text(spanHz[0]), text(spanHz[1])}), "–"))
}

func (t Texts) furtherCalibration(c sensors.Calibration) string {
	var parts []string
	add := func(name string, value any, given bool) {
		key := campaign.EditedKey{Path: []string{"logger", "0", "channels", "any", name}}
		if given {
			parts = append(parts, t.Textf("%s: %s", campaign.SettingKeys().At(key.Path...).Label, key.Value(value)))
		}
	}
	var ends []any
	for _, end := range c.Range {
		ends = append(ends, end)
	}
	add("source", t.Render(campaign.ChannelLabel(c.Source)), c.Source != "")
	add("unit", c.Unit, c.Unit != "")
	add("signal", c.Signal, c.Signal != "")
	add("range", ends, ends != nil)
	add("shunt_ohm", c.ShuntOhm, c.ShuntOhm != 0)
	add("pulses_per_turn", c.PulsesPerTurn, c.PulsesPerTurn != 0)
	add("wheel_diameter_mm", c.WheelDiameterMm, c.WheelDiameterMm != 0)
	add("wrap", c.Wrap, c.Wrap != 0)
	return strings.Join(parts, "  ·  ")
}

func (t Texts) files(paths []string, brief bool) string {
	const mostNamed = 2
	var names []string
	for _, name := range paths {
		names = append(names, path.Base(name))
	}
	if brief && len(names) > mostNamed {
		return t.Textf("%s and %d more", names[0], len(names)-1)
	}
	return strings.Join(names, ", ")
}

// column gives a header that is only the channel's own name by its number alone.
func (t Texts) column(c *campaign.ImportedChain) string {
	switch {
	case c.Column == 0:
		return cmp.Or(c.Map, "–")
	case c.Header == "" || campaign.ChannelLabel(c.Header) != words.Verbatim(c.Header):
		return strconv.Itoa(c.Column)
	}
	return t.Textf("%d: %s", c.Column, words.Verbatim(c.Header))
}

// twoPoints words RAW..RAW:VALUE..VALUE.
func (t Texts) twoPoints(scale string) string {
	return strings.NewReplacer("..", " … ", ":", " → ", ".", t.Decimal(".")).Replace(scale)
}

var numbered = regexp.MustCompile(`^(.*?)(0|[1-9]\d{0,8})$`)

// runSpans names runs, and three or more that follow each other by the first and the last.
func runSpans(keys []string) string {
	type run struct {
		key, stem string
		number    int
	}
	runs := make([]run, len(keys))
	for i, key := range keys {
		runs[i] = run{key, key, -2}
		if parts := numbered.FindStringSubmatch(key); parts != nil {
			runs[i].stem = parts[1]
			runs[i].number, _ = strconv.Atoi(parts[2])
		}
	}
	slices.SortFunc(runs, func(a, b run) int { return cmp.Or(strings.Compare(a.stem, b.stem), a.number-b.number) })
	runs = slices.Compact(runs)
	var spans []string
	for len(runs) > 0 {
		first, count := runs[0], 1
		for count < len(runs) && runs[count].stem == first.stem && runs[count].number == first.number+count {
			count++
		}
		span := words.Short(first.key, 40)
		switch last := runs[count-1]; {
		case count < 3:
			count = 1
		case strings.HasSuffix(first.stem, "/"):
			span += "–" + strconv.Itoa(last.number)
		default:
			span += "–" + words.Short(last.key, 40)
		}
		spans, runs = append(spans, span), runs[count:]
	}
	return strings.Join(spans, ", ")
}
