// Package align puts a logger's frames on the journal's time axis.
//
// A frame can arrive late, but never early. So the frames that came soonest show the offset and
// drift of the logger's clock, whatever USB bunching and a busy computer did to the others. The
// result depends only on the calls made so far, so a replay gives every sample the time it had live.
package align

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors"
)

// Trouble is a reason to doubt a logger's times.
type Trouble string

// The kinds of trouble.
const (
	// Restarted: the logger's clock jumped, and its offset was found anew.
	Restarted Trouble = "clock-restarted"
	// Unsettled: the offset is in doubt by more than 20 ms.
	Unsettled Trouble = "clock-unsettled"
	// OffPace: the logger's clock and the computer's differ in pace by more than 2 %.
	OffPace Trouble = "clock-pace"
	// Stray: a frame's time fitted neither those before it nor those after, and it was left out.
	Stray Trouble = "clock-stray"
	// Stale: frames of unknown age were waiting when the port was opened, and were left out.
	Stale Trouble = "stale-frames"
)

// Sink takes the results.
type Sink interface {
	// Place gives a frame its time, in whole microseconds. Those of one channel rise strictly.
	Place(timeNs int64, frame sensors.Frame)
	Doubt(timeNs int64, trouble Trouble)
}

// stamped is a frame with its times in seconds: the arrival from the start of the take, and the logger's own.
type stamped struct {
	sensors.Frame
	arrivedS, clockS float64
}

// Aligner aligns one logger.
type Aligner struct {
	sink     Sink
	startNs  int64
	latencyS float64
	// openedS is when the port was last opened.
	openedS float64
	clocked clocked
	// unclocked has a lane for each kind of frame, since each has its own rate.
	unclocked []*unclocked
}

// New starts a logger's time axis. Latency is its fixed delay from measuring to sending.
func New(sink Sink, startNs int64, latencyS float64) *Aligner {
	a := &Aligner{sink: sink, startNs: startNs / 1000 * 1000, latencyS: latencyS, openedS: math.Inf(-1)}
	a.clocked.lane = a.newLane()
	return a
}

// backlogS is how soon after a port's opening an adapter or a device server has given up what it held.
const backlogS = 0.5

// Opened says that the port was opened. The first frames may have waited in it for any time.
func (a *Aligner) Opened(timeNs int64) {
	a.openedS = a.seconds(timeNs)
	for _, u := range a.unclocked {
		u.screened = false
	}
}

// atOpening says whether a frame came so soon that it may be of a backlog.
func (a *Aligner) atOpening(s stamped) bool {
	return s.arrivedS >= a.openedS && s.arrivedS < a.openedS+backlogS
}

// Add takes the next frame. It may be held for a moment, until later ones show where it belongs.
func (a *Aligner) Add(frame sensors.Frame) {
	s := stamped{Frame: frame, arrivedS: a.seconds(frame.ArrivedNs), clockS: frame.ClockS}
	switch {
	case frame.HasClock:
		a.clocked.add(s)
	case len(frame.Readings) > 0:
		a.laneOf(frame.Readings[0].Channel).add(s)
	}
}

func (a *Aligner) laneOf(channel string) *unclocked {
	for _, u := range a.unclocked {
		if u.channel == channel {
			return u
		}
	}
	a.unclocked = append(a.unclocked, &unclocked{lane: a.newLane(), channel: channel})
	return a.unclocked[len(a.unclocked)-1]
}

// Advance releases the frames that have waited long enough.
func (a *Aligner) Advance(nowNs int64) { a.advance(a.seconds(nowNs)) }

// Flush releases every frame, at the end of the take.
func (a *Aligner) Flush() { a.advance(math.Inf(1)) }

func (a *Aligner) advance(nowS float64) {
	a.clocked.advance(nowS)
	for _, u := range a.unclocked {
		u.advance(nowS)
	}
}

// Holding says whether frames are waiting for the logger's clock to be found.
func (a *Aligner) Holding() bool { return len(a.clocked.held) > 0 }

func (a *Aligner) seconds(ns int64) float64 { return float64(ns-a.startNs) / 1e9 }

// lane is a sequence of frames whose times must rise.
type lane struct {
	*Aligner
	lastNs int64
}

func (a *Aligner) newLane() lane { return lane{Aligner: a, lastNs: math.MinInt64} }

func (l *lane) nanoseconds(timeS float64) int64 {
	const mostS = 1e8 // keeps a logger's wild clock from overflowing
	return l.startNs + 1000*int64(math.Round(1e6*min(max(timeS-l.latencyS, -mostS), mostS)))
}

func (l *lane) place(timeS float64, frame sensors.Frame) {
	l.lastNs = max(l.nanoseconds(timeS), l.lastNs+1000)
	l.sink.Place(l.lastNs, frame)
}

func (l *lane) doubt(timeS float64, trouble Trouble) { l.sink.Doubt(l.nanoseconds(timeS), trouble) }
