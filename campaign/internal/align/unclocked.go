package align

import (
	"slices"
	"sort"
)

const (
	// lookAheadS is longer than a USB adapter or a busy computer usually holds bytes back.
	lookAheadS   = 0.3
	mostArrivals = 1024
)

// unclocked aligns frames that have no time of their own, by their arrival. Those that came in a
// bunch were sent a period apart, so each is no later than the next less one period.
type unclocked struct {
	lane
	channel string
	held    []stamped
	// arrivalsS are the latest, since the last pause.
	arrivalsS []float64
	// periodS errs on the short side: too long a period would drag the times ever earlier.
	periodS, measuredAtS float64
	// screened says that the first frames since the port was opened have been looked at for a backlog.
	screened bool
}

func (u *unclocked) add(s stamped) {
	if n := len(u.arrivalsS); n > 0 && s.arrivedS-u.arrivalsS[n-1] > lookAheadS+5*u.periodS {
		u.arrivalsS = u.arrivalsS[:0]
	} else if n == 2*mostArrivals {
		u.arrivalsS = slices.Delete(u.arrivalsS, 0, mostArrivals)
	}
	u.arrivalsS, u.held = append(u.arrivalsS, s.arrivedS), append(u.held, s)
}

func (u *unclocked) advance(nowS float64) {
	waiting := u.screen(nowS)
	if waiting {
		return
	}
	ripe := 0
	for ripe < len(u.held) && u.held[ripe].arrivedS <= nowS-lookAheadS {
		ripe++
	}
	if ripe == 0 {
		return
	}
	if nowS >= u.measuredAtS+1 {
		u.measurePeriod(nowS)
	}
	for i := range slices.Backward(u.held) {
		if u.held[i].clockS = u.held[i].arrivedS; i+1 < len(u.held) {
			u.held[i].clockS = min(u.held[i].arrivedS, u.held[i+1].clockS-u.periodS)
		}
	}
	for _, s := range u.held[:ripe] {
		u.place(s.clockS, s.Frame)
	}
	u.held = slices.Delete(u.held, 0, ripe)
}

// screen leaves out the first bunch after an opening, if it is larger than the frames that follow it
// can explain: nothing tells how old it is. It says whether it must wait for those frames.
func (u *unclocked) screen(nowS float64) (waiting bool) {
	const bunchS = 0.05
	from := slices.IndexFunc(u.held, func(s stamped) bool { return s.arrivedS >= u.openedS })
	if u.screened || from < 0 || u.held[from].arrivedS > nowS-lookAheadS {
		return false
	}
	since, first := u.held[from:], u.held[from]
	within := func(spanS float64) int {
		return sort.Search(len(since), func(i int) bool { return since[i].arrivedS >= first.arrivedS+spanS })
	}
	bunch := within(bunchS)
	// At a steady rate, five times as many follow.
	following := within(lookAheadS) - bunch
	backlog := u.atOpening(first) && bunch > 2+following/2
	if backlog && following == 0 {
		// The logger is slow, or it sends in bursts.
		if nowS < first.arrivedS+holdS {
			return true
		}
		following = within(holdS) - bunch
		backlog = following > 0 && bunch > following
	}
	u.screened = true
	if backlog {
		u.doubt(first.arrivedS, Stale)
		u.held = slices.Delete(u.held, from, from+bunch)
		u.arrivalsS = slices.DeleteFunc(u.arrivalsS, func(s float64) bool { return s < first.arrivedS+bunchS })
	}
	return false
}

// measurePeriod takes the lower quartile over long strides, which neither bunches nor lost frames move.
func (u *unclocked) measurePeriod(nowS float64) {
	stride := len(u.arrivalsS) / 3
	if stride < 2 {
		return
	}
	var periodsS []float64
	for i := stride; i < len(u.arrivalsS); i += 1 + stride/20 {
		periodsS = append(periodsS, (u.arrivalsS[i]-u.arrivalsS[i-stride])/float64(stride))
	}
	slices.Sort(periodsS)
	u.periodS, u.measuredAtS = 0.99*periodsS[len(periodsS)/4], nowS
}
