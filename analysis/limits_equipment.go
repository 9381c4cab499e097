package analysis

import "slices"

// Table7 describes what SAM F005 Table 7 asks of a multiple unit, beyond its [Vehicle].
type Table7 struct {
	// TrackBrakeBogies have magnetic track brakes.
	TrackBrakeBogies *int `toml:"track_brake_bogies" json:"track_brake_bogies,omitempty"`
	// Fitted lists all that the unit has, or "none".
	Fitted []string `toml:"fitted" json:"fitted,omitempty"`
	// AvailabilityMargin says that some isolation is allowed at full speed.
	AvailabilityMargin *bool `toml:"availability_margin" json:"availability_margin,omitempty"`
}

// The items of [Judgement.Item]. All but the first are choices of [Table7.Fitted].
const (
	slideProtection   = "slide-protection"
	epBrake           = "ep-brake"
	lockedAxles       = "locked-axle-detection"
	addedBlocks       = "blocks"
	strongBlocks      = "strong-blocks"
	combinedTrailers  = "combined-trailers"
	strongTrackBrakes = "strong-track-brakes"
	trackBrakesAtEnds = "end-track-brakes"
)

const table7Clause = "Table 7"

// equipmentRow holds from a number of bogies on. One with no conditions is admitted as it is.
type equipmentRow struct {
	bogies     int
	conditions func(*assessor)
}

var table7Suburban = []equipmentRow{
	{2, (*assessor).notAdmitted}, {4, (*assessor).alwaysReserved},
	{6, (*assessor).shortSuburban}, {8, (*assessor).longSuburban}, {13, nil},
}

var table7 = map[string][]equipmentRow{
	"sam-f005-aut-220": {
		{2, (*assessor).notAdmitted}, {6, (*assessor).alwaysReserved}, {13, needs(epBrake, slideProtection, lockedAxles)},
	},
	"sam-f005-aut-200": {
		{2, (*assessor).notAdmitted}, {4, (*assessor).alwaysReserved}, {6, (*assessor).twoStrongTrackBrakes},
		{8, (*assessor).twoIfDiscsAlone}, {13, needs(epBrake, slideProtection)},
	},
	"sam-f005-aut-160":      {{2, (*assessor).alwaysReserved}, {4, (*assessor).twoIfDiscsAlone}, {8, needs(epBrake)}},
	"sam-f005-aut-140-1300": {{2, (*assessor).trackBrakesOnHalf}, {4, (*assessor).twoIfDiscsAlone}, {8, nil}},
	"sam-f005-aut-140-1100": table7Suburban,
	"sam-f005-aut-140-1000": table7Suburban,
	"sam-f005-aut-140-900":  table7Suburban,
	"sam-f005-aut-120-740":  table7Suburban,
	"sam-f005-aut-120-1000": {{2, (*assessor).halfIfDiscsAlone}, {4, (*assessor).twoByReading}, {6, nil}},
}

func (c Campaign) inTable7() bool { return c.appliesAny(samName("aut")) }

// table7 judges the row of each category that is applied. A condition that fails makes the row reserved (8.1).
func (a *assessor) table7() {
	row := limit{clause: table7Clause, quantity: Composition}
	categories := a.c.appliedUnits()
	if len(categories) == 0 {
		a.open("", row, categoryNeeded())
	}
	if a.unassessed(row, a.c.Vehicle.lacksBogies()) {
		return
	}
	for _, u := range categories {
		a.rowOfTable7(u.name, row)
	}
	for i, j := range a.Lines {
		if j.Verdict == NotMet || j.Verdict == Reserved {
			a.Lines[i].Verdict = Reserved
			a.Findings.Add(Warning, "equipment-study", "equipment that is reserved calls for a study of ER1 and ER2 (8.1); "+
				"our reading: its “Table 8” of hazards, which does not exist, is 10.1")
		}
	}
}

func (a *assessor) rowOfTable7(category string, row limit) {
	rows, bogies, before := table7[samName(category)], *a.c.Vehicle.Bogies, len(a.Lines)
	if rows == nil {
		a.open("", row, missing("no-row", "Table 7 leaves a tram-train to EN 13452-1, which is not assessed"))
		return
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(r equipmentRow) bool { return r.bogies > bogies })
	if conditions := rows[len(rows)-1].conditions; conditions != nil {
		conditions(a)
	}
	a.Findings.Add(Note, "table-7-row", "the row is that of %s with %d bogies", category, bogies)
	if len(a.Lines) == before {
		j := a.open("", row, nil)
		j.Verdict = Met
		j.Findings.Add(Note, "no-condition", "the row sets no condition for this unit")
	}
	a.Findings.Add(Assumption, "equipment-stated", "the equipment is as stated, and not tested")
}
