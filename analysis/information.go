package analysis

// Information is what a name of [Requirements.Apply] gives where its text sets no limit. It has no verdict, and
// never passes or fails a campaign.
type Information struct {
	// Name is as in [Requirements.Apply]. It is empty for the list of the names that were not applied.
	Name   string `json:"name"`
	Source string `json:"source"`
	// Said is Source for any language.
	Said Message `json:"-"`
	// Lines are [Reached] or [NotReached] for a hazard, and [NotAssessed] for whatever lacks an input.
	Lines    []Judgement `json:"lines"`
	Findings Findings    `json:"findings"`
}

// These class a failure against a hazard of SAM F005 10.1. They occur only in [Information], and neither is a pass.
const (
	Reached    Verdict = "reached"
	NotReached Verdict = "not-reached"
)
