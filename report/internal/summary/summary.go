// Package summary words an evaluation for a screen, in the sentences and figures of the PDF and the terminal.
package summary

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
)

// Summary is one evaluation in one language.
type Summary struct {
	Subtitle string `json:"subtitle"`
	// Verdicts are that of the campaign and, if it has requirements, theirs.
	Verdicts []Verdict `json:"verdicts"`
	// Stamp says that it is a draft, or simulated.
	Stamp  string   `json:"stamp"`
	Loads  []Load   `json:"loads"`
	Series []Series `json:"series"`
	// Notes say how the figures are to be read.
	Notes []string `json:"notes"`
	// Reservations bear on the figures: decisions of people, warnings and assumptions. OfRuns are those of valid runs.
	Reservations []Remark `json:"reservations"`
	OfRuns       []Remark `json:"of_runs"`
	// Tests are still to be made, Inputs to be given for a result, and Particulars for the report alone.
	Tests       []Remark `json:"tests"`
	Inputs      []Remark `json:"inputs"`
	Particulars []Link   `json:"particulars"`

	Requirements []compliance.Table `json:"requirements"`
	Information  []compliance.Table `json:"information"`
	Performance  []compliance.Table `json:"performance"`
	Predictions  []compliance.Table `json:"predictions"`
	Uncertainty  []compliance.Table `json:"uncertainty"`
}

// Verdict is a sentence. Its State is "met", "not-met", or "open" while more can be done.
type Verdict struct {
	Text  string `json:"text"`
	State string `json:"state"`
}

// Load is a load state. Its figures are empty while it has no result, and for a whole train.
type Load struct {
	ID          string           `json:"id"`
	MassT       analysis.Tonnes  `json:"mass_t"`
	Complete    bool             `json:"complete"`
	TrainTests  bool             `json:"train_tests"`
	LambdaPct   dossier.Figure   `json:"lambda_pct"`
	BrakedMassT dossier.Figure   `json:"braked_mass_t"`
	MarkedMassT *analysis.Tonnes `json:"marked_mass_t"`
	Wagons      *int             `json:"wagons"`
	// Deciding is the series with the least λ.
	Deciding    string         `json:"deciding"`
	Notes       []string       `json:"notes"`
	Calculation []dossier.Line `json:"calculation"`
}

type writer struct {
	dossier.Texts
	e *campaign.Evaluation
}

// Of words an evaluation.
func Of(e *campaign.Evaluation, lang words.Language) Summary {
	w := writer{dossier.Of(e, lang), e}
	s := Summary{
		Subtitle: w.Subtitle(), Verdicts: w.verdicts(), Stamp: w.Stamp(), Notes: w.FigureNotes(),
		Reservations: w.reservations(), OfRuns: w.ofRuns(),
		Tests: w.tests(), Inputs: w.inputs(), Particulars: w.particulars(),
		Requirements: w.requirements(), Performance: compliance.Performance(e.Result, lang),
		Information: w.information(),
		Predictions: compliance.Predictions(e.Result, lang), Uncertainty: w.uncertainty(),
	}
	for i := range e.Loads {
		s.Loads = append(s.Loads, w.load(i))
	}
	for i := range e.Series {
		s.Series = append(s.Series, w.series(i))
	}
	return s
}

func verdict(text string, well bool) Verdict {
	if well {
		return Verdict{text, string(analysis.Met)}
	}
	return Verdict{text, "open"}
}

func (w writer) verdicts() []Verdict {
	all := []Verdict{verdict(w.Standing())}
	c := w.e.Compliance
	if c == nil {
		return all
	}
	judged := verdict(compliance.Summary(w.Language, c), c.Verdict == analysis.Met)
	if c.Verdict == analysis.NotMet || c.Verdict == analysis.NotAdmitted {
		judged.State = string(analysis.NotMet)
	}
	return append(all, judged)
}

func (w writer) load(i int) Load {
	l := w.e.Loads[i]
	load := Load{
		ID: l.ID, MassT: l.MassT, Complete: l.Complete(), TrainTests: l.TrainTests, Deciding: l.DecidingSeries,
		MarkedMassT: l.MarkedMassT, Wagons: l.Wagons, Calculation: w.LoadCalculation(l, w.e.Inputs.Loads[i]),
	}
	load.LambdaPct, load.BrakedMassT = w.LoadFigures(l)
	for _, note := range l.Findings.Of(analysis.Note) {
		load.Notes = append(load.Notes, w.Render(note.Words()))
	}
	return load
}

func (w writer) requirements() []compliance.Table {
	tables := compliance.Requirements(w.e.Result, w.Language)
	for i := range tables {
		for n, note := range tables[i].Notes {
			tables[i].Notes[n] = w.asOnForms(note, w.fieldsOfRequirement(i))
		}
	}
	return tables
}

func (w writer) information() []compliance.Table {
	tables := compliance.Information(w.e.Result, w.Language)
	for _, table := range tables {
		for n, note := range table.Notes {
			table.Notes[n] = w.asOnForms(note, nil)
		}
	}
	return tables
}

func (w writer) uncertainty() (tables []compliance.Table) {
	if len(w.e.Dossier.Uncertainty) == 0 {
		return nil
	}
	budgets := titled("", w.Uncertainties(), 1, 2, 4)
	budgets.Notes = []string{w.UncertaintyMethod(), w.DecisionRule()}
	tables = append(tables, budgets)
	for _, open := range w.OpenErrors() {
		tables = append(tables, titled(open.Title, open.Table))
	}
	if len(tables) > 1 {
		tables[len(tables)-1].Notes = []string{w.OpenErrorsMethod()}
	}
	return tables
}

func titled(title string, from dossier.Table, figureColumns ...int) compliance.Table {
	t := compliance.Table{Title: title}
	for i, heading := range from.Headers {
		t.Columns = append(t.Columns, compliance.Column{Heading: heading, Figures: slices.Contains(figureColumns, i)})
	}
	for _, cells := range from.Rows {
		var row compliance.Row
		for _, cell := range cells {
			row.Cells, row.Alarm = append(row.Cells, cell.Text), row.Alarm || cell.Alarm
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
