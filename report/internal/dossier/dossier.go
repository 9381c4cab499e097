// Package dossier words what the PDF and the workbook both say beside the calculation, so that
// they cannot say it differently.
package dossier

import (
	"cmp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Texts are those of one evaluation in one language.
type Texts struct {
	words.Language
	e *campaign.Evaluation
}

// Of returns the texts of an evaluation.
func Of(e *campaign.Evaluation, l words.Language) Texts { return Texts{l, e} }

// Cell is a text. Alarm marks one that says that something is missing or amiss.
type Cell struct {
	Text  string
	Alarm bool
}

// Table is rows of translated text. One without headers has a label and a value in each row.
type Table struct {
	// Caption is for the PDF, which numbers it.
	Caption string
	Headers []string
	Rows    [][]Cell
}

func (t Texts) newTable(headers ...string) Table {
	for i, header := range headers {
		headers[i] = t.Text(header)
	}
	return Table{Headers: headers}
}

func (t *Table) add(cells ...Cell) { t.Rows = append(t.Rows, cells) }

func plain(text string) Cell { return Cell{Text: text} }

// needed is a value that the report must have.
func (t Texts) needed(value string) Cell {
	if strings.TrimSpace(value) == "" {
		return Cell{t.Text("MISSING"), true}
	}
	return plain(value)
}

func day(d *campaign.Date) string {
	if d == nil {
		return ""
	}
	return d.String()
}

// Stamp is what every page, sheet and plot must say; empty for a finished campaign of real tests.
func (t Texts) Stamp() string {
	var stamps []string
	if t.e.Dossier.Draft {
		stamps = append(stamps, t.Text("DRAFT: not a final report"))
	}
	if t.e.Inputs.Simulated {
		stamps = append(stamps, t.Simulated())
	}
	return strings.Join(stamps, "  ·  ")
}

// Name is the report's number or, for want of one, the campaign's ID.
func (t Texts) Name() string {
	if number := t.e.Dossier.Report.Number; number != "" {
		return t.Textf("Test report %s", words.Short(number, 70))
	}
	return t.Textf("Test report without a number, campaign %s", words.Short(t.e.Inputs.ID, 44))
}

// Particulars identify the report, its parties and its item.
func (t Texts) Particulars() (table Table) {
	d := t.e.Dossier
	p := d.Report
	need := func(label, value string) { table.add(plain(t.Text(label)), t.needed(value)) }
	may := func(label, value string) {
		if value != "" {
			need(label, value)
		}
	}
	need("Report number", p.Number)
	need("Date of issue", day(p.Issued))
	if p.Replaces != "" {
		need("Replaces report", p.Replaces)
		need("What changed, and why", p.Changes)
	}
	need("Laboratory", p.Laboratory)
	need("Customer", p.Customer)
	need("Item tested", cmp.Or(t.e.Inputs.Vehicle.Name, t.Term(string(t.e.Inputs.Vehicle.Kind))))
	need("Number of the item", p.ItemNumber)
	may("Condition of the item", p.ItemCondition)
	may("Item received on", day(p.ItemReceived))
	need("Place of the tests", p.Place)
	if first, last := day(d.FirstDay), day(d.LastDay); first == last {
		need("Dates of the tests", first)
	} else {
		need("Dates of the tests", t.Textf("From %s to %s", first, last))
	}
	may("Data supplied by others", p.Supplied)
	may("Tested by", p.TestedBy)
	may("Reviewed by", p.ReviewedBy)
	need("Authorised by", p.Authoriser)
	return table
}

// Scope says what the results do and do not cover.
func (t Texts) Scope() string {
	return t.Text("The results relate only to the item tested, as it was during the tests. This report may be reproduced only in full, unless the laboratory agrees otherwise.")
}

// DecisionRule says how a result is held against a limit.
func (t Texts) DecisionRule() string {
	return t.Text("Simple acceptance: each value is compared, unrounded, with its limit, and there is no guard band. The measurement uncertainty is stated beside the results, and does not enter a verdict or the mass to mark. A result that lies within its uncertainty of a limit may truly lie on the other side.")
}

// Finding is one in translation, with what it is about.
type Finding struct {
	analysis.Finding
	About string
}

// Findings gathers those of the campaign, the load states, the series and the runs.
func (t Texts) Findings() (all []Finding) {
	add := func(about string, found analysis.Findings) {
		for _, f := range found {
			f.Message = t.Render(f.Words())
			all = append(all, Finding{f, about})
		}
	}
	add(t.Text("Campaign"), t.e.Findings)
	for _, load := range t.e.Loads {
		add(t.Textf("Load state %s", load.ID), load.Findings)
	}
	for _, series := range t.e.Series {
		add(t.Textf("Series %s", series.ID), series.Findings)
	}
	for _, run := range t.e.Runs() {
		if run.Stop != nil {
			add(t.Textf("Run %s", run.ID), t.StopFindings(run.Run))
		}
	}
	return all
}

// OtherStops are the runs that are discarded or in no series.
func (t Texts) OtherStops() []analysis.RunResult {
	var runs []analysis.RunResult
	for _, series := range t.e.Series {
		runs = append(runs, slices.DeleteFunc(slices.Clone(series.Runs), func(r analysis.RunResult) bool { return r.Status != analysis.Discarded })...)
	}
	return append(runs, t.e.Unassigned...)
}
