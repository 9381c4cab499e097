package report

import (
	"encoding/json"
	"io"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/comparison"
)

// Comparison is campaigns side by side. The first is the reference.
type Comparison struct{ c *comparison.Comparison }

// Compare reads two or more of these: a campaign's folder, a report's folder or zip file, or what [JSON] wrote.
// Relative paths begin at dir, which may be empty. It writes nothing, and refuses a report whose results were altered.
func Compare(dir string, paths ...string) (Comparison, error) {
	c, err := comparison.Of(dir, paths)
	return Comparison{c}, err
}

// Result has the differences.
func (c Comparison) Result() compare.Result { return c.c.Result }

// JSON writes the comparison, unrounded. A value that does not exist is null.
func (c Comparison) JSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(struct {
		Format int `json:"format"`
		*comparison.Comparison
	}{jsonFormat, c.c})
	if err != nil {
		return words.Errorf("writing the results as JSON: %w", err)
	}
	return nil
}

// Warnings are those that limit all the differences of a campaign, such as results that have no checksum.
func (c Comparison) Warnings() (all []analysis.Message) {
	for _, f := range c.c.Findings.Of(analysis.Warning) {
		all = append(all, f.Words())
	}
	return all
}

// ComparisonSummary is a comparison for a screen: its sentences and tables as text, and the lines of its charts.
type ComparisonSummary = comparison.Text

// Summarise words it in a language: "en", "fr" or "de".
func (c Comparison) Summarise(language string) (ComparisonSummary, error) {
	lang, err := forScreen(language)
	if err != nil {
		return ComparisonSummary{}, err
	}
	return c.c.Illustrated(lang)
}
