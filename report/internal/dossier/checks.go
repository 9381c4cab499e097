package dossier

import (
	"math"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/evidence"
)

// checkNames are in the order in which a stop lists its checks.
var checkNames = []struct {
	code           analysis.CheckCode
	name, question string
}{
	{analysis.CheckApplication, "Application", "Did the application begin at the trigger?"},
	{analysis.CheckReleased, "Released", "Was the brake off before it?"},
	{analysis.CheckClocks, "Clocks", "Do the pressures and the speed share a clock?"},
	{analysis.CheckSpeed, "Speed", "Is the speed true?"},
	{analysis.CheckMotion, "Motion", "Did the vehicle move as a braked vehicle does?"},
	{analysis.CheckFilling, "Filling", "Is t_s that of the filling?"},
}

// CheckName names a check.
func (t Texts) CheckName(code analysis.CheckCode) string {
	for _, c := range checkNames {
		if c.code == code {
			return t.Text(c.name)
		}
	}
	return string(code)
}

// CheckQuestions says what each check asks.
func (t Texts) CheckQuestions() (table Table) {
	for _, c := range checkNames {
		table.add(plain(t.Text(c.name)), plain(t.Text(c.question)))
	}
	return table
}

// CheckMethod explains the outcomes.
func (t Texts) CheckMethod() string {
	return t.Text("Each recorded run is checked in six ways. A figure after “confirmed” is the error in the distance " +
		"that the check still leaves open. A contradicted check makes the run invalid, unless a person overrules it " +
		"with a reason. A check that was not possible shows nothing, for the run or against it.")
}

// Outcome words how a check came out.
func (t Texts) Outcome(c analysis.Check) Cell {
	switch state := evidence.State(c); {
	case state == analysis.Contradicted:
		return Cell{t.Text("CONTRADICTED"), true}
	case state == evidence.Overruled:
		return Cell{t.Text("OVERRULED"), true}
	case state == analysis.Confirmed && c.WithinPct != nil:
		upPct := max(0.01, math.Ceil(100*float64(*c.WithinPct)-1e-9)/100)
		return plain(t.Textf("confirmed ±%.2f\u00a0%%", upPct))
	}
	return plain(t.Term(string(c.Outcome)))
}

// Checks has a row for each recorded test among the runs, and notes that say once what could not be checked.
func (t Texts) Checks(runs []analysis.RunResult) (table Table, notes []string) {
	table = t.newTable("Run")
	for _, c := range checkNames {
		table.Headers = append(table.Headers, t.Text(c.name))
	}
	recorded, typed := evidence.Tests(runs)
	for _, run := range recorded {
		row := []Cell{plain(words.Short(run.ID, 24))}
		for _, c := range run.Stop.Checks {
			row = append(row, t.Outcome(c))
		}
		table.add(row...)
	}
	for _, gap := range evidence.Gaps(recorded) {
		notes = append(notes, t.gap(gap))
	}
	if len(typed) > 0 {
		notes = append(notes, t.Textf("Typed results have no recording, and no checks: run %s.", runList(typed)))
	}
	return table, notes
}

func (t Texts) gap(gap evidence.Gap) string {
	name, message := t.CheckName(gap.Code), t.Render(gap.Words())
	if gap.Varies {
		message = t.Textf("%s (figures of run %s)", message, runList(gap.Runs[:1]))
	}
	if gap.Everywhere {
		return t.Textf("“%s” could not be checked in any run: %s.", name, message)
	}
	return t.Textf("“%s” could not be checked in run %s: %s.", name, runList(gap.Runs), message)
}

func runList(ids []string) string {
	short := make([]string, len(ids))
	for i, id := range ids {
		short[i] = words.Short(id, 24)
	}
	return strings.Join(short, ", ")
}

// Waivers name the runs that count by a person's decision, with the reasons. They are cut to fit a first page.
func (t Texts) Waivers() (lines []string) {
	const mostLines, longestReason = 6, 200
	var further []string
	for i, w := range evidence.Waivers(t.e) {
		runs, reason := runList(w.Runs), words.Short(w.Reason, longestReason)
		switch {
		case i >= mostLines:
			further = append(further, runs)
		case w.Trusted != "":
			lines = append(lines, t.Textf("Run %s counts on ONE TRUSTED SOURCE, %s. Why: %s", runs, w.Trusted, reason))
		default:
			name := t.CheckName(w.Overruled)
			lines = append(lines, t.Textf("Run %s counts with the check “%s” OVERRULED. Why: %s", runs, name, reason))
		}
	}
	if len(further) > 0 {
		lines = append(lines, t.Textf("Run %s also counts by such a decision; the amendments give the reasons.",
			strings.Join(further, ", ")))
	}
	return lines
}
