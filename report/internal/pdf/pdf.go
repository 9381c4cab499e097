// Package pdf writes report.pdf, the test report. It works nothing out: every figure is the evaluation's.
package pdf

import (
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/page"
	"github.com/slipbrake/slipbrake/report/internal/plots"
)

// Issue is what the report holds beside the evaluation.
type Issue struct {
	Version string
	Figures []*plots.Figure
	// Unplotted are the channels that were chosen for the plots, and that no run has.
	Unplotted []string
	// Checksums tie the report to its data.
	Checksums []manifest.Entry
}

type writer struct {
	dossier.Texts
	Issue
	pictures
	e   *campaign.Evaluation
	doc *page.Document
}

type section struct {
	title string
	write func()
	due   bool
}

// Bytes returns the test report of an evaluation.
func Bytes(e *campaign.Evaluation, l words.Language, issue Issue) ([]byte, error) {
	l = page.WithSubscripts(l)
	w := &writer{Texts: dossier.Of(e, l), Issue: issue, e: e}
	program := strings.TrimSpace("slipbrake " + issue.Version)
	w.doc = &page.Document{
		Title: w.Name(), Program: program, Language: l, Header: w.Name(), Stamp: w.Stamp(),
		// The clock is never read, so that the bytes depend on the campaign alone.
		Date:   time.Unix(0, 0).UTC(),
		Footer: func(page, pages int) (string, string) { return program, w.Textf("Page %d of %d", page, pages) },
	}
	if issued := e.Dossier.Report.Issued; issued != nil {
		w.doc.Date = issued.AsTime(time.UTC)
	}
	if err := w.readPictures(); err != nil {
		return nil, err
	}
	w.doc.Logo = w.logo
	conclusion, _ := w.Opinion()
	sections := slices.DeleteFunc([]section{
		{w.Text("Conclusion of the laboratory"), w.opinion, conclusion != ""},
		{w.Text("Item tested"), w.item, len(e.Loads) > 0},
		{w.Text("Test conditions"), w.conditions, true},
		{w.Text("Instruments"), w.instruments, true},
		{w.Text("Method"), w.method, true},
		{w.Text("Series and runs"), w.allSeries, true},
		{w.Text("λ and braked mass of each load state"), w.loads, slices.ContainsFunc(e.Loads, slipped)},
		w.titled(w.Text("Requirements, line by line"), compliance.Requirements(e.Result, l)),
		w.titled(compliance.InformationTitle(l), compliance.Information(e.Result, l)),
		w.titled(w.Text("Figures behind the verdicts"), compliance.Performance(e.Result, l)),
		w.titled(w.Text("Prediction"), compliance.Predictions(e.Result, l)),
		{w.Text("Measurement uncertainty"), w.uncertainty, true},
		{w.Text("Deviations and findings"), w.deviations, true},
		{w.Text("Amendments and traceability"), w.traceability, true},
		{w.Text("Photographs"), w.photographs, len(w.photos) > 0},
		{w.Text("Plots"), w.plots, w.hasPlots()},
	}, func(s section) bool { return !s.due })

	w.front()
	var titles []string
	for _, s := range sections {
		titles = append(titles, s.title)
	}
	if w.doc.Pages() == 1 {
		w.doc.NewPage()
	}
	w.doc.Heading(w.Text("Contents"))
	w.doc.Contents(titles)
	for _, s := range sections {
		w.doc.Section(s.title)
		s.write()
	}
	w.doc.Note(w.Text("End of the report."))
	return w.doc.Bytes()
}
