package comparison

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Text is a comparison in words, which the terminal, the PDF and the workbench all show.
type Text struct {
	// Stamp is empty unless some data is simulated.
	Stamp  string `json:"stamp"`
	Answer string `json:"answer"`
	// Differs says that some difference is significant.
	Differs   bool      `json:"differs"`
	Names     []string  `json:"names"`
	Remarks   []Remark  `json:"remarks"`
	Campaigns Table     `json:"campaigns"`
	Sections  []Section `json:"sections"`
	Loads     Table     `json:"loads"`
	Settings  Table     `json:"settings"`
	Unmatched Table     `json:"unmatched"`
	Method    []string  `json:"method"`
}

// Remark is a sentence. One that is a Warning limits a result.
type Remark struct {
	Text    string `json:"text"`
	Warning bool   `json:"warning"`
}

// Table has a Note in place of its rows, or below them. With neither, it is not shown.
type Table struct {
	Title   string   `json:"title"`
	Headers []string `json:"headers"`
	// Figures says that all columns but the first and the last hold numbers.
	Figures bool   `json:"figures"`
	Rows    []Row  `json:"rows"`
	Note    string `json:"note"`
}

// Row is Strong if it holds a significant difference.
type Row struct {
	Cells  []string `json:"cells"`
	Strong bool     `json:"strong"`
	// Detail is for a reader who checks the verdict.
	Detail string `json:"-"`
}

// IsEmpty says that there is nothing to show.
func (t Table) IsEmpty() bool { return len(t.Rows) == 0 && t.Note == "" }

func (t *Table) add(cells ...string) { t.Rows = append(t.Rows, Row{Cells: cells}) }

// writer words a comparison.
type writer struct {
	words.Language
	c *Comparison
}

// Text words the comparison. It reads no recording, and so has no overlays.
func (c *Comparison) Text(l words.Language) Text {
	w := writer{l, c}
	t := Text{
		Answer: w.answer(), Remarks: w.remarks("", c.Findings), Differs: w.significant() > 0,
		Campaigns: w.campaigns(), Loads: w.loads(), Settings: w.settings(), Unmatched: w.unmatched(),
	}
	if c.Simulated {
		t.Stamp = l.Simulated()
	}
	for _, s := range c.Sources {
		t.Names = append(t.Names, s.Name)
	}
	for _, g := range c.Groups {
		t.Sections = append(t.Sections, w.section(g))
	}
	if len(c.Groups) > 0 {
		t.Method = w.method()
	}
	return t
}

// Illustrated is [Comparison.Text] with the recordings of its runs.
func (c *Comparison) Illustrated(l words.Language) (t Text, err error) {
	t = c.Text(l)
	for i, g := range c.Groups {
		t.Sections[i].Overlays, err = c.overlays(g)
		if err != nil {
			return Text{}, err
		}
	}
	return t, nil
}

func (w writer) count(wanted func(compare.Difference) bool) (n int) {
	for _, d := range w.c.Series {
		if wanted(d) {
			n++
		}
	}
	return n
}

func (w writer) significant() int {
	return w.count(func(d compare.Difference) bool { return d.Significant })
}

func (w writer) answer() string {
	if len(w.c.Series) == 0 {
		return w.Text("Nothing can be compared: no accepted series of the reference has its like in another campaign.")
	}
	sentences := []string{w.Textf("Differences in distance that the runs' scatter does not explain: %d of %d.",
		w.significant(), len(w.c.Series))}
	if n := w.count(func(d compare.Difference) bool { return d.Qualified }); n > 0 {
		sentences = append(sentences, w.Textf("Differences with a warning: %d.", n))
	}
	if n := len(w.c.Unmatched); n > 0 {
		sentences = append(sentences, w.Textf("Series not compared: %d.", n))
	}
	return strings.Join(sentences, " ")
}

// remarks makes sentences of findings, which may all be about one campaign.
func (w writer) remarks(about string, findings analysis.Findings) (all []Remark) {
	for _, f := range findings {
		text := w.sentence(f.Words())
		if about != "" {
			text = w.Textf("%s: %s", about, f.Words()) + "."
		}
		all = append(all, Remark{text, f.Level == analysis.Warning})
	}
	return all
}

