package workbook_test

import (
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
)

const further = "Further figures"

func changedSample(t *testing.T, name string, change func(*analysis.Campaign)) *campaign.Evaluation {
	t.Helper()
	d := fixture.Draft{Campaign: sampleNamed(t, name).Inputs}
	change(&d.Campaign)
	return d.Evaluate(t)
}

// inFrance has no verdict at all, a k above 1, and a wind that nothing holds.
func inFrance(c *analysis.Campaign) {
	c.Limits, c.Requirements.DescentCategories = nil, []string{"MA100", "V200"}
	c.Requirements.Apply = []string{"sam-f005-capvern", "sam-f005-parking", "sam-f005-hazards"}
	c.Requirements.Holding.SidingPermille = new(analysis.Permille)
	c.Requirements.Holding.WindKn = new(analysis.KiloNewtons(15))
}

// failing has items of Table 7, scotches, axles that adhesion limits, and isolations that allow no speed or are tested.
func failing(c *analysis.Campaign) {
	r := &c.Requirements
	r.Apply = append(r.Apply, "sam-f005-aut-140-1000", "sam-f005-aut-140-1300", "sam-f005-me120", "sam-f005-capvern")
	r.DescentCategories, r.RemainingShares = []string{"V160"}, []float64{0.05, 0.9}
	r.Table7.Fitted, r.Table7.AvailabilityMargin = []string{"end-track-brakes"}, new(true)
	r.Holding.ScotchesKn = new(analysis.KiloNewtons(20))
	r.Holding.ParkingForcesKn = []analysis.KiloNewtons{40, 0, 9, 9, 30}
	c.Vehicle.Bogies, c.Vehicle.Axles = new(6), new(12)
	i := slices.IndexFunc(c.Series, func(s analysis.Series) bool { return s.ID == "service-1" })
	c.Series[i].Rail, c.Series[i].DetergentPct, c.Series[i].IsolatedBrakes = "", 0, "bogie 1"
	c.Series[i].AdhesionLengtheningPct = new(analysis.Percent(9))
	c.Series[i-1].AdhesionLengtheningPct = c.Series[i].AdhesionLengtheningPct
}

func TestLibreOfficeRecalculatesTheFurtherFigures(t *testing.T) {
	t.Parallel()
	wagon, unit := sampleNamed(t, "wagon"), sampleNamed(t, "multiple-unit")
	given := func(label string) place { return place{"Inputs", label, "Value"} }
	worked := func(label string) place { return place{further, label, "Value"} }
	verdict := func(label string) place { return place{"Compliance", label, "Verdict"} }
	recalculate(t, []trial{
		{"no verdict", changedSample(t, "wagon", inFrance), nil, sameValues},
		{"failing", changedSample(t, "multiple-unit", failing), nil, sameValues},
		{"protected", changedSample(t, "wagon", func(c *analysis.Campaign) { c.Vehicle.SlideProtection = new(true) }),
			nil, sameValues},
		{"fewer braked axles", wagon, map[place]any{given("Braked axles"): 3}, func(_, b book) {
			tau := wagon.Compliance.Requirements[2].Figures.Adhesions[0].AdhesionPct
			b.wantNumber(worked("Mean use of adhesion, τ"), float64(tau)*4/3, 1e-9)
			b.wantText(verdict("Mean use of adhesion, τ"), "NOT MET")
			// (80 t · 9.81 · 0.021 − 1.675 kN) · 70 km/h on 6 wheels
			b.wantNumber(worked("Power on a wheel or disc"), 47.982, 0.0005)
			b.wantSays("Summary", broken)
		}},
		{"a later changeover", wagon, map[place]any{given("Changeover mass, m_c"): 45}, func(_, b book) {
			b.wantText(verdict("Changeover mass, m_c"), "NOT MET")
		}},
		{"less adhesion", wagon, map[place]any{given("Adhesion at rest, τ"): 0.08}, func(_, b book) {
			b.wantNumber(worked("Steepest gradient that is held"), 40, 1e-6)
			b.wantSays(further, edited)
			b.wantSays("Compliance", asIssued)
		}},
		{"a steeper route", unit, map[place]any{given("Steepest gradient of the route"): 40}, func(_, b book) {
			// 132 t · 9.81 · sin(atan 0.04) + 3 kN
			b.wantNumber(place{"Compliance", "Force that holds", "Margin"}, 48-54.755, 0.0005)
			b.wantText(verdict("Force that holds"), "NOT MET")
		}},
		{"less equipment", unit, map[place]any{given("Bogies with track brakes"): 1, given("Remaining share, f"): 0.05},
			func(_, b book) {
				b.wantText(verdict("Bogies with track brakes"), "RESERVED")
				b.wantText(worked("Speed allowed"), "NO SPEED")
			}},
		{"a hazard", unit, map[place]any{{"Performance", "Friction lost in humidity", "Value"}: 24}, func(issued, b book) {
			issued.wantText(worked("Outcome"), "ER1 not reached")
			b.wantText(worked("Outcome"), "ER1 REACHED")
		}},
	})
}
