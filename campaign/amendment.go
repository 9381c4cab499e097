package campaign

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Amendment is one change that a person made. Amendments are only ever added, so the original
// value stays on record.
type Amendment struct {
	Time   time.Time `json:"time"`
	Author string    `json:"author"`
	// Run is a recorded run's ID, or SERIES/RUN for a typed one, as its row gives them. It is
	// empty for FieldCurrentSeries, and LOGGER/CHANNEL for a zero or a standing test.
	Run   string `json:"run"`
	Field string `json:"field"`
	// Old is empty where there was no value. An empty New withdraws an earlier amendment.
	Old    string `json:"old"`
	New    string `json:"new"`
	Reason string `json:"reason"`
	// Said is the Reason for any language, if the program gave it.
	Said analysis.Message `json:"-"`
	// Kind is what an evaluation makes of it. It is not stored.
	Kind AmendmentKind `json:"kind,omitempty"`
	// Rereading is that of an amendment of FieldReading.
	Rereading *Rereading `json:"rereading,omitempty"`
}

// Why returns the Reason for any language. One of the program's has its present wording.
func (a Amendment) Why() analysis.Message { return cmp.Or(a.Said, words.Verbatim(a.Reason)) }

// The fields that can be amended.
const (
	FieldTrigger   = "trigger_s"
	FieldGradient  = "gradient_permille"
	FieldStart     = "start_m"
	FieldDirection = "direction"
	FieldSeries    = "series"
	// FieldStanding takes StruckOut, Discarded or Reinstated. It has nothing to do with a standing test.
	FieldStanding         = "standing"
	FieldWheelTemperature = "wheel_temperature_c"
	FieldWind             = "wind_mps"
	FieldRail             = "rail"
	FieldNote             = "note"
	// FieldTrust takes one of the stop's Sources, and measures the run on that alone.
	FieldTrust = "trust"
	// FieldOverrule takes the code of the one contradicted check despite which the run stands.
	FieldOverrule = "overrule"
	// FieldDistinctFrom takes another run, or several with commas between, and states that this is
	// another stop. Such statements add up; an empty one withdraws all that concern the run.
	FieldDistinctFrom = "distinct_from"
	// FieldMadeAfter and FieldMadeBefore take another run, and put a typed or undated one next to it in the
	// order made. An empty value of either returns the run to the place that it has by itself.
	FieldMadeAfter  = "made_after"
	FieldMadeBefore = "made_before"
	// FieldReading is how an imported run's files are read. Only [Folder.Reread] changes it.
	FieldReading = "reading"
	// FieldCurrentSeries and FieldZero are the crew's settings for the runs to come.
	FieldCurrentSeries = "current_series"
	FieldZero          = "zero_bar"
	// These are the results of a standing test. They enter no figure.
	FieldStandingFilling = "standing_filling_s"
	FieldStandingRelease = "standing_release_s"
)

// What an analyst may decide of a run. One that is struck out still counts as performed; a discarded one does not.
const (
	StruckOut  = "struck-out"
	Discarded  = "discarded"
	Reinstated = "reinstated"
)

// numberRanges catch a value in the wrong unit.
var numberRanges = map[string][2]float64{
	FieldTrigger: {-1e11, 1e11}, FieldGradient: {-100, 100}, FieldStart: {-1e7, 1e7},
	FieldWheelTemperature: {-60, 800}, FieldWind: {0, 80}, FieldZero: {-2, 2},
	FieldStandingFilling: {0, 1000}, FieldStandingRelease: {0, 1000},
}

var choices = map[string][]string{
	FieldDirection: {string(analysis.Increasing), string(analysis.Decreasing)},
	FieldStanding:  {StruckOut, Discarded, Reinstated},
	FieldRail:      {"dry", "damp", "wet"},
	FieldOverrule: {
		string(analysis.CheckApplication), string(analysis.CheckReleased), string(analysis.CheckClocks),
		string(analysis.CheckSpeed), string(analysis.CheckMotion), string(analysis.CheckFilling),
	},
}

// textFields are the fields that take neither a number nor one of the choices.
var textFields = []string{
	FieldSeries, FieldNote, FieldCurrentSeries, FieldTrust, FieldDistinctFrom, FieldMadeAfter, FieldMadeBefore,
	FieldReading,
}

func (a Amendment) concernsRun() bool {
	return !slices.Contains([]string{FieldCurrentSeries, FieldZero, FieldStandingFilling, FieldStandingRelease}, a.Field)
}

func (a Amendment) check() error {
	limits, numeric := numberRanges[a.Field]
	allowed, chosen := choices[a.Field]
	number, err := strconv.ParseFloat(a.New, 64)
	switch {
	case !numeric && !chosen && !slices.Contains(textFields, a.Field):
		return words.Errorf("the field %q is not known; it may come from a newer slipbrake", a.Field)
	case strings.TrimSpace(a.Reason) == "":
		return words.Errorf("the reason is missing; every amendment needs one")
	case a.New == "":
	case numeric && (err != nil || !(number >= limits[0] && number <= limits[1])):
		return words.Errorf("%s is %q; expected a number from %g to %g", a.Field, a.New, limits[0], limits[1])
	case chosen && !slices.Contains(allowed, a.New):
		return words.Errorf("%s is %q; expected one of %s", a.Field, a.New, strings.Join(allowed, ", "))
	}
	return nil
}

// changes holds the amendment in force for each field of one run.
type changes map[string]Amendment

func changesByRun(all []Amendment) map[string]changes {
	byRun := map[string]changes{}
	for _, a := range all {
		if !a.concernsRun() {
			continue
		}
		if byRun[a.Run] == nil {
			byRun[a.Run] = changes{}
		}
		if byRun[a.Run][a.Field] = a; a.New == "" {
			delete(byRun[a.Run], a.Field)
		}
	}
	return byRun
}

func amendNumber[T ~float64](c changes, field string, value **T) {
	if number, err := strconv.ParseFloat(c[field].New, 64); err == nil {
		*value = new(T(number))
	}
}

func amendText[T ~string](c changes, field string, value *T) {
	if a, amended := c[field]; amended {
		*value = T(a.New)
	}
}

// apply makes every change but those that come before measuring.
func (c changes) apply(run *analysis.Run) {
	amendNumber(c, FieldGradient, &run.GradientPermille)
	amendNumber(c, FieldStart, &run.StartM)
	amendText(c, FieldDirection, &run.Direction)
	amendText(c, FieldSeries, &run.Series)
	amendNumber(c, FieldWheelTemperature, &run.Conditions.WheelTemperatureC)
	amendNumber(c, FieldWind, &run.Conditions.WindMps)
	amendText(c, FieldRail, &run.Conditions.Rail)
	amendText(c, FieldNote, &run.Conditions.Note)
	switch decision := c[FieldStanding]; decision.New {
	case StruckOut:
		run.Invalid, run.Discarded = decision.Reason, ""
	case Discarded:
		run.Invalid, run.Discarded = "", decision.Reason
	case Reinstated:
		run.Invalid, run.Discarded = "", ""
	}
}
