package dossier

import (
	"slices"

	"github.com/slipbrake/slipbrake/campaign"
)

// Edit is a saving of the settings that moved a result, or may have.
type Edit struct {
	Time, Author, Reason string
	// Settings and Effects have a name, an old and a new value in each row.
	Settings, Effects Table
	// Note says what the Effects leave out, if anything.
	Note string
}

// EditsTitle heads the edits.
func (t Texts) EditsTitle() string { return t.Text("Changes to the settings that moved a result") }

// EditsScope says what the edits cover.
func (t Texts) EditsScope() string {
	return t.Text("Each effect is as it was when the change was saved in the workbench. " +
		"A change made in a text editor is not on record.")
}

// Edits are in the order made. If brief, single runs' figures are left out where they would swamp the others.
func (t Texts) Edits(brief bool) (all []Edit) {
	const mostRows = 12
	for _, made := range t.e.Edits {
		edit := Edit{
			Time: made.Time.UTC().Format(timeLayout), Author: made.Author, Reason: made.Reason,
			Settings: t.newTable("Setting", "Old value", "New value"),
			Effects:  t.newTable("Effect", "Old value", "New value"),
		}
		for _, key := range made.Keys {
			edit.Settings.add(plain(t.Render(key.Setting())),
				plain(t.Render(key.Value(key.Old))), plain(t.Render(key.Value(key.New))))
		}
		moved := made.Moved
		others := slices.DeleteFunc(slices.Clone(moved), isFigureOfRun)
		switch {
		case made.Untried:
			edit.Note = t.Text("The campaign had runs but no result before this change, so its effect is not known.")
		case brief && len(others) > 0 && len(moved)-len(others) > mostRows:
			edit.Note = t.Textf("The workbook also lists %d figures of single runs that moved.", len(moved)-len(others))
			moved = others
		}
		for _, m := range moved {
			edit.Effects.add(plain(t.Render(m.Owner())+" › "+t.Render(m.Figure())),
				plain(t.Render(m.Outcome(m.Old))), plain(t.Render(m.Outcome(m.New))))
		}
		all = append(all, edit)
	}
	return all
}

func isFigureOfRun(m campaign.Moved) bool { return m.Of == "run" && m.Unit() != "" }
