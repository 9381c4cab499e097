package brakesheet

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// steepestPermille is where the tables of stop and drift braking end.
const steepestPermille = 40

// stopSpeeds head the columns of stopRows, from the right: the source has lost its blanks, at the left.
var stopSpeeds = []units.KmH{30, 40, 50, 60, 70, 80}

// stopRows is the table of MA80. A cell is for up to 800, 900 and 1000 m.
var stopRows = []stopRow{
	{8, []cell{{45, 50, 54}, {39, 43, 47}, {27, 30, 33}, {19, 21, 23}, {17, 19, 21}, {16, 18, 19}}},
	{10, []cell{{47, 52, 57}, {42, 46, 51}, {30, 33, 36}, {22, 24, 27}, {18, 20, 22}, {17, 19, 21}}},
	{13, []cell{{45, 50, 54}, {34, 37, 41}, {25, 28, 30}, {20, 22, 24}, {18, 20, 22}}},
	{15, []cell{{47, 52, 57}, {37, 41, 45}, {28, 31, 34}, {22, 24, 27}, {20, 22, 24}}},
	{18, []cell{{43, 47, 52}, {32, 35, 39}, {26, 29, 31}, {24, 26, 29}}},
	{20, []cell{{47, 52, 57}, {35, 39, 42}, {29, 32, 35}, {27, 30, 33}}},
	{22, []cell{{38, 42, 46}, {31, 34, 38}, {29, 32, 35}}},
	{25, []cell{{42, 46, 51}, {35, 39, 42}, {32, 35, 39}}},
	{28, []cell{{38, 42, 46}, {35, 39, 42}}},
	{30, []cell{{41, 45, 50}, {38, 42, 46}}},
	{34, []cell{{46, 51, 56}, {44, 48, 53}}},
	{35, []cell{{48, 53, 58}, {46, 51, 56}}},
	{40, []cell{{53, 58, 64}, {50, 55, 60}}},
}

type (
	cell    [3]units.Percent
	stopRow struct {
		upTo  units.Permille
		cells []cell
	}
	driftRow struct {
		upTo units.Permille
		pct  units.Percent
	}
)

var driftRows = []driftRow{
	{5, 13}, {8, 17}, {10, 20}, {13, 25}, {15, 27}, {18, 32}, {22, 38}, {25, 42}, {28, 46}, {30, 49}, {34, 55},
	{35, 56}, {40, 63},
}

// Drift is what a train needs against drifting back.
type Drift struct {
	RequiredPct units.Percent `json:"required_pct"`
	RequiredT   units.Tonnes  `json:"required_t"`
	// RearT is the braked mass of the last RearVehicles, which must be half of RequiredT.
	RearVehicles int          `json:"rear_vehicles"`
	RearT        units.Tonnes `json:"rear_braked_mass_t"`
}

// stopTable is nil for a blank.
func (t Train) stopTable(band int, s *Sheet) *units.Percent {
	fall := size(t.FallPermille)
	row := stopRows[slices.IndexFunc(stopRows, func(r stopRow) bool { return units.AtMost(fall, r.upTo) })]
	fastest := stopSpeeds[len(row.cells)-1]
	s.Findings.Add(finding.Assumption, "reading-blanks",
		"our reading: the table of MA80 has lost its blanks in the source, and they are put at the higher speeds")
	s.require(*t.SpeedKmh <= fastest, "speed",
		"a speed of %g km/h, against at most %g km/h on a fall of %g ‰", *t.SpeedKmh, fastest, fall)
	if *t.SpeedKmh > fastest {
		return nil
	}
	return new(row.cells[len(row.cells)-1-slices.Index(stopSpeeds, *t.SpeedKmh)][band])
}

func (t Train) drift(s *Sheet) {
	rise, hauled := size(t.RisePermille), s.hauled()
	pct := driftRows[slices.IndexFunc(driftRows, func(r driftRow) bool { return units.AtMost(rise, r.upTo) })].pct
	d := &Drift{RequiredPct: pct, RequiredT: needed(pct, s.MassT), RearVehicles: len(hauled) / 2}
	for _, e := range hauled[len(hauled)-d.RearVehicles:] {
		d.RearT += e.BrakedMassT
	}
	s.Drift = d
	if s.RequiredPct != nil {
		s.RequiredPct = new(max(*s.RequiredPct, pct))
	}
	s.require(units.AtLeast(d.RearT, d.RequiredT/2), "rear-half",
		"a braked mass of %.1f t in the rear half, against at least %g t: half of the %g %% against drifting back",
		words.Against(d.RearT, d.RequiredT/2), d.RequiredT/2, pct)
	s.Findings.Add(finding.Assumption, "reading-rear-half",
		"our reading: the rear half is the last %d of the %d hauled vehicles", d.RearVehicles, len(hauled))
}

func (t Train) checkLine(c category) error {
	most := 200.0
	if c.is("MA") {
		most = steepestPermille
	}
	gradients := input.Range{Most: most, Example: "10"}
	err := cmp.Or(
		input.Within("fall_permille", size(t.FallPermille), gradients),
		input.Within("rise_permille", size(t.RisePermille), gradients),
	)
	byTable := t.StopAndDrift && c.name == "MA80"
	switch {
	case err != nil:
		return err
	case c.is("MA") && !t.StopAndDrift && (t.FallPermille != nil || t.RisePermille != nil || t.SpeedKmh != nil):
		return input.Refuse("stop_and_drift",
			"is not stated, and only on such a line do gradients and speed count for %s", c.name)
	case t.SpeedKmh != nil && !byTable:
		return input.Refuse("speed", "is only for MA80 on a line with stop and drift braking; leave it out")
	case t.StopAndDrift && c.is("MA") && t.RisePermille == nil:
		return input.Refuse("rise_permille", "is missing; give it, such as %s", "10")
	case byTable && t.FallPermille == nil:
		return input.Refuse("fall_permille", "is missing; give it, such as %s", "10")
	case byTable && t.SpeedKmh == nil:
		return input.Refuse("speed", "is missing; give it, such as %s", "60")
	case byTable && !slices.Contains(stopSpeeds, *t.SpeedKmh):
		return input.Refuse("speed", "is %g; the table of MA80 has 30, 40, 50, 60, 70 and 80 km/h", *t.SpeedKmh)
	}
	return nil
}
