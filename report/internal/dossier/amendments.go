package dossier

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
)

const timeLayout = "2006-01-02 15:04:05"

var fieldNames = map[string]string{
	campaign.FieldTrigger:          "Trigger",
	campaign.FieldGradient:         "Gradient (mm/m)",
	campaign.FieldStart:            "Start on the track (m)",
	campaign.FieldDirection:        "Direction",
	campaign.FieldSeries:           "Series",
	campaign.FieldStanding:         "Standing",
	campaign.FieldWheelTemperature: "Wheel temperature (°C)",
	campaign.FieldWind:             "Wind (m/s)",
	campaign.FieldRail:             "Rail",
	campaign.FieldNote:             "Crew's note",
	campaign.FieldTrust:            "Trusted source",
	campaign.FieldOverrule:         "Overruled check",
	campaign.FieldDistinctFrom:     "Another stop than run",
	campaign.FieldMadeAfter:        "Made after run",
	campaign.FieldMadeBefore:       "Made before run",
	campaign.FieldReading:          "How its files are read",
	campaign.FieldCurrentSeries:    "Series being recorded",
	campaign.FieldZero:             "Zero of the sensor (bar)",
}

// Corrections lists the amendments that replaced what a figure or a status rested on, in the order made.
func (t Texts) Corrections() Table {
	return t.amendments(t.Text("Corrections to runs, in the order made"), campaign.Correction)
}

// FirstValues lists those that gave a figure what it had lacked.
func (t Texts) FirstValues() Table {
	return t.amendments(t.Text("First entries that figures rest on"), campaign.FirstValue)
}

// RoutineEntries lists those that move nothing.
func (t Texts) RoutineEntries() Table {
	return t.amendments(t.Text("Routine entries, which move no figure"), campaign.Routine)
}

func (t Texts) ofKind(kind campaign.AmendmentKind) []campaign.Amendment {
	return slices.DeleteFunc(slices.Clone(t.e.Amendments), func(a campaign.Amendment) bool { return t.e.KindOf(a) != kind })
}

func (t Texts) amendments(caption string, kind campaign.AmendmentKind) Table {
	table := t.newTable("Time (UTC)", "Author", "Concerns", "Field", "Old value", "New value", "Reason")
	table.Caption = caption
	for _, a := range t.ofKind(kind) {
		old, now := t.oldAndNew(a)
		table.add(plain(a.Time.UTC().Format(timeLayout)), plain(a.Author), plain(t.concerns(a)),
			plain(t.Text(cmp.Or(fieldNames[a.Field], a.Field))), plain(old), plain(now), plain(t.Render(a.Why())))
	}
	return table
}

// RoutineInBrief gives the runs that got the same entry one row. The workbook has each with its time and reason.
func (t Texts) RoutineInBrief() Table {
	table := t.newTable("Field", "Value", "Concerns", "Author")
	table.Caption = t.Text("Routine entries, which move no figure")
	type entry struct{ field, value, author string }
	var entries []entry
	runs := map[entry][]string{}
	for _, a := range t.ofKind(campaign.Routine) {
		old, now := t.oldAndNew(a)
		if a.Old != "" && a.Field != campaign.FieldCurrentSeries {
			now = t.Textf("%s, in place of %s", now, old)
		}
		one := entry{a.Field, now, a.Author}
		if runs[one] == nil {
			entries = append(entries, one)
		}
		runs[one] = append(runs[one], a.Run)
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return strings.Compare(a.field, b.field) })
	for _, one := range entries {
		about := runSpans(runs[one])
		if one.field == campaign.FieldCurrentSeries {
			about = t.Text("The runs that follow")
		}
		table.add(plain(t.Text(fieldNames[one.field])), plain(one.value), plain(about), plain(one.author))
	}
	return table
}

func (t Texts) concerns(a campaign.Amendment) string {
	switch a.Field {
	case campaign.FieldCurrentSeries:
		return t.Text("The runs that follow")
	case campaign.FieldZero:
		return t.sensor(a.Run)
	}
	return t.Textf("Run %s", a.Run)
}

// sensor names LOGGER/CHANNEL, or a channel alone.
func (t Texts) sensor(key string) string {
	cut := strings.LastIndex(key, "/")
	label := campaign.ChannelLabel(key[cut+1:])
	if cut < 0 {
		return t.Render(label)
	}
	return t.Textf("%s (%s)", label, key[:cut])
}

func (t Texts) oldAndNew(a campaign.Amendment) (old, now string) {
	if r := a.Rereading; r != nil {
		return t.reading(r.Before), t.reading(r.After)
	}
	old, now = cmp.Or(t.value(a.Field, a.Old), "–"), cmp.Or(t.value(a.Field, a.New), t.Text("withdrawn"))
	fromS, errFrom := strconv.ParseFloat(a.Old, 64)
	toS, errTo := strconv.ParseFloat(a.New, 64)
	if a.Field == campaign.FieldTrigger && errFrom == nil && errTo == nil {
		now += "\n" + t.Textf("(%+.3f s)", toS-fromS)
	}
	return old, now
}

// reading gives each file and each choice a line, so that what changed stands out, and then the figures.
func (t Texts) reading(read campaign.AsRead) string {
	var lines []string
	for _, file := range read.Files {
		lines = append(lines, path.Base(file.Path))
		for _, given := range file.Maps {
			channel, column, _ := strings.Cut(given, "=")
			lines = append(lines, t.Textf("%s from column %s", campaign.ChannelLabel(channel), column))
		}
		for _, given := range file.Scales {
			channel, points, _ := strings.Cut(given, "=")
			lines = append(lines, t.Textf("%s: %s", campaign.ChannelLabel(channel), t.twoPoints(points)))
		}
		if file.OffsetS != 0 {
			lines = append(lines, t.Textf("Time offset: %.10g s", file.OffsetS))
		}
	}
	return strings.Join(append(lines, t.Textf("Result: %s", read.Figures())), "\n")
}

// instant gives a Unix time as the time of day.
func (t Texts) instant(atS float64) string {
	at, dated := campaign.RunTime(analysis.Run{Stop: &analysis.Stop{TriggerS: analysis.Seconds(atS)}})
	if !dated {
		return t.Textf("%.10g s", atS)
	}
	at = at.Add(time.Duration((atS - math.Floor(atS)) * float64(time.Second))).Round(time.Millisecond)
	return t.Decimal(at.Format("15:04:05.000"))
}

func (t Texts) value(field, value string) string {
	switch field {
	case campaign.FieldDirection, campaign.FieldStanding, campaign.FieldRail:
		return t.Term(value)
	case campaign.FieldOverrule:
		return t.CheckName(analysis.CheckCode(value))
	case campaign.FieldTrust:
		return t.sensor(value)
	case campaign.FieldSeries, campaign.FieldCurrentSeries, campaign.FieldNote,
		campaign.FieldDistinctFrom, campaign.FieldMadeAfter, campaign.FieldMadeBefore:
		return value
	}
	number, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil:
		return value
	case field == campaign.FieldTrigger:
		return t.instant(number)
	}
	// A gradient that was read from a profile has the noise of arithmetic in it.
	return t.Textf("%.10g", number)
}

// Amended says whether a person corrected a run. A routine entry is no correction.
func (t Texts) Amended(run analysis.Run) bool { return t.e.Corrected(t.e.Key(run)) }
