// Package vbb reads Racelogic's binary .vbb files. The format has no published description; this
// follows Racelogic's own reader and a recording from a VBOX 4. No file of version 1 was found.
package vbb

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/stamp"
)

const (
	// datesAt is where the header has the dates of the file's making and last change.
	datesAt       = 8
	newestVersion = 2
)

// The types of record.
const (
	groupRecord    = 5
	propertyRecord = 6
	channelRecord  = 7
	layoutRecord   = 8
	sampleRecord   = 9
	dumpRecord     = 13
)

// Matches says whether data starts as a .vbb file does.
func Matches(data []byte) bool {
	return len(data) >= 8 && bytes.HasPrefix(data, []byte("VBB")) && bytes.IndexByte(data[4:8], 0) >= 0
}

type channel struct {
	channels.Column
	kind          uint64
	scale, offset float64
}

type file struct {
	cursor
	channels []*channel
	byID     map[uint64]*channel
	layouts  map[uint64][]*channel
	// createdS is the Unix time at which the logger began the file, or 0.
	createdS float64
	// latestS is the time of the latest sample, in GNSS seconds from the first one's midnight.
	latestS   float64
	samples   int
	simulated bool
}

// Read decodes a file. One that is cut short or damaged gives what comes before the damage.
func Read(name string, data []byte, maps []table.Map) (sensors.Recording, error) {
	if data[3] == 0 || data[3] > newestVersion {
		return sensors.Recording{}, words.Errorf("%s: this is version %d of the .vbb format, "+
			"and only 1 to %d are known; "+
			"export it as .vbo or CSV", name, data[3], newestVersion)
	}
	f := file{byID: map[uint64]*channel{}, layouts: map[uint64][]*channel{}}
	f.cursor = cursor{data: data, at: datesAt, big: data[7]&1 != 0, version: data[3]}
	f.dateS()
	f.dateS()
	start := 0
	for f.err == nil && f.at < len(data) {
		start = f.at
		f.record()
	}
	if f.err != nil && f.samples == 0 {
		return sensors.Recording{}, words.Errorf("%s byte %d: %w; check that the file was copied whole, "+
			"or export it as .vbo or CSV", name, start, f.err)
	}
	columns, dated := f.columns()
	recording, err := channels.Convert(name, columns, maps)
	recording.Dated, recording.Simulated = dated, f.simulated
	channels.MinutesEast.AddTo(&recording)
	if f.err != nil {
		recording.Said = append(recording.Said, words.Say("%s byte %d: %v, so the last %d bytes were left out; "+
			"if a stop is missing, export the file as .vbo or CSV", name, start, f.err, len(data)-start))
	}
	return recording, err
}

func (f *file) record() {
	switch kind := f.unsigned(1); kind {
	case groupRecord:
		f.take(1)
		f.text()
	case propertyRecord:
		f.take(1)
		name, kind, from := string(f.text()), f.unsigned(1), f.at
		if value := f.value(kind); name == "Date" && kind == typeDate && f.createdS == 0 && stamp.IsUnix(value) {
			f.createdS = value
		}
		f.simulated = f.simulated || kind == typeString && f.err == nil && table.SaysSimulated(string(f.data[from+1:f.at]))
	case channelRecord:
		f.channel()
	case layoutRecord:
		f.layout()
	case sampleRecord:
		f.sample()
	case dumpRecord:
		f.take(2)
		f.text()
		f.value(f.unsigned(1))
	default:
		f.fail("%d is no type of record", kind)
	}
}

func (f *file) channel() {
	id := f.unsigned(2)
	f.take(1)
	short, long, unit := string(f.text()), string(f.text()), string(f.text())
	c := &channel{kind: f.unsigned(1), scale: intended(f.value(typeF64)), offset: intended(f.value(typeF64))}
	f.text()
	if long == "" {
		long = short
	}
	if strings.EqualFold(long, "Event 1 time") && unit == "" {
		unit = "s" // not stated, but so it agrees with the logger's own event record
	}
	c.Label = table.ParseLabel(strings.ToValidUTF8(long, "?"), strings.ToValidUTF8(unit, "?"))
	switch old := f.byID[id]; {
	case f.err != nil:
	case old != nil && old.Label.Header == c.Label.Header && old.Label.Unit == c.Label.Unit:
		old.kind, old.scale, old.offset = c.kind, c.scale, c.offset
	case len(f.channels) == table.MaxColumns:
		f.fail("there are more channels than the limit of %d", table.MaxColumns)
	default:
		f.channels, f.byID[id] = append(f.channels, c), c
	}
}

// intended undoes a passage through float32. With its stored 0.00100000005, the time is 2 ms out by noon.
func intended(value float64) float64 {
	if float64(float32(value)) == value {
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', -1, 32), 64)
	}
	return value
}

func (f *file) layout() {
	id := f.unsigned(1)
	var members []*channel
	for count := f.unsigned(2); count > 0 && f.err == nil; count-- {
		member := f.unsigned(2)
		if f.byID[member] == nil {
			f.fail("channel %d is used but not described", member)
		}
		members = append(members, f.byID[member])
	}
	f.layouts[id] = members
}

func (f *file) sample() {
	const ticksPerS = 1e4
	timeS, id := float64(f.unsigned(4))/ticksPerS, f.unsigned(1)
	members, known := f.layouts[id]
	if !known {
		f.fail("a sample has the unknown layout %d", id)
	}
	if f.samples > 0 {
		timeS += stamp.NearestDay(timeS, f.latestS)
	}
	values := make([]float64, 0, 64)
	for _, c := range members {
		values = append(values, f.value(c.kind)*c.scale+c.offset)
		if n := len(c.TimeS); n > 0 && timeS < c.TimeS[n-1] {
			f.fail("the time goes back by %.6g s", c.TimeS[n-1]-timeS)
		}
	}
	if f.err != nil {
		return
	}
	for i, c := range members {
		c.TimeS, c.Values = append(c.TimeS, timeS), append(c.Values, values[i])
	}
	f.latestS, f.samples = timeS, f.samples+1
}

// columns moves the samples from GNSS time to UTC, which the time channel gives, and onto their date.
func (f *file) columns() (columns []channels.Column, dated bool) {
	var shiftS float64
	clock := slices.IndexFunc(f.channels, func(c *channel) bool { return c.Label.Name() == "time" && len(c.Values) > 0 })
	if clock >= 0 {
		c := f.channels[clock]
		middle := len(c.Values) / 2
		if leapS := math.Round(math.Remainder(c.Values[middle]-c.TimeS[middle], stamp.DayS)); math.Abs(leapS) < 60 {
			shiftS = leapS
		}
		if dated = f.createdS != 0; dated {
			shiftS += stamp.NearestDay(c.TimeS[0]+shiftS, f.createdS)
		}
		c.TimeS, c.Values = nil, nil
	}
	for _, c := range f.channels {
		for i := range c.TimeS {
			c.TimeS[i] += shiftS
		}
		columns = append(columns, c.Column)
	}
	return columns, dated
}
