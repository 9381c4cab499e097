package campaign

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/decimals"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Setting names a key with its section, and the entry that it lies in.
func (key EditedKey) Setting() analysis.Message {
	label := SettingLabel(strings.Join(key.Path, "."))
	if key.Of == "" {
		return label
	}
	return words.Say("%s (%s)", label, key.Of)
}

// Value words a key's old or new value, with every digit that is on record.
func (key EditedKey) Value(value any) analysis.Message {
	return valueOf(SettingKeys().At(key.Path...), value)
}

func valueOf(described setting.Key, value any) words.Message {
	number, isNumber := setting.NumberOf(value)
	if isNumber {
		digits := strconv.FormatFloat(number, 'f', -1, 64)
		_, fraction, _ := strings.Cut(digits, ".")
		return quantity(number, len(fraction), described.Unit)
	}
	switch v := value.(type) {
	case string:
		if described.Kind == setting.Channel || described.Kind == setting.Channels {
			return ChannelLabel(v)
		}
		return described.ChoiceLabel(v)
	case bool:
		return truths[v]
	case map[string]any:
		var list []words.Message
		for _, child := range described.Keys {
			if inner, given := v[child.Name]; given && child.Kind != setting.Named {
				list = append(list, words.Say("%s: %s", child.Label, valueOf(child, inner)))
			}
		}
		return words.Join(list, "; ")
	case []any:
		var list []words.Message
		for _, entry := range v {
			list = append(list, valueOf(described, entry))
		}
		return words.Join(list, "; ")
	}
	return none
}

var (
	none   = words.Verbatim("–")
	truths = map[bool]words.Message{true: words.Say("yes"), false: words.Say("no")}
)

func quantity(number float64, decimals int, unit string) words.Message {
	figure := words.Say("%.*f", decimals, number)
	if unit == "" {
		return figure
	}
	return words.Join([]words.Message{figure, words.Verbatim(unit)}, "\u00a0")
}

var fields = map[string]words.Message{
	"simulated":          words.Say("Simulated data"),
	"complete":           words.Say("Result"),
	"verdict":            words.Say("Verdict"),
	"status":             words.Say("Status"),
	"series":             words.Say("Series"),
	"limit":              words.Say("Limit"),
	"value":              words.Say("Value"),
	"expanded":           words.Say("Uncertainty"),
	"lambda_pct":         words.Verbatim("λ"),
	"braked_mass_t":      words.Say("Braked mass"),
	"test_braked_mass_t": words.Say("Braked mass from the tests"),
	"marked_mass_t":      words.Say("Mass to mark"),
	"mean_m":             words.Say("Mean"),
	"corrected_mean_m":   words.Say("Corrected mean"),
	"speed_kmh":          words.Say("Speed"),
	"distance_m":         words.Say("Distance"),
	"cylinder_bar":       words.Say("Final cylinder pressure"),
	"corrected_m":        words.Say("Corrected distance"),

	string(analysis.MeanDistance):      words.Say("Mean distance"),
	string(analysis.MeanAdhesion):      words.Say("Mean use of adhesion, τ"),
	string(analysis.ChangeoverChoices): words.Say("Whole tonnes in the changeover window"),
	string(analysis.ChangeoverMass):    words.Say("Changeover mass, m_c"),
	string(analysis.AxleLoad):          words.Say("Mass on an axle"),
	string(analysis.AxleBrakedMass):    words.Say("Braked mass on an axle"),
	string(analysis.HeldForce):         words.Say("Force that holds"),
	string(analysis.SteepestHeld):      words.Say("Steepest gradient that is held"),
	string(analysis.Fitted):            words.Say("All that is fitted"),
	string(analysis.Bogies):            words.Say("Bogies"),
	string(analysis.TrackBrakeBogies):  words.Say("Bogies with track brakes"),
	string(analysis.Power):             words.Say("Power on a wheel or disc"),
	string(analysis.StopEnergy):        words.Say("Energy of the emergency stop"),
	string(analysis.AllowedSpeed):      words.Say("Speed allowed"),
}

// fieldLabel leaves a field of a newer program as it is written.
func fieldLabel(field string) words.Message {
	if label, known := fields[field]; known {
		return label
	}
	return SettingKeys().At("limit", "0", "quantity").ChoiceLabel(field)
}

// Owner names what a moved figure belongs to.
func (m Moved) Owner() analysis.Message {
	switch m.Of {
	case "run":
		return words.Say("Run %s", m.Name)
	case "series":
		return words.Say("Series %s", m.Name)
	case "load":
		return words.Say("Load state %s", m.Name)
	case "requirement":
		return SettingKeys().At("requirements", "apply").ChoiceLabel(m.Name)
	}
	return words.Say("Campaign")
}

// Figure names it within that.
func (m Moved) Figure() analysis.Message {
	parts := []words.Message{fieldLabel(m.Field)}
	if m.Quantity != "" {
		parts = slices.Insert(parts, 0, fieldLabel(m.Quantity))
	}
	if m.Line != "" {
		parts = slices.Insert(parts, 0, words.Verbatim(m.Line))
	}
	return words.Join(parts, " › ")
}

// Unit is empty for what is no number.
func (m Moved) Unit() string {
	switch m.Field {
	case "verdict":
		return ""
	case "speed_kmh":
		return "km/h"
	case "cylinder_bar":
		return "bar"
	}
	return analysis.Quantity(cmp.Or(m.Quantity, m.Field)).Unit()
}

// Decimals are as few as show the difference, and the side of a whole number that may decide a status or a mark.
func (m Moved) Decimals() int {
	const most = 4
	old, _ := strconv.ParseFloat(m.Old, 64)
	now, _ := strconv.ParseFloat(m.New, 64)
	count := 1
	switch unit := m.Unit(); {
	case m.Field == "marked_mass_t":
		count = 0
	case unit != "m" && unit != "%" && unit != "t" && unit != "km/h", m.Field == "limit", m.Field == "expanded":
		count = 2
	}
	for count < most && strconv.FormatFloat(old, 'f', count, 64) == strconv.FormatFloat(now, 'f', count, 64) {
		count++
	}
	if m.Field == "braked_mass_t" || m.Field == "speed_kmh" {
		count = decimals.Beside(now, decimals.Beside(old, count, math.Round(old)), math.Round(now))
	}
	return count
}

// Outcome words a moved figure's old or new value.
func (m Moved) Outcome(value string) analysis.Message {
	number, err := strconv.ParseFloat(value, 64)
	switch {
	case m.Field == "simulated":
		return truths[value != ""]
	case value == "":
		return none
	case m.Field == "series":
		return words.Verbatim(value)
	case err == nil:
		return quantity(number, m.Decimals(), m.Unit())
	}
	return words.Code(words.Language{}.Term(value))
}
