package analysis

import "slices"

// This file has the conditions of the rows of SAM F005 Table 7.

func (a *assessor) notAdmitted() {
	a.open("", limit{clause: table7Clause, quantity: Composition}, nil).Verdict = NotAdmitted
}

func (a *assessor) alwaysReserved() { a.reserved(limit{clause: table7Clause, quantity: Composition}) }

func needs(items ...string) func(*assessor) {
	return func(a *assessor) {
		for _, item := range items {
			a.needsItem(item)
		}
	}
}

func (t Table7) has(item string) bool {
	return slices.Contains(t.Fitted, item) || item == addedBlocks && t.hasNamedBlocks()
}

// hasNamedBlocks says that another item shows that the unit is not braked by discs alone.
func (t Table7) hasNamedBlocks() bool {
	return slices.Contains(t.Fitted, strongBlocks) || slices.Contains(t.Fitted, combinedTrailers)
}

func (t Table7) lacksList() Findings {
	if len(t.Fitted) > 0 {
		return nil
	}
	return missing("equipment-missing", "the equipment is not listed: under [requirements.table7] give fitted")
}

func (a *assessor) needsItem(item string) {
	t, protected := a.c.Requirements.Table7, a.c.Vehicle.SlideProtection
	switch {
	case item != slideProtection:
		a.fitted(table7Clause, item, t.has(item), t.lacksList()...)
	case protected == nil:
		a.fitted(table7Clause, item, false, missing("slide-protection-unknown",
			"it is not known whether the unit has slide protection: under [vehicle] give slide_protection")...)
	default:
		a.fitted(table7Clause, item, *protected)
	}
}

// fitted adds a line on an item that must be there.
func (a *assessor) fitted(clause, item string, isThere bool, lacking ...Finding) {
	j := a.open("", limit{clause: clause}.on(Fitted, AtLeast, 1), lacking)
	j.Item = item
	j.compare(new(map[bool]float64{true: 1}[isThere]))
}

func (a *assessor) hasTrackBrakes(least int) bool {
	bogies := a.c.Requirements.Table7.TrackBrakeBogies
	return bogies != nil && *bogies >= least
}

func (a *assessor) trackBrakes(least int, lacking ...Finding) {
	j := a.open("", limit{clause: table7Clause}.on(TrackBrakeBogies, AtLeast, float64(least)), lacking)
	bogies := a.c.Requirements.Table7.TrackBrakeBogies
	if bogies == nil {
		j.Findings.Add(Missing, "track-brakes-missing",
			"the track brakes are not counted: under [requirements.table7] give track_brake_bogies, if only as 0")
		return
	}
	j.compare(new(float64(*bogies)))
	if *bogies > 0 {
		a.Findings.Add(Note, "track-brakes-place",
			"one bogie with track brakes should be among the first two at each end; that is no condition, and is not assessed")
	}
}

// trackBrakesOr wants track brakes, unless the unit has an item that takes their place.
func (a *assessor) trackBrakesOr(least int, item string) {
	switch t := a.c.Requirements.Table7; {
	case a.hasTrackBrakes(least):
		a.trackBrakes(least)
	case t.has(item):
		a.needsItem(item)
	default:
		a.trackBrakes(least, t.lacksList()...)
	}
}

func (a *assessor) halfOfBogies() int { return (*a.c.Vehicle.Bogies + 1) / 2 }

func (a *assessor) ifDiscsAlone(least int) {
	if a.c.Vehicle.Brake == Disc {
		a.trackBrakesOr(least, addedBlocks)
	}
}

func (a *assessor) trackBrakesOnHalf() { a.trackBrakes(a.halfOfBogies()) }

func (a *assessor) halfIfDiscsAlone() { a.ifDiscsAlone(a.halfOfBogies()) }

func (a *assessor) twoIfDiscsAlone() { a.ifDiscsAlone(2) }

func (a *assessor) twoByReading() {
	a.twoIfDiscsAlone()
	a.Findings.Add(Assumption, "reading-otherwise-reserved",
		"our reading: this row lacks its “otherwise reserved”, and is read like the others")
}

func (a *assessor) twoStrongTrackBrakes() {
	a.trackBrakes(2)
	a.needsItem(strongTrackBrakes)
}

func (a *assessor) shortSuburban() {
	const leastWithMargin = 7
	a.trackBrakes(4)
	a.needsItem(trackBrakesAtEnds)
	bogies := *a.c.Vehicle.Bogies
	if applies, lacking := a.marginApplies(bogies >= leastWithMargin); applies {
		a.open("", limit{clause: table7Clause}.on(Bogies, AtLeast, leastWithMargin), lacking).compare(new(float64(bogies)))
	}
}

func (a *assessor) longSuburban() {
	a.trackBrakesOr(2, strongBlocks)
	a.needsItem(combinedTrailers)
	if a.hasTrackBrakes(2) {
		return
	}
	if applies, lacking := a.marginApplies(a.hasTrackBrakes(1)); applies {
		a.trackBrakes(1, lacking...)
	}
}

// marginApplies says whether the condition for an availability margin needs a line. A series that was made with a
// permitted isolation shows such a margin.
func (a *assessor) marginApplies(holdsAnyway bool) (bool, Findings) {
	stated := a.c.Requirements.Table7.AvailabilityMargin
	switch {
	case slices.ContainsFunc(a.c.Series, func(s Series) bool { return s.IsolatedBrakes != "" && !s.BrakeFailure }):
		return true, nil
	case stated != nil:
		return *stated, nil
	}
	return !holdsAnyway, missing("margin-missing", "it is not known whether an isolation is allowed at full speed: "+
		"under [requirements.table7] give availability_margin")
}
