// Package changeover finds where an empty/loaded device may change over, by TSI WAG Table C.3.
// Its quantities are those of package analysis.
package changeover

import (
	"cmp"

	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
)

// Table C.3 bounds λ at intermediate loads.
const (
	LeastLambdaPct = 55
	MostLambdaPct  = 125
)

// MostBrakedOnAxleT is the braked mass that an axle with blocks may have, by the notes to Table C.3.
const MostBrakedOnAxleT = 18

// MostAxleLoadT is what an axle may carry, by the notes to Table C.3.
func MostAxleLoadT(blocks, regimeSS bool) units.Tonnes {
	if blocks && regimeSS {
		return 20
	}
	return 22.5
}

// Wagon is one wagon with an empty/loaded device.
type Wagon struct {
	TareT, MaxMassT units.Tonnes
	// EmptyBrakedT is B_e, below the changeover mass. LoadedBrakedT is B_l, from it on.
	EmptyBrakedT, LoadedBrakedT units.Tonnes
}

// Window holds the changeover masses that Table C.3 admits.
type Window struct {
	// Marked is the wagon with its braked masses in whole tonnes.
	Marked Wagon
	// LeastT is 100·B_l/125, or the tare if that is more. MostT is 100·B_e/55, or the greatest mass if that is less.
	LeastT, MostT units.Tonnes
	// FromT and ToT are the first and the last whole tonne between those, and nil if there is none.
	FromT, ToT *units.Tonnes
	Findings   finding.Findings
}

// Window solves, for the changeover mass m_c,
//
//	100·B_l/125 ≤ m_c ≤ 100·B_e/55        tare ≤ m_c ≤ greatest mass
func (w Wagon) Window() (Window, error) {
	if err := w.check(); err != nil {
		return Window{}, err
	}
	marked := Wagon{w.TareT, w.MaxMassT, units.Floor(w.EmptyBrakedT, 1), units.Floor(w.LoadedBrakedT, 1)}
	window := Window{
		Marked: marked,
		LeastT: max(w.TareT, 100*marked.LoadedBrakedT/MostLambdaPct),
		MostT:  min(w.MaxMassT, 100*marked.EmptyBrakedT/LeastLambdaPct),
	}
	from, to := units.Ceil(window.LeastT, 1), units.Floor(window.MostT, 1)
	if from <= to {
		window.FromT, window.ToT = &from, &to
	}
	if marked != w {
		window.Findings.Add(finding.Note, "whole-tonnes",
			"the braked masses are taken as they are marked, rounded down to %g t and %g t",
			marked.EmptyBrakedT, marked.LoadedBrakedT)
	}
	window.Findings.Add(finding.Assumption, "reading-both-sides",
		"our reading: λ must be within the 55 to 125 %% of Table C.3 on both sides of the changeover mass")
	window.Findings.Add(finding.Note, "plans-transition",
		"the window takes the braked mass as constant in each position, "+
			"so it plans the transition test (S.1.3.1.2) and does not replace it")
	return window, nil
}

// Admits says whether a changeover mass is in the window.
func (w Window) Admits(changeover units.Tonnes) bool {
	return units.AtLeast(changeover, w.LeastT) && units.AtMost(changeover, w.MostT)
}

func (w Wagon) check() error {
	oneWagon := func(example string) input.Range { return input.Range{Least: 1, Most: 1000, Example: example} }
	err := cmp.Or(
		input.Within("tare_t", w.TareT, oneWagon("22")),
		input.Within("max_mass_t", w.MaxMassT, oneWagon("80")),
		input.Within("empty_braked_t", w.EmptyBrakedT, oneWagon("27")),
		input.Within("loaded_braked_t", w.LoadedBrakedT, oneWagon("56")),
	)
	switch {
	case err != nil:
		return err
	case w.MaxMassT < w.TareT:
		return input.Refuse("max_mass_t", "is %g t, less than the tare of %g t; check the two", w.MaxMassT, w.TareT)
	case w.LoadedBrakedT < w.EmptyBrakedT:
		return input.Refuse("loaded_braked_t", "is %g t, less than the %g t of the empty position; check the two",
			w.LoadedBrakedT, w.EmptyBrakedT)
	}
	return nil
}
