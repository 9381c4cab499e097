package entries

import (
	"cmp"
	"math"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// fieldShift is how far the page moves a trigger. It is amended as the trigger's new time.
const fieldShift = "shift_s"

// examples has one for each field that takes a number.
var examples = map[string]string{
	campaign.FieldTrigger:          "12.5",
	fieldShift:                     "-0.05",
	campaign.FieldGradient:         "0.2",
	campaign.FieldStart:            "1250",
	campaign.FieldWheelTemperature: "55",
	campaign.FieldWind:             "2.5",
}

// Number is what a person typed, as it was understood.
type Number struct {
	// Text has a decimal point, and reads as Value in any program.
	Text  string  `json:"text"`
	Value float64 `json:"value"`
	// Doubt is a reason to ask before it is saved.
	Doubt words.Message `json:"doubt"`
}

// readNumber reads one for a field of a run.
func readNumber(field, typed string) (Number, error) {
	// In no other field could a person mean thousands.
	return Read(typed, examples[field], field == campaign.FieldStart)
}

// Read takes either decimal mark, whatever the browser's language. It never guesses: where a value
// may be in the thousands, it refuses 1,234 and 1.234. The example is for its errors.
func Read(typed, example string, mayBeThousands bool) (Number, error) {
	text, value, err := input.Number(typed, example, mayBeThousands)
	return Number{Text: text, Value: value}, err
}

// Typed is what stands in a field of the page, which has no reader of its own.
type Typed struct {
	// Field is that of an amendment, or shift_s.
	Field string `json:"field"`
	Text  string `json:"text"`
	// Run is the key of the run that it is meant for, if any.
	Run string `json:"run"`
}

// Understand reads a typed number, and says if it is implausible.
func Understand(c *desk.Campaign, typed Typed) (Number, error) {
	if examples[typed.Field] == "" {
		return Number{}, words.Errorf("the field %q takes no number", typed.Field)
	}
	n, err := readNumber(typed.Field, typed.Text)
	if err != nil {
		return Number{}, err
	}
	n.Doubt = doubt(typed.Field, n.Value)
	if typed.Field != campaign.FieldStart {
		return n, nil
	}
	e, err := c.Evaluation()
	if err != nil {
		return Number{}, err
	}
	n.Doubt = doubtOfStart(e, typed.Run, n.Value)
	return n, nil
}

// doubt says why a value is more likely a slip of the finger than true.
func doubt(field string, value float64) words.Message {
	const (
		// A run this steep does not count (S.3.2.1 a), so no test track is chosen to be.
		steepPermille = 3
		// This is 10 m at 120 km/h, and more than a measured trigger is commonly out by.
		farShiftS = 0.3
		// A fresh breeze ends here. S.3.1.1 asks for little wind.
		strongWindMps = 10
		// S.3.1.3 recommends 50–60 °C; a wheel that has not braked yet has the air's temperature.
		coldWheelC, hotWheelC = 0, 120
	)
	switch {
	case field == campaign.FieldGradient && math.Abs(value) >= steepPermille:
		return words.Say("A gradient of %g mm/m is steep: a test track has less than 3 mm/m (S.3.2.1 a).", value)
	case field == fieldShift && math.Abs(value) >= farShiftS:
		return words.Say("%g s is far to move a trigger: each 0.1 s is over 3 m at 120 km/h.", value)
	case field == campaign.FieldWind && value > strongWindMps:
		return words.Say("A wind of %g m/s is %.0f km/h, which is strong for a test.", value, 3.6*value)
	case field == campaign.FieldWheelTemperature && (value < coldWheelC || value > hotWheelC):
		return words.Say("Wheels at %g °C are far from the 50–60 °C of S.3.1.3.", value)
	}
	return words.Message{}
}

// doubtOfStart finds kilometres typed for metres, and a digit too many or too few.
func doubtOfStart(e *campaign.Evaluation, key string, startM float64) words.Message {
	const farM, longestLineM = 2000, 1e6
	if heights := e.Inputs.Track.Heights; len(heights) > 0 {
		fromM, toM := float64(heights[0].PositionM), float64(heights[len(heights)-1].PositionM)
		if startM < fromM || startM > toM {
			return words.Say("A start at %g m is off the track profile, which covers %g m to %g m.", startM, fromM, toM)
		}
	}
	var nearestM *float64
	for _, run := range e.Runs() {
		if run.StartM == nil || e.Key(run.Run) == key {
			continue
		}
		apartM := math.Abs(float64(*run.StartM) - startM)
		nearestM = new(min(apartM, *cmp.Or(nearestM, &apartM)))
	}
	switch {
	case nearestM != nil && *nearestM > farM:
		return words.Say("A start at %g m is %.0f m from that of any other run.", startM, *nearestM)
	case nearestM == nil && len(e.Inputs.Track.Heights) == 0 && (startM < 0 || startM > longestLineM):
		return words.Say("A start at %.0f m is not on a usual line.", startM)
	}
	return words.Message{}
}
