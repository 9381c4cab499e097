package ubx

import "github.com/slipbrake/slipbrake/sensors"

// hnr reads HNR-PVT, the fast solution of a receiver with dead reckoning. Its dead reckoning alone
// is an estimate, and gives no speed.
func (d *decoder) hnr(p []byte, arrivedNs int64, emit func(sensors.Frame)) {
	const weekSet, towSet = 0x04, 0x08
	flags, mmps := p[17], int32(little.Uint32(p[36:]))
	if !hasFix(p[16], flags) || flags&towSet == 0 || mmps < 0 {
		emit(sensors.Frame{ArrivedNs: arrivedNs, NoFix: true})
		return
	}
	d.nmeaMuted = nmeaAfter
	d.clock.read(p, p[12:], flags&weekSet != 0, mmps)
	d.timed(highRate, arrivedNs, append(speedOf(mmps), position(p[20:])...), emit)
}

// solution is one of the two that a receiver may compute side by side.
type solution int

const (
	navigation solution = iota
	highRate
)

// merger makes one rising series of both solutions. The slow one takes longer to compute, and comes
// after later epochs of the fast one.
type merger struct {
	// latest is the solution that gave the epoch at gpsS.
	latest solution
	gpsS   float64
	begun  bool
	// satellites is the count of an epoch that was passed over, since HNR-PVT has none.
	satellites []sensors.Reading
}

// admit returns the readings to give for an epoch, or none if the other solution has overtaken it.
func (m *merger) admit(from solution, gpsS float64, readings []sensors.Reading) []sensors.Reading {
	const longestLagS = 2
	lagS := aroundWeek(m.gpsS - gpsS)
	if m.begun && from != m.latest && lagS > -sameEpochS && lagS < longestLagS {
		for _, r := range readings {
			if r.Channel == satellites {
				m.satellites = []sensors.Reading{r}
			}
		}
		return nil
	}
	if from == highRate {
		readings = append(readings, m.satellites...)
	}
	*m = merger{latest: from, gpsS: gpsS, begun: true}
	return readings
}
