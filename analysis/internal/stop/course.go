package stop

import (
	"math"
	"slices"
)

// Course is how a stop went by each source, cleaned as for measuring. It is there to be shown.
type Course struct {
	// Travelled is the metres since the trigger, by the source that gave the stop's distance. It never
	// falls, and is that distance at standstill.
	Travelled Signal
	// Speed is the one that was measured on. It bears the name of a distance if it is the slope of one.
	Speed Signal
	// Distances has each source in metres since the trigger, under its own logger and channel. The first is
	// that of Speed, and a receiver's positions come last, as latitude_deg.
	Distances []Signal
	// AllowedM is how far apart two fine sources may end.
	AllowedM Metres
	// Rested says that the stop ends in standstill, and not in a release or with the recording.
	Rested bool
}

// Course follows a stop through the signals that it was measured on.
func (s Stop) Course(signals []Signal) (Course, error) {
	r, err := newMeasurer(signals, Options{Trust: s.Trusted}, false)
	if err != nil {
		return Course{}, err
	}
	c := Course{Speed: r.speed.signal(), AllowedM: usableShare * s.DistanceM}
	triggerS, endS := float64(s.TriggerS), float64(s.StandstillS())
	c.Rested = slices.ContainsFunc(r.speed.motions(), func(m motion) bool {
		return m.rested && math.Abs(m.endS-endS) < closeS
	})
	lead := r.sources[0].since(triggerS, endS)
	taken := lead
	for _, source := range r.sources {
		metres := source.since(triggerS, endS)
		if source.name == s.DistanceFrom {
			taken = metres
		}
		c.Distances = append(c.Distances, metres.joining(lead, triggerS).signal())
	}
	for _, t := range r.tracks {
		if metres := t.since(triggerS, endS); len(metres.t) > 0 {
			c.Distances = append(c.Distances, metres.joining(lead, triggerS).signal())
		}
	}
	c.Travelled = taken.through(triggerS, endS, float64(s.DistanceM)).signal()
	return c, nil
}

func (wf waveform) signal() Signal { return Signal{wf.logger, wf.channel, wf.t, wf.v} }

func (wf waveform) mapped(value func(i int) float64) waveform {
	values := make([]float64, len(wf.t))
	for i := range values {
		values[i] = value(i)
	}
	wf.v = values
	return wf
}

// since returns the metres from a time on. A counter may run either way.
func (s source) since(fromS, toS float64) waveform {
	if d := s.distance; d != nil {
		zeroM := d.metresAt(fromS)
		sign := math.Copysign(1, d.metresAt(toS)-zeroM)
		return d.mapped(func(i int) float64 { return sign * (d.v[i] - zeroM) })
	}
	speed := s.speed
	// The integral counts from the first value.
	area := speed.integral()
	zero := speed.areaAt(area, fromS)
	return speed.mapped(func(i int) float64 { return (area[i] - zero + speed.v[0]*(speed.t[i]-fromS)) / kmhPerMps })
}

// since adds up chords that are long against the noise of a position, as read does.
func (t track) since(fromS, toS float64) waveform {
	const chordM = 30
	during := t.latitude.slice(max(0, t.latitude.index(fromS)-1), t.latitude.index(toS))
	if len(during.t) == 0 {
		return during
	}
	anchorS, anchorM := max(fromS, t.latitude.t[0]), Metres(0)
	return during.mapped(func(i int) float64 {
		metres := anchorM + t.chordM(anchorS, during.t[i])
		if during.t[i] < fromS {
			return -float64(metres)
		}
		if metres > anchorM+chordM {
			anchorS, anchorM = during.t[i], metres
		}
		return float64(metres)
	})
}

// joining lets a source that began after the trigger start from where the leading one then was.
func (wf waveform) joining(lead waveform, triggerS float64) waveform {
	if wf.t[0] <= triggerS {
		return wf
	}
	offsetM := lead.at(wf.t[0]) - wf.v[0]
	return wf.mapped(func(i int) float64 { return wf.v[i] + offsetM })
}

// through makes a distance pass through 0 at the trigger, and through the measured one at the end.
// The last metre is extrapolated in measuring, and a coarse counter is read between its steps.
func (wf waveform) through(triggerS, endS, distanceM float64) waveform {
	out := waveform{logger: wf.logger, channel: wf.channel}
	add := func(timeS, metres float64) {
		if n := len(out.t); n > 0 {
			metres = max(metres, out.v[n-1])
		}
		out.t, out.v = append(out.t, timeS), append(out.v, metres)
	}
	first, end := wf.index(triggerS), wf.index(endS)
	for i := range first {
		add(wf.t[i], min(0, wf.v[i]))
	}
	add(triggerS, 0)
	for i := first; i < end; i++ {
		if wf.t[i] > triggerS {
			add(wf.t[i], min(wf.v[i], distanceM))
		}
	}
	if endS > triggerS {
		add(endS, distanceM)
	}
	atEndM := wf.at(endS)
	for i := end; i < len(wf.t); i++ {
		if wf.t[i] > endS {
			add(wf.t[i], distanceM+wf.v[i]-atEndM)
		}
	}
	return out
}
