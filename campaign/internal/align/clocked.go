package align

import (
	"math"
	"slices"
)

const (
	// holdS is how long frames are collected before a clock is believed.
	holdS = 2.0
	// A frame this much earlier or later than its clock foretells is held until others explain it.
	tooEarlyS, tooLateS = 0.25, 0.5
	// settledS is the doubt about the offset that is worth a finding: 0.7 m at 120 km/h.
	settledS = 0.02
	// The offset in use follows the estimate at these rates, so that no interval is much distorted.
	gentleSlew, hurriedSlew = 0.002, 0.25
)

// clocked aligns the frames that bear the logger's own time.
type clocked struct {
	lane
	// held waits for a first estimate, or does not fit the present one.
	held []stamped
	// known says that there is an estimate. Clocks are then counted from zeroS, to keep their digits.
	known    bool
	zeroS    float64
	envelope envelope
	// last is the latest frame placed. It enters the estimate only once the next has confirmed its clock.
	last    stamped
	offsetS float64
	// byArrival says that the clock is not in seconds, and of no use.
	byArrival bool
}

func (c *clocked) add(s stamped) {
	c.advance(s.arrivedS)
	if !c.known || !c.fits(s) {
		c.held = append(c.held, s)
		return
	}
	// The clock has run on as before. What was held was a backlog, or had a damaged time.
	for _, h := range c.held {
		if h.ClockS >= c.last.ClockS && h.ClockS <= s.ClockS {
			c.follow(h)
		} else {
			c.doubt(h.arrivedS, Stray)
		}
	}
	c.held = c.held[:0]
	c.follow(s)
}

func (c *clocked) fits(s stamped) bool {
	lateS := s.arrivedS - (s.ClockS - c.zeroS) - c.envelope.at(s.arrivedS)
	// After a long silence, the drift alone may have moved the offset: it is found anew.
	return s.ClockS >= c.last.ClockS && s.arrivedS-c.last.arrivedS < windowS/2 &&
		(c.envelope.offPace || lateS > -tooEarlyS && lateS < tooLateS)
}

// follow places a frame by its clock, and brings the estimate up to date.
func (c *clocked) follow(s stamped) {
	s.clockS = s.ClockS - c.zeroS
	e := &c.envelope
	if e.add(point{c.last.arrivedS, c.last.arrivedS - c.last.clockS}) {
		if e.fit(); !e.offPace && e.lagS() > settledS {
			c.doubt(s.arrivedS, Unsettled)
		}
	}
	stepS := s.clockS - c.last.clockS
	if !e.offPace {
		c.offsetS += e.slope * stepS
		errorS, slew := e.at(s.clockS+c.offsetS)-c.offsetS, gentleSlew
		if math.Abs(errorS) > settledS {
			slew = hurriedSlew
			c.doubt(s.clockS+c.offsetS, Unsettled)
		}
		c.offsetS += min(max(errorS, -slew*stepS), slew*stepS)
	}
	c.emit(s)
}

func (c *clocked) emit(s stamped) {
	timeS := s.clockS + c.offsetS
	if c.byArrival {
		timeS = s.arrivedS
	}
	if c.envelope.offPace {
		// The frame's time is wrong, so the trouble reaches from there to when it really came.
		c.doubt(max(timeS, s.arrivedS), OffPace)
		c.doubt(min(timeS, s.arrivedS), OffPace)
	}
	c.last = s
	c.place(timeS, s.Frame)
}

// advance starts anew from the held frames, once nothing has explained them for long enough.
func (c *clocked) advance(nowS float64) {
	if len(c.held) == 0 || nowS < c.held[0].arrivedS+holdS {
		return
	}
	held := c.held
	c.held = nil
	var stepsS []float64
	for i := 1; i < len(held); i++ {
		if stepS := held[i].ClockS - held[i-1].ClockS; stepS > 0 {
			stepsS = append(stepsS, stepS)
		}
	}
	var usualS float64
	if slices.Sort(stepsS); len(stepsS) > 0 {
		usualS = stepsS[(len(stepsS)-1)/2]
	}
	// A stretch is frames whose clocks follow on. One that stands alone among others has a
	// damaged time, as the first line after opening a port often has.
	for from, to := 0, 1; from < len(held); to++ {
		if to < len(held) {
			stepS := held[to].ClockS - held[to-1].ClockS
			if stepS >= 0 && stepS <= held[to].arrivedS-held[to-1].arrivedS+20*usualS+tooEarlyS {
				continue
			}
		}
		switch {
		case to < len(held) && c.atOpening(held[to-1]):
			// A buffer that was full lost what followed, and only its clock could tell this stretch's age.
			c.doubt(held[from].arrivedS, Stale)
		case to-from == 1 && len(held) > 2:
			c.doubt(held[from].arrivedS, Stray)
		default:
			c.begin(held[from:to], usualS)
		}
		from = to
	}
}

// resumes says that a frame's clock ran on through a long silence, as far as its drift lets that be seen.
func (c *clocked) resumes(s stamped) bool {
	silentS := s.arrivedS - c.last.arrivedS
	return silentS >= windowS/2 && math.Abs(s.ClockS-c.last.ClockS-silentS) < tooEarlyS+usualDrift*silentS
}

// begin finds a clock from a stretch of frames, and places them.
func (c *clocked) begin(stretch []stamped, usualStepS float64) {
	if c.known && !c.resumes(stretch[len(stretch)-1]) {
		c.doubt(stretch[0].arrivedS, Restarted)
	}
	c.known, c.zeroS, c.envelope = true, stretch[0].ClockS, envelope{}
	for i := range stretch {
		s := &stretch[i]
		s.clockS = s.ClockS - c.zeroS
		c.envelope.add(point{s.arrivedS, s.arrivedS - s.clockS})
	}
	e := &c.envelope
	e.fit()
	c.byArrival = e.offPace && usualStepS >= 1 && !stretch[0].UTC
	for _, s := range stretch {
		// The time t at which t = clock + the line's offset at t.
		c.offsetS = (s.clockS+e.at(0))/(1-e.slope) - s.clockS
		if e.offPace {
			c.offsetS = stretch[0].arrivedS
		}
		c.emit(s)
	}
}
