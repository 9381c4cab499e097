package stop

import (
	"math"
	"slices"
)

// Mains hum that is sampled at about its own frequency turns into a slow beat, which no averaging
// takes out. It moves a cylinder's zero, its plateau and the crossing of 95 % each by another amount.

// withoutBeat takes out of a cylinder a sine that runs through both its zero and its plateau.
func (wf waveform) withoutBeat(fromS, toS float64) waveform {
	const zeroS, marginS, leastBar = 25.0, 2.0, 0.003
	span := wf.between(fromS, toS)
	if len(span.v) == 0 {
		return wf
	}
	least, top := extremes(span.v)
	rises, fills := span.crossings(least+2*stirBar, rising), span.crossings(least+0.85*(top-least), rising)
	if len(rises) == 0 || len(fills) == 0 {
		return wf
	}
	riseS, fullS := rises[len(rises)-1], fills[len(fills)-1]
	rests := []waveform{wf.between(riseS-zeroS, riseS-marginS), wf.between(2*fullS-riseS+marginS, toS)}
	for i, rest := range rests {
		if len(rest.t) < 2 || rest.t[len(rest.t)-1]-rest.t[0] < marginS {
			return wf
		}
		rests[i] = rest.thinned(int(5 * (rest.t[len(rest.t)-1] - rest.t[0])))
	}
	// A zero that lies still has no beat.
	flat := fitSine(rests[:1], 0)
	if flat.residualBar < max(leastBar, 2*rests[0].sigma) {
		return wf
	}
	beat := likeliestSine(rests)
	if beat.residualBar > fitSine(rests, 0).residualBar/3 || math.Hypot(beat.sinBar, beat.cosBar) > stirBar/2 {
		return wf
	}
	wf.v, wf.beatBar = slices.Clone(wf.v), math.Hypot(beat.sinBar, beat.cosBar)
	for i := wf.index(min(fromS, riseS) - historyS); i < wf.index(toS+settleS); i++ {
		sin, cos := math.Sincos(beat.radiansPerS * (wf.t[i] - rests[0].t[0]))
		wf.v[i] -= beat.sinBar*sin + beat.cosBar*cos
	}
	return wf
}

// sine has its phase from the first sample that it was fitted to.
type sine struct{ radiansPerS, sinBar, cosBar, residualBar float64 }

func likeliestSine(rests []waveform) sine {
	// A faster beat averages out.
	const fastestRadiansPerS = 2 * math.Pi * 1.5
	last := rests[len(rests)-1]
	step := 0.5 / (last.t[len(last.t)-1] - rests[0].t[0])
	best := fitSine(rests, 0)
	for radiansPerS := step; radiansPerS < fastestRadiansPerS; radiansPerS += step {
		if s := fitSine(rests, radiansPerS); s.residualBar < best.residualBar {
			best = s
		}
	}
	residual := func(radiansPerS float64) float64 { return fitSine(rests, radiansPerS).residualBar }
	radiansPerS, _ := minimise(residual, max(step, best.radiansPerS-step), best.radiansPerS+step)
	return fitSine(rests, radiansPerS)
}

// fitSine gives each rest its own level, and all of them one sine.
func fitSine(rests []waveform, radiansPerS float64) sine {
	var ss, sc, cc, sv, cv, vv, count float64
	for _, rest := range rests {
		var s, c, v float64
		for i, bar := range rest.v {
			sin, cos := math.Sincos(radiansPerS * (rest.t[i] - rests[0].t[0]))
			s, c, v = s+sin, c+cos, v+bar
			ss, sc, cc = ss+sin*sin, sc+sin*cos, cc+cos*cos
			sv, cv, vv = sv+sin*bar, cv+cos*bar, vv+bar*bar
		}
		n := float64(len(rest.v))
		ss, sc, cc = ss-s*s/n, sc-s*c/n, cc-c*c/n
		sv, cv, vv = sv-s*v/n, cv-c*v/n, vv-v*v/n
		count += n
	}
	best := sine{radiansPerS: radiansPerS}
	if determinant := ss*cc - sc*sc; determinant > 1e-9 {
		best.sinBar, best.cosBar = (sv*cc-cv*sc)/determinant, (cv*ss-sv*sc)/determinant
	}
	best.residualBar = math.Sqrt(max(0, vv-best.sinBar*sv-best.cosBar*cv) / count)
	return best
}
