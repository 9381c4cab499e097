package brakesheet

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/units"
)

func isLocomotive(e Entry) bool { return e.Locomotive }

func (s Sheet) hauled() []Entry { return slices.DeleteFunc(slices.Clone(s.Entries), isLocomotive) }

// composition judges where the unbraked vehicles stand.
func (t Train) composition(c category, s *Sheet) {
	hauled := s.hauled()
	first, last := hauled[0], hauled[len(hauled)-1]
	s.require(first.isBraked(), "first-braked", "the first hauled vehicle, %s, must be braked", first.Name)
	s.require(last.isBraked(), "last-braked", "the last hauled vehicle, %s, must be braked", last.Name)

	var unbraked, inARow, longest int
	for _, e := range s.Entries {
		if e.isBraked() {
			inARow = 0
			continue
		}
		unbraked++
		inARow++
		longest = max(longest, inARow)
	}
	switch {
	case c.is("V"), c.is("MV"):
		s.require(unbraked == 0, "all-braked", "every vehicle must be braked; unbraked: %d", unbraked)
	case c.is("MA"):
		most := 10
		if !units.AtMost(t.LengthM, 750) {
			most = 5
		}
		s.require(longest <= most, "unbraked-in-a-row", "unbraked vehicles in a row: %d, against at most %d", longest, most)
	}
	t.remark(c, s)
}

// remark says what may have been entered otherwise than it was meant.
func (t Train) remark(c category, s *Sheet) {
	hauled := len(s.hauled())
	firstHauled := slices.IndexFunc(s.Entries, func(e Entry) bool { return !e.Locomotive })
	switch {
	case hauled == len(s.Entries):
		s.Findings.Add(finding.Warning, "no-locomotive",
			"no vehicle has a locomotive's markings V, V+E or M, so all count as hauled; the sheet must include the locomotives")
	case slices.ContainsFunc(s.Entries[firstHauled:], isLocomotive):
		s.Findings.Add(finding.Assumption, "reading-locomotive-behind",
			"our reading: a locomotive behind a hauled vehicle is at work too; "+
				"give one that is hauled dead as any other vehicle")
	}
	if c.is("V") && hauled < 2 {
		s.Findings.Add(finding.Warning, "one-hauled", "the handbook gives these percentages for two hauled vehicles or more")
	}
	for i, v := range t.Vehicles {
		if v.IsLocomotive() && v.BrakedMassT != nil && *v.BrakedMassT != s.Entries[i].BrakedMassT {
			s.Findings.Add(finding.Warning, "locomotive-marking",
				"%s is a locomotive and counts with %g t, so its braked mass of %g t is not used",
				v.Name, s.Entries[i].BrakedMassT, *v.BrakedMassT)
		}
	}
}
