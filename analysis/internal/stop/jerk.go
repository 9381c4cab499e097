package stop

import "math"

const (
	// jerkSpanS is the time over which SAM F005 5.2.2 averages the jerk.
	jerkSpanS = 0.2
	// joltS is left out before standstill, where 5.2.2 allows more.
	joltS = 0.5
	// slowestJerkS is the sample interval of a 20 Hz channel, with room for jitter.
	slowestJerkS = 0.055
)

// Jerk brackets the greatest mean jerk over 200 ms. A speed shows it only through two
// differences, which magnify its noise and round off a sharp step.
type Jerk struct {
	LeastMps3 float64 `json:"least_mps3"`
	MostMps3  float64 `json:"most_mps3"`
}

// jerk takes the deceleration as the slope over a window, and keeps the tightest bounds of three windows.
func (s speedWaveform) jerk(fromS, toS float64) *Jerk {
	const widestS = 0.4
	during := s.between(fromS-jerkSpanS-widestS, toS)
	if len(during.t) < 20 || s.derived || countBetween(s.spikesS, fromS, toS) > 0 {
		return nil
	}
	periodS := during.periodS()
	if gapS, _ := s.longestGap(fromS-jerkSpanS-widestS, toS); periodS > slowestJerkS || gapS > 2.5*periodS {
		return nil
	}
	noiseMps := s.noise() / kmhPerMps
	j := Jerk{MostMps3: math.Inf(1)}
	for _, windowS := range []float64{widestS / 4, widestS / 2, widestS} {
		halfS := max(windowS/2, periodS) + periodS/4
		slope := func(atS float64) float64 { return during.between(atS-halfS, atS+halfS).fitLine().slope / kmhPerMps }
		// The samples nearest to 200 ms apart are compared, about 100 times a second.
		apart, stride := int(math.Round(jerkSpanS/periodS)), max(1, int(0.01/periodS))
		var seen float64
		for i := during.index(fromS - jerkSpanS); i+apart < len(during.t) && during.t[i+apart]+halfS <= toS; i += stride {
			seen = max(seen, math.Abs(slope(during.t[i+apart])-slope(during.t[i]))/(during.t[i+apart]-during.t[i]))
		}
		// The slope of n samples has the error σ·√(12 / (n·(n² − 1))) / period. That of a difference is
		// at most twice as great.
		n := 2*math.Floor(halfS/periodS) + 1
		sigma := 2 * noiseMps * math.Sqrt(12/(n*(n*n-1))) / periodS / jerkSpanS
		// A ramp of exactly 200 ms is rounded off most: by at most the window's half over 400 ms.
		shown := 1 - (halfS+float64(stride)*periodS/2)/(2*jerkSpanS)
		j.LeastMps3, j.MostMps3 = max(j.LeastMps3, seen-4*sigma), min(j.MostMps3, (seen+2*sigma)/shown)
	}
	j.MostMps3 = max(j.MostMps3, j.LeastMps3)
	return &j
}