// sentence leaves a campaign's name as it is written, also at the start.
func (w writer) sentence(m words.Message) string {
	text := w.Render(m) + "."
	if slices.ContainsFunc(w.c.Sources, func(s *Source) bool { return strings.HasPrefix(text, s.Name+" ") }) {
		return text
	}
	initial, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(initial)) + text[size:]
}

func (w writer) table(title string, headers ...string) Table {
	t := Table{Title: title}
	for _, header := range headers {
		t.Headers = append(t.Headers, w.Text(header))
	}
	return t
}

func (w writer) campaigns() Table {
	t := w.table(w.Text("Campaigns compared"), "No.", "Campaign", "Vehicle", "First day", "Taken from")
	for _, s := range w.c.Sources {
		number, day, from := strconv.Itoa(s.Index+1), w.Text("not known"), []string{w.Text("campaign folder")}
		if s.Index == 0 {
			number = w.Text("1, reference")
		}
		if s.FirstDay != nil {
			day = s.FirstDay.String()
		}
		if s.IsReport {
			from[0] = strings.TrimSpace(w.Textf("report %s", s.e.Dossier.Report.Number))
		}
		if s.Draft {
			from = append(from, w.Text("still a draft"))
		}
		if s.Simulated {
			from = append(from, w.Text("SIMULATED"))
		}
		t.add(number, s.Name, s.e.Inputs.Vehicle.Name, day, strings.Join(from, ", "))
	}
	return t
}

func (w writer) settings() Table {
	t := w.table(w.Text("What else differs"), "Particular", "Reference", "Other value", "In campaign")
	for i, s := range w.c.Settings {
		if slices.ContainsFunc(w.c.Settings[:i], s.isLike) {
			continue
		}
		labels, series := slices.Clone(s.at.labels), []string{s.at.series}
		for _, other := range w.c.Settings[i+1:] {
			if s.isLike(other) {
				series = append(series, other.at.series)
				labels[0] = words.Say("In the series %s", strings.Join(series, ", "))
			}
		}
		t.add(w.Render(words.Join(labels, " › ")), w.Render(s.referenceSaid), w.Render(s.valueSaid),
			strings.Join(s.Names, ", "))
	}
	if len(t.Rows) == 0 {
		t.Note = w.Text("Nothing that is stated of the vehicle, the track, the conditions or the instruments differs.")
	}
	return t
}

// isLike says that two series differ in just the same way, which then takes one line.
func (s Setting) isLike(other Setting) bool {
	return s.at.series != "" && other.at.series != "" && slices.Equal(s.at.labels[1:], other.at.labels[1:]) &&
		s.referenceSaid == other.referenceSaid && s.valueSaid == other.valueSaid && slices.Equal(s.Names, other.Names)
}

func (w writer) unmatched() Table {
	t := w.table(w.Text("Series not compared"), "Campaign", "Series", "Reason")
	for _, u := range w.c.Unmatched {
		t.add(u.Name, u.Series, w.sentence(u.Words()))
	}
	return t
}

func (w writer) method() []string {
	return []string{
		w.Text("Δ is a campaign's value less the reference's; Δλ is in percentage points. " +
			"Only the n valid runs of an accepted series count, " +
			"each corrected as its mean is (S.3.2.1, S.3.2.2). A series' λ is read from its curve, " +
			"before any P10 correction."),
		w.Text("“Scatter” is the largest Δ that the runs' scatter explains (Welch's test, two-sided, 95 %). " +
			"Between like vehicles, one Δ in twenty exceeds it by chance; " +
			"one within it does not show that they are alike."),
		w.Text("U = √(U₁² + U₂²) is the measurement uncertainty of Δ (k = 2), from the two reports' budgets, " +
			"which include the scatter. It takes their errors as independent: one that both share cancels, " +
			"and U is then too large."),
	}
}
