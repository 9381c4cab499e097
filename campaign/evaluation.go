package campaign

import (
	"time"

	"github.com/slipbrake/slipbrake/analysis"
)

// Evaluation is a campaign's result, with the evidence that a report shows beside it.
type Evaluation struct {
	analysis.Result
	// Amendments are in the order made.
	Amendments []Amendment `json:"amendments"`
	// Traces holds the samples of each run that has a recording, by run ID.
	Traces map[string][]analysis.Signal `json:"-"`
}

// Amendment is one change that a person made to a run. Amendments are only ever added, so the
// original value stays on record.
type Amendment struct {
	Time   time.Time `json:"time"`
	Author string    `json:"author"`
	// Run is a recorded run's ID, or SERIES/RUN for a typed one, as its row gives them.
	Run string `json:"run"`
	// Field is "trigger_s", "gradient_permille", "start_m", "direction", "series" or "standing".
	Field string `json:"field"`
	// Old is empty where there was no value.
	Old    string `json:"old"`
	New    string `json:"new"`
	Reason string `json:"reason"`
}
