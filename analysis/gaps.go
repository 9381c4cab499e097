package analysis

import "slices"

// Gaps is what a campaign's plan lacks under S.1.3. Once it is made up and tested, [Evaluate] asks for no further test.
type Gaps struct {
	// Group is how many wagons are slipped together (S.1.3.1.2), where that is several and is not yet declared.
	Group  int
	Loads  []LoadGap
	Series []SeriesGap
}

// LoadGap is a load condition of S.1.3.1.2 that no load state stands for.
type LoadGap struct {
	State     LoadState
	Condition Message
}

// SeriesGap is a slip series in position P that a load state needs.
type SeriesGap struct {
	Load     string
	SpeedKmh KmH
	Clause   string
}

// Gaps needs no well-formed campaign. A series that was interrupted fills no gap (S.3.1.2).
func (c Campaign) Gaps(interrupted []string) (gaps Gaps) {
	if len(c.Loads) > 0 && !c.slips() {
		return gaps
	}
	if c.Vehicle.markedWagons() == nil {
		gaps.Group = groupSizes[c.Vehicle.Kind]
	}
	for _, need := range c.missingLoads() {
		gaps.Loads = append(gaps.Loads, LoadGap{need.state, need.text})
	}
	for _, load := range c.Loads {
		if c.testedAsTrain(load) {
			continue
		}
		for _, speed := range requiredSpeeds(c.topSpeed(load)) {
			fills := func(s Series) bool {
				return s.Load == load.ID && s.SpeedKmh == speed && s.givesBrakedMass() && !slices.Contains(interrupted, s.ID)
			}
			if !slices.ContainsFunc(c.Series, fills) {
				gaps.Series = append(gaps.Series, SeriesGap{load.ID, speed, clauseRequiring(speed)})
			}
		}
	}
	return gaps
}

// Interrupted names the series that must be made anew.
func (r Result) Interrupted() (ids []string) {
	for _, s := range r.Series {
		if s.Status == Interrupted {
			ids = append(ids, s.ID)
		}
	}
	return ids
}

// givesBrakedMass says that a series is a slip test which a curve of Table S1 assesses.
func (s Series) givesBrakedMass() bool {
	_, whyNot := curveFor(s)
	return whyNot.IsZero() && !s.IsTrain()
}
