// Package workbook writes report.xlsx. Each figure of Annex S is a formula over the input cells,
// and stores the program's value, so that a spreadsheet checks the program by recalculating.
package workbook

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/names"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// builder holds what the sheets share: the evaluation, and the cells that they read of each other.
type builder struct {
	dossier.Texts
	e       *campaign.Evaluation
	program string
	names   *names.Set

	traces      trace.Set
	traceSheets map[*trace.View]*sheet.Sheet
	in          inputCells
	// series and loads are in the order of the evaluation's.
	series []*seriesSheet
	loads  []*loadBlock
	// allLiveChecks are those of every calculation, which the summary gathers.
	allLiveChecks []liveChecks
	// ledger holds the parts of long live checks, and is nil while there are none.
	ledger *sheet.Sheet
}

// Bytes returns what Write writes.
func Bytes(e *campaign.Evaluation, traces trace.Set, l words.Language, version string) ([]byte, error) {
	var file bytes.Buffer
	err := Write(&file, e, traces, l, version)
	return file.Bytes(), err
}

// Write writes the workbook of an evaluation.
func Write(to io.Writer, e *campaign.Evaluation, traces trace.Set, l words.Language, version string) error {
	b := &builder{
		Texts: dossier.Of(e, l), e: e, program: strings.TrimSpace("slipbrake " + version), names: names.Sheets(),
		traces: traces, traceSheets: map[*trace.View]*sheet.Sheet{},
	}
	var runs []*sheet.Sheet
	for _, t := range traces {
		s, err := b.traceSheet(t)
		if err != nil {
			return words.Errorf("making the workbook: %w", err)
		}
		b.traceSheets[t], runs = s, append(runs, s)
	}
	inputs := b.inputsSheet()
	var sheets []*sheet.Sheet
	for i := range e.Series {
		b.series = append(b.series, b.seriesSheet(e.Series[i], e.Inputs.Series[i]))
		sheets = append(sheets, b.series[i].sheet)
	}
	if len(e.Loads) > 0 {
		sheets = append(sheets, b.loadsSheet())
	}
	sheets = append(sheets, b.complianceSheets()...)
	if slices.ContainsFunc(e.Series, func(s analysis.SeriesResult) bool { return len(s.Runs) > 0 }) {
		sheets = append(sheets, b.checksSheet(), b.uncertaintySheet())
	}
	sheets = append(sheets, b.particularsSheet(), inputs, b.assumptionsSheet(), b.findingsSheet(), b.otherStopsSheet(), b.amendmentsSheet())
	sheets = append(sheets, b.chainSheets()...)

	sheets = slices.Insert(sheets, 0, b.summarySheet())
	if b.ledger != nil {
		sheets = append(sheets, b.ledger)
	}
	book := sheet.Book{
		Title: e.Inputs.ID, Program: b.program, PageFooter: b.Text("&L&A&RPage &P of &N"),
		Sheets: append(sheets, runs...),
	}
	if stamp := b.Stamp(); stamp != "" {
		book.PageHeader = "&C&B" + stamp
	}
	err := book.Write(to)
	if err != nil {
		return words.Errorf("making the workbook: %w", err)
	}
	return nil
}

// newSheet starts a sheet with its title and, where due, the stamp of a draft or of simulated data.
func (b *builder) newSheet(name, title string, widths ...float64) *sheet.Sheet {
	s := &sheet.Sheet{Name: b.names.Take(name), Widths: widths}
	across(s, sheet.Title, title)
	if stamp := b.Stamp(); stamp != "" {
		across(s, sheet.Caution, stamp)
	}
	s.FrozenRows = s.Rows()
	return s
}

// verdict adds how a campaign or a series stood when the report was issued.
func (b *builder) verdict(s *sheet.Sheet, text string, well bool) {
	role := sheet.Caution
	if well {
		role = sheet.Banner
	}
	across(s, role, b.Textf("As issued: %s", text))
}

// inTitle keeps a name from filling the rows that stay in view. The sheet gives it in full below.
func inTitle(id string) string { return words.Short(id, 60) }
