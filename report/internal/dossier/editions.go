package dossier

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
)

// Editions names that of each text which this evaluation applies.
func (t Texts) Editions() (table Table) {
	table.Caption = t.Text("Texts applied, in the editions that the program follows")
	add := func(isApplied bool, text, edition string) {
		if isApplied {
			table.add(plain(t.Text(text)), plain(t.Text(edition)))
		}
	}
	add(true, "UTP WAG, Annex S", "French text: OTIF A 94-02-S/2.2011, version 01, marked as a proposal. "+
		"English text: it bears no reference, version or date.")
	add(t.judgedUnder("TSI WAG"), "TSI WAG", "Regulation (EU) No 321/2013, in an early consolidation that cites "+
		"UIC 544-1:2013. Later amendments were not seen.")
	add(t.judgedUnder("SAM F005") || t.followsSAM(), "EPSF SAM F005", "Version 2 of 20 January 2017.")
	add(t.judgedUnder("handbook") || t.takesRequiredPct(), "Braking handbook",
		"Undated. Its percentages are second-hand, from EPSF's RC A-B 7a no. 1, which was not seen.")
	add(slices.ContainsFunc(t.e.Series, hasTrainCurve), "EN 16834",
		"Not seen, so its edition is not known. Its curves for a train are second-hand.")
	return table
}

// judgedUnder says that a published requirement comes from a text. A user's own limit does not count.
func (t Texts) judgedUnder(text string) bool {
	informed := slices.ContainsFunc(t.e.Information, func(info analysis.Information) bool {
		return info.Name != "" && strings.Contains(info.Source, text)
	})
	if informed || t.e.Compliance == nil {
		return informed
	}
	return slices.ContainsFunc(t.e.Compliance.Requirements, func(r analysis.Requirement) bool {
		return r.Name != "" && strings.Contains(r.Source, text)
	})
}

// takesRequiredPct says that the k of a descent rests on one of the handbook's percentages.
func (t Texts) takesRequiredPct() bool {
	return slices.ContainsFunc(t.e.Information, func(info analysis.Information) bool {
		return slices.ContainsFunc(info.Figures.Descents, func(d analysis.Descent) bool { return d.RequiredPct != nil })
	})
}

// followsSAM says that a series is worked out by it, as a train's, watered rail and slowing distances are.
func (t Texts) followsSAM() bool {
	for i, s := range t.e.Inputs.Series {
		if s.IsWatered() || s.FinalSpeedKmh > 0 || compliance.UnderSAM(t.e.Result, i) {
			return true
		}
	}
	return false
}

func hasTrainCurve(s analysis.SeriesResult) bool { return s.Curve != nil && s.Curve.Train }

// StatedEditions has a row for each that the laboratory names, and the notice that goes with them.
func (t Texts) StatedEditions() (table Table, notice string) {
	table.Caption = t.Text("The laboratory's own statement of the editions that it works to")
	for _, stated := range t.e.Dossier.Editions {
		table.add(t.needed(stated.Text), t.needed(stated.Edition))
	}
	return table, t.Text("The program has not compared these editions with those that it follows.")
}
