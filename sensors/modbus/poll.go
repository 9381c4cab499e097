package modbus

import (
	"time"

	"github.com/slipbrake/slipbrake/sensors"
)

const (
	// Each try of a silent transmitter stalls the bus for one time-out, so it is left alone for
	// firstRest, then for twice as long each time up to longestRest. A lone miss is retried at once.
	firstRest, longestRest = 500 * time.Millisecond, 4 * time.Second
	// settling lets any second reply pass, after a transmitter has ended a silence.
	settling = 20 * time.Millisecond
)

// transmitter is what the poller remembers of an address.
type transmitter struct {
	misses    int
	restUntil time.Time
}

type poller struct {
	line sensors.Line
	// heard tells when a reply is whole. What it decodes is thrown away: values come from the journal.
	heard        decoder
	transmitters [256]transmitter
}

// Talk polls the logger's registers in turn, until the line fails.
func Talk(logger sensors.Logger, line sensors.Line) error {
	b, err := newBus(logger)
	if err != nil {
		return err
	}
	p := poller{line: line, heard: decoder{bus: b}}
	for due := time.Now(); ; {
		if err := p.round(); err != nil {
			return err
		}
		if due = due.Add(b.period); time.Until(due) < 0 {
			due = time.Now()
		}
		if err := p.listen(time.Until(due), false); err != nil {
			return err
		}
	}
}

// round asks for each point, but retries no more silent transmitters once one has cost a time-out.
func (p *poller) round() error {
	stalled := false
	for _, point := range p.heard.points {
		t := &p.transmitters[point.address()]
		if time.Now().Before(t.restUntil) || stalled && t.misses > 0 {
			continue
		}
		answered, err := p.ask(point)
		switch {
		case err != nil:
			return err
		case !answered:
			if t.misses++; t.misses > 1 {
				t.restUntil = time.Now().Add(min(longestRest, firstRest<<min(t.misses-2, 8)))
			}
			stalled = true
		case t.misses > 0:
			*t = transmitter{}
			if err := p.listen(settling, false); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *poller) ask(point point) (answered bool, err error) {
	const longestReplyBytes, leastGap = 9, 1750 * time.Microsecond
	p.heard.Sent(point.request, 0)
	if err := p.line.Send(point.request); err != nil {
		return false, err
	}
	if err := p.listen(p.heard.timeout+(requestBytes+longestReplyBytes)*p.heard.character, true); err != nil {
		return false, err
	}
	// Frames are parted by three and a half characters of silence.
	err = p.listen(max(leastGap, p.heard.character*7/2), false)
	return p.heard.asked == nil, err
}

// listen reads for a time, or only until the awaited reply is whole.
func (p *poller) listen(wait time.Duration, untilReply bool) error {
	for end := time.Now().Add(wait); wait > 0 && (!untilReply || p.heard.asked != nil); wait = time.Until(end) {
		data, err := p.line.Receive(wait)
		if err != nil {
			return err
		}
		if len(data) > 0 {
			p.heard.Decode(data, 0, func(sensors.Frame) {})
		}
	}
	return nil
}
