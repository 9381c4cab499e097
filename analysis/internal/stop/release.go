package stop

import "slices"

const (
	// A release is seen where the pipe has risen by this much, to where a distributor lets go.
	rechargeBar, releasingPipeBar = 2 * stirBar, 3.5
	// rollingOnS after a release, a vehicle that is not yet at rest has not made a stop.
	rollingOnS = 30.0
	// rechargingS are left out after a release, so that the next stretch does not begin on a vented pipe.
	rechargingS = 2.0
)

// cutAtReleases ends a motion wherever a full application was released and the vehicle ran on.
// Such a braking is a test of a slowing distance, or an aborted run, and must not vanish
// behind the stop that follows it.
func (r recording) cutAtReleases(m motion) (parts []motion) {
	s := r.speed
	for _, pipe := range r.pipes {
		span := pipe.between(s.t[m.first], s.t[m.last])
		if len(span.v) == 0 || slices.Max(span.v) > mostChargeBar { // in the wrong unit, noise would pass for applications
			continue
		}
		var topBar, leastBar, appliedS float64
		for i, bar := range span.v {
			timeS := span.t[i]
			switch applied := topBar-leastBar >= float64(LeastServiceDropBar); {
			case !applied && bar > topBar-stirBar:
				topBar, leastBar, appliedS = max(topBar, bar), bar, timeS
			case !applied || bar <= max(leastBar+rechargeBar, releasingPipeBar):
				leastBar = min(leastBar, bar)
			default:
				slowed := s.at(appliedS)-s.at(timeS) > movingKmh
				if slowed && s.at(timeS+rechargingS) > movingKmh && (!m.rested || m.endS > timeS+rollingOnS) {
					last := min(s.index(timeS), m.last)
					parts = append(parts, motion{first: m.first, last: last, released: true, endS: s.t[last]})
					if m.first = s.index(timeS + rechargingS); m.first >= m.last {
						return parts
					}
				}
				topBar, leastBar = bar, bar
			}
		}
	}
	return append(parts, m)
}
