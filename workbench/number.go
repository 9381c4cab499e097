package workbench

import (
	"cmp"
	"math"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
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

var (
	// wellFormed allows blanks after the sign, and between groups of three digits.
	wellFormed = regexp.MustCompile(`^[-+]? *((\d+|[1-9]\d{0,2}( \d{3})+)([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?$`)
	// eitherWay matches 1,234 and 1.234, which are thousands to some and decimals to others.
	eitherWay = regexp.MustCompile(`^[-+]? *[1-9]\d{0,2}[.,]\d{3}$`)
)

// number is what a person typed, as it was understood.
type number struct {
	// Text has a decimal point, and reads as Value in any program.
	Text  string  `json:"text"`
	Value float64 `json:"value"`
	// Doubt is a reason to ask before it is saved.
	Doubt string `json:"doubt"`
}

// readNumber takes either decimal mark, whatever the browser's language. It never guesses.
func readNumber(field, typed string) (number, error) {
	text := strings.TrimSpace(strings.Map(plainSign, typed))
	digits := strings.NewReplacer(" ", "", "+", "", ",", ".").Replace(text)
	value, err := strconv.ParseFloat(digits, 64)
	switch {
	case strings.Count(digits, ".") > 1:
		return number{}, words.Errorf("%q has more than one mark; write it with no separator of thousands", typed)
	case err != nil || !wellFormed.MatchString(text):
		return number{}, words.Errorf("%q cannot be read; expected a number such as %s, with a comma or a point",
			typed, examples[field])
	case field == campaign.FieldStart && eitherWay.MatchString(text):
		// In no other field could a person mean thousands.
		return number{}, words.Errorf("%q could be thousands or decimals; write %s for the first, or %s0 for the second",
			typed, strings.Replace(digits, ".", "", 1), digits)
	}
	return number{Text: digits, Value: value}, nil
}

// plainSign undoes what word processors and tablets make of a minus and a blank.
func plainSign(r rune) rune {
	switch {
	case r == '−' || unicode.Is(unicode.Pd, r):
		return '-'
	case unicode.IsSpace(r):
		return ' '
	}
	return r
}

// getNumber reads what stands in a field of the page, which has no reader of its own.
func (s *Server) getNumber(r *http.Request) (any, error) {
	query := r.URL.Query()
	field := query.Get("field")
	if examples[field] == "" {
		return nil, words.Errorf("the field %q takes no number", field)
	}
	n, err := readNumber(field, query.Get("text"))
	if err != nil {
		return nil, err
	}
	n.Doubt = doubt(field, n.Value).String()
	if field != campaign.FieldStart {
		return n, nil
	}
	current, err := s.getCampaign(r)
	if err != nil {
		return nil, err
	}
	n.Doubt = doubtOfStart(current.(view).Evaluation, query.Get("run"), n.Value).String()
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
