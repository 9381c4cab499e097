package mishap

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors"
)

// clockKinds are rows that carry a wrong time.
func clockKinds() []Kind {
	return []Kind{
		{Name: "second logger", Class: Sound, rig: secondLogger(0, 0)},
		{Name: "second logger a little late", Class: Hidden, rig: secondLogger(0.1, 0.3)},
		{Name: "second logger drifts", Class: Hidden, rig: all(secondLogger(0, 0), drifts)},
		{Name: "second logger late", Class: Faulty, rig: secondLogger(0.5, 0.9)},
		{Name: "second logger early", Class: Faulty, rig: secondLogger(-2, -1)},
		{Name: "pasted in late", Class: Faulty, rig: pastedLate(0.5, 0.9)},
		{Name: "pasted in very late", Class: Faulty, rig: pastedLate(1, 1.6)},
		{Name: "stamps in tenths", Class: Sound, rig: all(ticks(0.1), noTrigger)},
		{Name: "stamps in seconds", Class: Sound, rig: all(ticks(1), at(20))},
		{Name: "stamps in small bunches", Class: Sound, rig: all(bunches(0.03, 0.06), noTrigger)},
		{Name: "stamps in large bunches", Class: Sound, rig: bunches(0.12, 0.2)},
		{Name: "stall at the application", Class: Faulty, rig: all(stalls, at(50))},
		{Name: "stall at the application, no trigger", Class: Faulty, rig: all(stalls, at(50), noTrigger)},
		{Name: "rows lost and time re-counted", Class: Faulty, rig: losesRows(1, 0.4, 2, 6, 20)},
		{Name: "rows lost often and time re-counted", Class: Faulty, rig: losesRows(4, 0.1, 0.25, 5, 21)},
		{Name: "rows lost in the filling and time re-counted", Class: Faulty, rig: losesRows(1, 0.3, 0.8, 1, 3)},
		{Name: "rows lost in the in-shot and time re-counted", Class: Faulty, rig: losesRows(1, 0.2, 0.35, 0.1, 0.9)},
		{Name: "recording begins late", Class: Faulty, rig: beginsLate},
	}
}

// secondLogger moves all but the speed to a logger whose clock is ahead, so that its events seem late.
func secondLogger(leastS, mostS float64) func(*rig) {
	return func(r *rig) {
		second := *r.main()
		second.columns = second.columns[1:]
		second.stampS = second.stampS.plus(constant(r.between(leastS, mostS)))
		r.main().columns, r.main().rateHz = r.main().columns[:1], 20
		r.loggers = append(r.loggers, &second)
	}
}

// drifts has the second logger's clock gaining since it was set, an hour or two ago.
func drifts(r *rig) {
	gain, setS := r.between(30e-6, 50e-6), -r.between(3600, 7200)
	r.loggers[1].stampS = func(sinceS float64) float64 { return sinceS + gain*(sinceS-setS) }
}

// pastedLate is two loggers' columns in one table, some rows out of step.
func pastedLate(leastS, mostS float64) func(*rig) {
	return func(r *rig) {
		lateS := r.between(leastS, mostS)
		for _, c := range append(r.pressures(), r.column(sensors.Trigger)) {
			c.reads = c.reads.delayed(lateS)
		}
	}
}

func ticks(tickS float64) func(*rig) {
	return func(r *rig) { r.main().tickS = tickS }
}

// catchUp is how much faster than they were taken the waiting rows are stamped.
const catchUp = 60

// bunches stamps the rows as an adapter hands them over, every so often.
func bunches(leastS, mostS float64) func(*rig) {
	return func(r *rig) {
		everyS := r.between(leastS, mostS)
		originS := -r.run.leadS - r.between(0, everyS)
		r.main().stampS = func(sinceS float64) float64 {
			intoS := math.Mod(sinceS-originS, everyS)
			return sinceS - intoS + everyS + intoS/catchUp
		}
	}
}

// stalls keeps the computer busy over the application. It then stamps the waiting rows at once.
func stalls(r *rig) {
	forS := r.between(0.4, 1)
	fromS := -r.between(0.1, 0.5) * forS
	untilS := fromS + forS
	r.main().stampS = r.main().stampS.during(fromS, forS, func(sinceS float64) float64 {
		return untilS - (untilS-sinceS)/catchUp
	})
}

// losesRows drops some blocks of rows between two times. The time is counted from the rows that are
// left, so it shows no gap.
func losesRows(blocks int, leastS, mostS, earliestS, latestS float64) func(*rig) {
	return func(r *rig) {
		l, shareS := r.main(), (latestS-earliestS)/float64(blocks)
		for block := range blocks {
			forS := math.Round(r.between(leastS, mostS)*l.rateHz) / l.rateHz
			fromS := earliestS + float64(block)*shareS + r.between(0, shareS-forS)
			lostBefore := l.lost
			l.lost = func(sinceS float64) bool { return lostBefore(sinceS) || sinceS >= fromS && sinceS < fromS+forS }
			l.stampS = l.stampS.plus(constant(0).during(fromS, longestS, constant(-forS)))
		}
	}
}

func beginsLate(r *rig) {
	fromS := r.between(0.5, 6)
	r.main().lost = func(sinceS float64) bool { return sinceS < fromS }
}
