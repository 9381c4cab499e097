package stop

import "slices"

// slideStepS is the interval at which a stop's speed is searched for slide.
const slideStepS = 0.05

// slideSearch is the speed of a stop at even steps from the trigger.
type slideSearch struct {
	kmh      []float64
	noiseKmh float64
	// mayBeByHand says that the speed is from satellites, and that no sensor shows a steady brake.
	mayBeByHand bool
}

// checkSlide finds a measuring wheel that slid, and so under-read the distance.
func (r recording) checkSlide(stop *Stop, lastS float64) {
	triggerS := float64(stop.TriggerS)
	// A short stop would have too few of its samples outside a slide to judge by.
	n := int(min(lastS-triggerS, 3600) / slideStepS)
	if n < 20 {
		return
	}
	s := slideSearch{kmh: make([]float64, n+1), noiseKmh: 1 + 5*r.speed.sigma + r.speed.quantum}
	s.mayBeByHand = stop.TriggerSource == FromGiven && r.speed.fromReceiver && !r.speed.derived && len(r.pipes)+len(r.cylinders) == 0
	during := r.speed.slice(max(0, r.speed.index(triggerS-1)-1), min(len(r.speed.t), r.speed.index(lastS+1)+1))
	for i := range s.kmh {
		s.kmh[i] = during.meanAround(triggerS+float64(i)*slideStepS, slideStepS)
	}
	if s.checkLock(stop) {
		return
	}
	// An ordinary stop is braked unevenly by hand, and bends without any slide.
	if stop.TriggerSource != FromThreshold && !s.checkSag(stop) && !s.checkDrop(stop) {
		s.checkDive(stop)
	}
}

// checkLock finds a fall far faster than the rest of the stop.
func (s slideSearch) checkLock(stop *Stop) bool {
	const span, lockedMps2 = 10, 4.0
	slowingMps2 := make([]float64, 0, mostForStatistics)
	for i := range len(s.kmh) - span {
		slowingMps2 = append(slowingMps2, (s.kmh[i]-s.kmh[i+span])/kmhPerMps/(span*slideStepS))
	}
	peak := slices.Max(slowingMps2)
	if peak <= lockedMps2+s.noiseKmh || peak <= 4*median(slowingMps2) {
		return false
	}
	stop.Add(Fault, "wheel-slide", "the speed falls at %.1f m/s², %.1f s after the trigger, far faster than in the rest of the stop: a measuring wheel locked",
		peak, float64(slices.Index(slowingMps2, peak))*slideStepS)
	return true
}

// checkSag finds a speed that falls more steeply than before, sags below the chord across that
// stretch, and recovers. It says whether that makes the stop unusable.
func (s slideSearch) checkSag(stop *Stop) bool {
	var lostM, worstKmh, worstS float64
	for _, half := range []int{5, 20, 60} {
		var sumM float64
		for i := half; i+half < len(s.kmh); i++ {
			sagKmh := (s.kmh[i-half]+s.kmh[i+half])/2 - s.kmh[i]
			steeperKmh := (s.kmh[i-half] - s.kmh[i]) - (s.kmh[max(0, i-2*half)] - s.kmh[i-half])
			if sagKmh > s.noiseKmh && steeperKmh > sagKmh/2 {
				sumM += 2 * sagKmh / kmhPerMps * slideStepS // the flanks of a sag hold as much as its floor
				if sagKmh > worstKmh {
					worstKmh, worstS = sagKmh, float64(i)*slideStepS
				}
			}
		}
		lostM = max(lostM, sumM)
	}
	if lostM > 0 {
		lostM = max(lostM, 2*worstKmh/kmhPerMps*s.unrecoveredS(worstS, worstKmh))
	}
	if lostM > 0 && s.excuse(stop, worstS, lostM) {
		return false
	}
	level := Warning
	if Metres(lostM) > stop.usableErrorM()/2 {
		level = Fault
	}
	if lostM > 0 {
		stop.Add(level, "wheel-slide", "the speed sags by %.1f km/h and recovers, %.1f s after the trigger, which may hide %.1f m: a measuring wheel slid, or the fix was disturbed", worstKmh, worstS, lostM)
	}
	return level == Fault
}

