package dossier

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
)

// ChangesInBrief is for page one. It is empty if no setting is known to have changed since the runs.
func (t Texts) ChangesInBrief() string {
	changes := t.e.Audit().Changes
	lacking := len(slices.DeleteFunc(slices.Clone(changes), func(c campaign.Change) bool { return !c.LacksReason }))
	switch {
	case lacking > 0:
		return t.Textf("Settings or typed results changed since the runs: %d, of which WITHOUT A REASON: %d.",
			len(changes), lacking)
	case len(changes) > 0:
		return t.Textf("Settings or typed results changed since the runs: %d.", len(changes))
	}
	return ""
}

// RecordInBrief counts what was corrected and changed.
func (t Texts) RecordInBrief() string {
	corrections := t.Textf("Corrections to runs: %d.", len(t.ofKind(campaign.Correction)))
	return strings.TrimSpace(corrections + " " + t.ChangesInBrief())
}

// RecordScope says what the lists of changes cover, and never more than is known.
func (t Texts) RecordScope() (sentences []string) {
	audit := t.e.Audit()
	switch {
	case len(audit.Changes) > 0:
		sentences = append(sentences, t.Text("Each effect compares the results under the old value with those of "+
			"this report, with all else as it is now."))
	case len(audit.Unrecorded) == 0 && len(audit.Chains) > 0 && !slices.ContainsFunc(t.e.Findings, doubtsRecord):
		sentences = append(sentences, t.Text("No setting has changed since the runs that it bears on."))
	}
	if len(audit.Unrecorded) > 0 {
		sentences = append(sentences, t.Textf("The settings at the time of these runs are not on record: %s. "+
			"The record begins with a later evaluation, and cannot show what was changed by hand before that.",
			runSpans(audit.Unrecorded)))
		if slices.ContainsFunc(audit.Chains, func(c campaign.Chain) bool { return c.Recorded != nil }) {
			sentences = append(sentences, t.Text("The loggers’ settings are on record from the start."))
		}
	}
	if !slices.ContainsFunc(t.e.Runs(), func(run analysis.RunResult) bool { return t.Amended(run.Run) }) &&
		len(t.ofKind(campaign.Correction)) == 0 {
		sentences = append(sentences, t.Text("No correction to a run is on record."))
	}
	return sentences
}

func doubtsRecord(f analysis.Finding) bool {
	return f.Code == "snapshots-damaged" || f.Code == "import-moved"
}

// StopFindings are those of a measured run. A logger's change that [Texts.Changes] lists is not told again for each.
func (t Texts) StopFindings(run analysis.Run) analysis.Findings {
	isListed := slices.ContainsFunc(t.e.Changes, func(c campaign.Change) bool {
		return c.Path[0] == "logger" && slices.Contains(c.Runs, run.ID)
	})
	return slices.DeleteFunc(slices.Clone(run.Stop.Findings), func(f analysis.Finding) bool {
		return isListed && f.Code == "reprocessed"
	})
}

// Changes has a row for each setting that is not what it was when some runs were made.
func (t Texts) Changes() Table {
	table := t.newTable("Setting", "Old value", "New value", "Runs", "Reason")
	table.Caption = t.Text("Settings and typed results that have changed since the runs")
	for _, c := range t.e.Audit().Changes {
		var olds []string
		for _, old := range c.Olds() {
			value := t.Render(c.Value(old.Value))
			if len(c.Between) > 0 {
				value = t.Textf("%s (%s)", value, runSpans(old.Runs))
			}
			olds = append(olds, value)
		}
		table.add(plain(t.Render(c.Setting())), plain(strings.Join(olds, "\n")), plain(t.Render(c.Value(c.New))),
			plain(runSpans(c.Runs)), t.reasons(c))
	}
	return table
}

func (t Texts) reasons(c campaign.Change) Cell {
	var lines []string
	for _, r := range c.Reasons {
		format := "%s (%s, %s UTC)"
		if r.Afterwards {
			format = "%s (given afterwards by %s, %s UTC)"
		}
		lines = append(lines, t.Textf(format, r.Text, r.Author, r.Time.UTC().Format("2006-01-02 15:04")))
	}
	switch {
	case c.LacksReason && len(lines) > 0:
		lines = append(lines, t.Text("NO REASON GIVEN for a part of the change"))
	case c.LacksReason:
		lines = append(lines, t.Text("NO REASON GIVEN"))
	case len(lines) == 0:
		lines = append(lines, t.Text("None needed"))
	}
	return Cell{Text: strings.Join(lines, "\n"), Alarm: c.LacksReason}
}
