package stop

// Landmark is an instant or a stretch that measuring found in a recording. It is there to be shown.
type Landmark struct {
	// Kind is "contact" (a trigger channel fires), "pipe-fall", "first-air", "filled" (95 %), "knee" (the
	// vehicle begins to slow) or "suspect" (what a fault or a warning of Check speaks of).
	Kind  string
	Check CheckCode
	// Logger and Channel are empty where it rests on several.
	Logger, Channel string
	// FromS and ToS are on the recording's time axis, and equal for an instant.
	FromS, ToS Seconds
}

func (s *Stop) markInstant(kind string, on waveform, atS float64) {
	at := Seconds(atS)
	s.Landmarks = append(s.Landmarks, Landmark{Kind: kind, Logger: on.logger, Channel: on.channel, FromS: at, ToS: at})
}

// markSuspect takes times since the trigger, as the findings give them.
func (s *Stop) markSuspect(check CheckCode, on waveform, sinceS, forS float64) {
	// A gap that reaches beyond the samples has no end.
	if !isFinite(sinceS + forS) {
		sinceS, forS = 0, 0
	}
	fromS := s.TriggerS + Seconds(sinceS)
	s.Landmarks = append(s.Landmarks, Landmark{"suspect", check, on.logger, on.channel, fromS, fromS + Seconds(forS)})
}

// markApplication keeps when each channel showed the application.
func (s *Stop) markApplication(a application, cylinders []filling) {
	for _, contact := range []*onset{a.event, a.edge} {
		if contact != nil {
			s.markInstant("contact", contact.waveform, contact.timeS)
		}
	}
	if a.pipe != nil {
		s.markInstant("pipe-fall", a.pipe.waveform, a.pipe.timeS)
	}
	var began bool
	for _, f := range cylinders {
		if f.began {
			began = true
			s.markInstant("first-air", f.waveform, f.onsetS)
		}
		if f.timeS > 0 {
			s.markInstant("filled", f.waveform, f.onsetS+f.timeS)
		}
	}
	// Air that came well before the trigger starts no filling, and is what contradicts that trigger.
	if first := a.cylinder(); first != nil && !began {
		s.markInstant("first-air", first.waveform, first.timeS)
	}
}

// markKnee takes when the force was due, and by how much the fit finds it later.
func (s *Stop) markKnee(dueS, lagS float64) {
	s.markInstant("knee", waveform{}, dueS+lagS)
	if s.has("clocks-disagree") {
		s.markSuspect(CheckClocks, waveform{}, dueS+min(0, lagS)-float64(s.TriggerS), max(lagS, -lagS))
	}
}