// unrecoveredS is how long a sag lasts beyond the chords that found it: until the speed bulges
// above a chord, as it does where the wheel grips again.
func (s slideSearch) unrecoveredS(atS, sagKmh float64) float64 {
	const half, seenS = 20, 3.0
	i := max(half, int(atS/slideStepS))
	for i+half < len(s.kmh) && s.kmh[i]-(s.kmh[i-half]+s.kmh[i+half])/2 < sagKmh/3 {
		i++
	}
	if lastsS := float64(i)*slideStepS - atS; lastsS > seenS {
		return lastsS
	}
	return 0
}

// excuse leaves a bend in the speed to the analyst's judgement if braking by hand can explain it.
// It cannot explain a speed that goes up again.
func (s slideSearch) excuse(stop *Stop, atS, hiddenM float64) bool {
	leastKmh := s.kmh[0]
	for _, kmh := range s.kmh {
		if leastKmh = min(leastKmh, kmh); !s.mayBeByHand || kmh > leastKmh+s.noiseKmh {
			return false
		}
	}
	stop.Add(Warning, "uneven-braking", "the deceleration is uneven, %.1f s after the trigger: unless the brake was worked by hand, the speed was disturbed, which may hide %.1f m", atS, hiddenM)
	return true
}

// checkDrop finds a speed that steps down and stays down. Either a wheel slid from there on, or
// rows were lost while the logger's time stood still, and with them the distance run meanwhile.
func (s slideSearch) checkDrop(stop *Stop) bool {
	const step, side = 6, 40 // 0.3 s between two stretches of 2 s
	var hiddenM, dropKmh, atS float64
	for i := side; i+step+side < len(s.kmh); i++ {
		before, after := s.kmh[i-side:i+1], s.kmh[i+step:i+step+side+1]
		paceKmh := max(before[0]-before[side], after[0]-after[side]) / side
		excessKmh := before[side] - after[0] - max(step*paceKmh, before[side-step]-before[side], after[0]-after[step])
		// A jolt between vehicles swings back, and so leaves the two stretches in line.
		lastingKmh := before[side/2] - after[side/2] - (step+side)*paceKmh
		if excessKmh = min(excessKmh, lastingKmh); excessKmh > s.noiseKmh-0.5 && paceKmh > 0 {
			if m := excessKmh / paceKmh * slideStepS * before[side] / kmhPerMps; m > hiddenM {
				hiddenM, dropKmh, atS = m, excessKmh, float64(i)*slideStepS
			}
		}
	}
	if Metres(hiddenM) <= stop.usableErrorM() {
		return false
	}
	stop.Add(Fault, "speed-step", "the speed steps down by %.1f km/h, %.1f s after the trigger, which may hide %.1f m: rows were lost without a gap in the time, or a measuring wheel slid", dropKmh, atS, hiddenM)
	return true
}

// checkDive finds a slide that lasts until rest, and so never recovers. Cast iron grips ever harder
// towards rest, but gradually: once a brake is fully on, nothing makes it half as strong again in a second.
func (s slideSearch) checkDive(stop *Stop) {
	const second, fullyOn = int(1 / slideStepS), int(8 / slideStepS)
	last := len(s.kmh) - 1
	var leftM, hiddenM, atS float64
	for i := last - 1; i >= fullyOn; i-- {
		leftM += (s.kmh[i] + s.kmh[i+1]) / 2 / kmhPerMps * slideStepS
		if i+second > last {
			continue
		}
		beforeKmh, afterKmh := (s.kmh[i-2*second]-s.kmh[i])/2, s.kmh[i]-s.kmh[i+second]
		if beforeKmh > 1 && afterKmh > 1.5*beforeKmh+s.noiseKmh-1 {
			if m := s.kmh[i]*s.kmh[i]/(2*beforeKmh)/kmhPerMps - leftM; m > hiddenM && s.kmh[i] < 50 {
				hiddenM, atS = m, float64(i)*slideStepS
			}
		}
	}
	if Metres(hiddenM) > stop.usableErrorM() && !s.excuse(stop, atS, hiddenM) {
		stop.Add(Fault, "wheel-slide", "the speed suddenly falls faster, from %.1f s after the trigger until rest, which may hide %.1f m: a measuring wheel slid", atS, hiddenM)
	}
}
