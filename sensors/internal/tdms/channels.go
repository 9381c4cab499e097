package tdms

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/sampled"
	"github.com/slipbrake/slipbrake/sensors/internal/stream"
)

// describe adds the channels, in the order in which they first appear.
func (f *file) describe(found *sampled.File) {
	blank := &object{waveform: unstated}
	root, groups := blank, map[string]*object{}
	for _, o := range f.objects {
		switch len(o.names) {
		case 0:
			root = o
		case 1:
			groups[o.names[0]] = o
		}
	}
	all := convoys{sampled.Surveying: f.convoy(), sampled.Reading: f.convoy(), sampled.Listing: f.convoy()}
	readable := 0
	for id, o := range f.objects {
		if len(o.names) < 2 {
			continue
		}
		group := groups[o.names[0]]
		if group == nil {
			group = blank
		}
		c := sampled.Channel{Label: table.ParseLabel(o.names[1], o.unit()), Group: o.names[0], Count: o.count}
		var s scaling
		c.Fault = o.fault
		if c.Fault.IsZero() && o.count > 0 {
			s, c.Fault = scalingOf(o, []*object{o, group, root})
		}
		if c.Fault.IsZero() {
			c.Fault = f.checkRevisions(o, s, group, root)
		}
		if c.Fault.IsZero() && o.count > 0 {
			f.connect(&c, id, s, group, all)
			o.warn(found, c.Label, s)
			readable++
		}
		found.Channels = append(found.Channels, c)
	}
	all[sampled.Reading].mostKept = 3 * stream.BlockSamples(readable)
	all[sampled.Surveying].mostKept = 3 * stream.BlockSamples(readable)
}

func (o *object) unit() string {
	if o.kind == kindTimestamp {
		return "s"
	}
	for _, name := range unitNames {
		if unit, _ := o.properties[name].(string); unit != "" {
			return unit
		}
	}
	return ""
}

// connect gives a channel its samples, and the time of its waveform.
func (f *file) connect(c *sampled.Channel, id int, s scaling, group *object, all convoys) {
	o := f.objects[id]
	o.scaler = max(0, slices.Index(o.scalers, s.source))
	ends := []float64{o.first.read(&f.pages), o.last.read(&f.pages)}
	s.apply(ends)
	c.First, c.Last, c.IsTime = ends[0], ends[1], o.kind == kindTimestamp
	switch {
	case o.kind == kindSingle || o.kind == kindSingleWithUnit:
		c.Resolution = math.Abs(c.Last) * 0x1p-23
	case o.kind <= kindU64 && len(s.steps) == 0:
		c.Resolution = 1
	}

	var restated *clock
	w := o.finalWaveform(group)
	// LabVIEW gives plain numbers the increment 1 and no start.
	isDefault := w.increment == 1 && or(w.unitS, 1) == 1 && or(w.startS, 0) == 0
	switch {
	case w.unitS == 0:
		c.Fault = words.Say("the samples are not recorded against time")
	case !sampled.IsStep(w.stepS()):
	case o.restated:
		restated = newClock(w, &f.shiftsS)
		restated.strays, restated.informed = o.clock.strays, true
		open := func(sampled.Pass) sampled.Reader { return restated.times }
		lastS := o.clock.now.timeS(o.count - 1)
		c.Time = &sampled.Time{StartS: w.firstS(), LastS: lastS, Count: o.count, Open: open, InOrder: true}
	default:
		c.Time = &sampled.Time{StartS: w.firstS(), StepS: w.stepS(), Default: isDefault}
	}
	c.Stated = c.Time != nil && !isDefault
	time := c.Time
	c.Open = func(pass sampled.Pass, own *sampled.Time) sampled.Reader {
		raw := all[pass].join(id)
		if own != nil && own == time {
			raw.clock = restated
		}
		return func(into []float64) error {
			err := raw.read(into)
			s.apply(into)
			return err
		}
	}
}

// finalWaveform returns that of the first sample, as the whole file has it.
func (o *object) finalWaveform(group *object) waveform {
	w := o.waveform
	if math.IsNaN(w.increment) {
		return group.waveform
	}
	// What is stated after the last sample corrects the whole.
	if !o.restated && o.clock.changed {
		w.increment = o.clock.heard.increment
		if or(w.startS, 0) == 0 {
			w.startS = o.clock.heard.startS
		}
	}
	return w
}

func (o *object) warn(found *sampled.File, l table.Label, s scaling) {
	if len(o.earlier) > 0 {
		found.Notef("the unit or the scaling of %s changes within the file, and the last is used for all its samples; "+
			"write each recording to a file of its own", table.Quote(l.Header))
	}
	if or(o.waveform.startS, 0) != 0 && o.clock.heard.startS != o.clock.applied.startS {
		found.Notef("the start time of %s is changed after its last sample, and that is not applied; "+
			"if storing was paused, the pause does not show", table.Quote(l.Header))
	}
	// The driver's own tables for thermocouples run from the scaled values to the pre-scaled.
	if s.byTable && o.scalers != nil {
		found.Notef("%s is scaled by a DAQmx table, whose direction NI does not describe; "+
			"compare a value with what LabVIEW shows", table.Quote(l.Header))
	}
}

// findTimeChannels times the channels with no waveform by one of their group, or else by the file's only one.
func (f *file) findTimeChannels(found *sampled.File) {
	objects := slices.DeleteFunc(slices.Clone(f.objects), func(o *object) bool { return len(o.names) < 2 })
	clocks := map[string]*object{}
	ofGroup := map[string]*sampled.Time{}
	var only *sampled.Time
	for i, c := range found.Channels {
		unitS, err := c.Label.Factor(sensors.Time)
		if !c.Fault.IsZero() || c.Count == 0 || !c.IsTime && (err != nil || !sampled.NamesTime(c.Label)) {
			continue
		}
		found.Channels[i].IsTime = true
		if before := ofGroup[c.Group]; err == nil && (before == nil || c.Count > before.Count) {
			only = c.Written(unitS)
			ofGroup[c.Group], clocks[c.Group] = only, objects[i]
			// LabVIEW does not restate the start when storing goes on after a pause.
			const drift = 1e-4 // of one crystal against another
			found.Follow(c, unitS, drift, func(k int) bool {
				other := &found.Channels[k]
				inStep := other.Count == c.Count || objects[k].keepsStep(objects[i])
				return other.Group == c.Group && other.Stated && inStep
			})
		}
	}
	for i, c := range found.Channels {
		time := ofGroup[c.Group]
		if time == nil && len(ofGroup) == 1 {
			time = only
		}
		if time == nil || c.Stated {
			continue
		}
		// A channel at another rate has another count, and nothing says which of its samples has which time.
		// One at the same rate may only lack the last write, or have it alone.
		if c.Count == time.Count || time == ofGroup[c.Group] && objects[i].keepsStep(clocks[c.Group]) {
			found.Channels[i].Time = time
		}
	}
}

// keepsStep says whether two channels were written alike, and differ by no more than one write.
func (o *object) keepsStep(clock *object) bool {
	apart := max(o.count-clock.count, clock.count-o.count)
	return o.firstChunk == clock.firstChunk && apart <= max(o.lastChunk, clock.lastChunk)
}
