package report

import (
	"encoding/json"
	"io"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// jsonFormat rises only when a field changes its meaning or goes away.
const jsonFormat = 1

// JSON writes the evaluation, unrounded. A value that does not exist yet is null.
func JSON(w io.Writer, e *campaign.Evaluation) error {
	document := struct {
		Format int `json:"format"`
		campaign.Evaluation
		OpenErrors []analysis.OpenError `json:"open_errors"`
		campaign.Audit
	}{jsonFormat, *e, e.OpenErrors(e.Dossier.Accuracy), e.Audit()}
	if document.Amendments == nil {
		document.Amendments = []campaign.Amendment{}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(document); err != nil {
		return words.Errorf("writing the results as JSON: %w", err)
	}
	return nil
}
