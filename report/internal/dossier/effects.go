package dossier

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
)

// Effects has a row for every figure that each change moves, and then for all changes together.
func (t Texts) Effects() Table {
	table := t.newTable("Setting", "Effect", "Old value", "New value")
	table.Caption = t.Text("Effects of those changes")
	add := func(name string, effect *campaign.Effect) {
		if note := t.effectNote(effect); note != "" {
			table.add(plain(name), plain(note), plain(""), plain(""))
		}
		for _, m := range effect.Moved {
			table.add(plain(name), plain(t.Render(m.Owner())+" › "+t.Render(m.Figure())),
				plain(t.Render(m.Outcome(m.Old))), plain(t.Render(m.Outcome(m.New))))
		}
	}
	audit := t.e.Audit()
	for _, c := range audit.Changes {
		add(t.Render(c.Setting()), cmp.Or(c.Effect, &campaign.Effect{}))
	}
	if audit.Together != nil {
		add(t.Text("All changes together"), audit.Together)
	}
	return table
}

// effectNote says what its figures do not.
func (t Texts) effectNote(effect *campaign.Effect) string {
	switch {
	case !effect.Known:
		return t.Text("The effect is NOT KNOWN: the campaign cannot be evaluated with the old value.")
	case len(effect.Moved) == 0:
		return t.Text("No figure and no status moves.")
	case len(effect.With) == 0:
		return ""
	}
	var others []string
	for _, c := range t.e.Audit().Changes {
		if slices.Contains(effect.With, c.Name()) {
			others = append(others, t.Render(c.Setting()))
		}
	}
	return t.Textf("Together with: %s", strings.Join(others, "; "))
}

// EffectsInBrief has some lines for each row of [Texts.Changes].
func (t Texts) EffectsInBrief() (all []string) {
	for _, c := range t.e.Audit().Changes {
		all = append(all, t.effectInBrief(cmp.Or(c.Effect, &campaign.Effect{})))
	}
	return all
}

// TogetherInBrief is empty unless there are several changes.
func (t Texts) TogetherInBrief() string {
	together := t.e.Audit().Together
	if together == nil {
		return ""
	}
	return t.Textf("%s: %s", t.Text("All changes together"), "\n"+t.effectInBrief(together))
}

// effectInBrief gives each owner a line. Of many runs it keeps every status, and the span of each figure.
func (t Texts) effectInBrief(effect *campaign.Effect) string {
	const mostRuns = 2
	var lines []string
	if note := t.effectNote(effect); note != "" {
		lines = append(lines, note)
	}
	single, spans := effect.Moved, []string(nil)
	if len(runsOf(effect.Moved)) > mostRuns {
		single, spans = slices.DeleteFunc(slices.Clone(single), isOfRun), t.runsInBrief(effect.Moved)
	}
	for len(single) > 0 {
		owner := single[0].Owner()
		var parts []string
		for ; len(single) > 0 && single[0].Owner() == owner; single = single[1:] {
			parts = append(parts, t.move(single[0]))
		}
		lines = append(lines, t.Textf("%s: %s", owner, strings.Join(parts, "; ")))
	}
	return strings.Join(append(lines, spans...), "\n")
}

func (t Texts) move(m campaign.Moved) string {
	return t.Textf("%s %s → %s", m.Figure(), m.Outcome(m.Old), m.Outcome(m.New))
}

func isOfRun(m campaign.Moved) bool { return m.Of == "run" }

func runsOf(moved []campaign.Moved) (keys []string) {
	for _, m := range moved {
		if isOfRun(m) {
			keys = append(keys, m.Name)
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func (t Texts) runsInBrief(moved []campaign.Moved) (lines []string) {
	var moves []string
	var figures []campaign.Moved
	runs, by := map[string][]string{}, map[string][]float64{}
	for _, m := range moved {
		old, errOld := strconv.ParseFloat(m.Old, 64)
		now, errNow := strconv.ParseFloat(m.New, 64)
		switch {
		case !isOfRun(m):
		case m.Unit() == "":
			move := t.move(m)
			if runs[move] == nil {
				moves = append(moves, move)
			}
			runs[move] = append(runs[move], m.Name)
		// A figure that comes or goes does so with its run's status.
		case errOld == nil && errNow == nil:
			if by[m.Field] == nil {
				figures = append(figures, m)
			}
			by[m.Field] = append(by[m.Field], now-old)
		}
	}
	for _, move := range moves {
		lines = append(lines, t.Textf("%s: %s", t.Textf("Run %s", runSpans(runs[move])), move))
	}
	var spans []string
	for _, m := range figures {
		spans = append(spans, t.movedBy(m, slices.Min(by[m.Field]), slices.Max(by[m.Field])))
	}
	if len(spans) > 0 {
		lines = append(lines, t.Textf("Single runs, each of which the workbook lists: %s", strings.Join(spans, "; ")))
	}
	return lines
}

// movedBy says by how much a figure of several runs has moved.
func (t Texts) movedBy(m campaign.Moved, least, most float64) string {
	const finest = 0.01
	switch {
	case max(-least, most) < finest:
		return t.Textf("%s by less than %.2f %s", m.Figure(), finest, m.Unit())
	case t.Textf("%.2f", least) == t.Textf("%.2f", most):
		return t.Textf("%s by %+.2f %s", m.Figure(), most, m.Unit())
	}
	return t.Textf("%s by %+.2f to %+.2f %s", m.Figure(), least, most, m.Unit())
}
