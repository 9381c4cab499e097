package trace

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/slipbrake/slipbrake/internal/words"
)

// quantities are the names, less their unit, that the program's protocols and readers give to channels.
var quantities = map[string]words.Message{
	"speed":             words.Say("Speed"),
	"distance":          words.Say("Distance"),
	"cylinder":          words.Say("Brake cylinder"),
	"pipe":              words.Say("Brake pipe"),
	"trigger":           words.Say("Trigger signal"),
	"satellites":        words.Say("Satellites"),
	"sats":              words.Say("Satellites"),
	"gps_sats":          words.Say("GPS satellites"),
	"latitude":          words.Say("Latitude"),
	"longitude":         words.Say("Longitude"),
	"height":            words.Say("Height"),
	"heading":           words.Say("Heading"),
	"long_accel":        words.Say("Longitudinal acceleration"),
	"lat_accel":         words.Say("Lateral acceleration"),
	"vert_velocity":     words.Say("Vertical speed"),
	"vertical_velocity": words.Say("Vertical speed"),
	"wheel_temperature": words.Say("Wheel temperature"),
}

// unitSigns are the endings of a name that can be nothing but a unit.
var unitSigns = map[string]string{
	"kmh": "km/h", "mps": "m/s", "mps2": "m/s²", "m": "m", "mm": "mm", "s": "s", "ms": "ms",
	"bar": "bar", "mbar": "mbar", "kpa": "kPa", "mpa": "MPa", "psi": "psi", "kn": "kN", "kg": "kg",
	"degc": "°C", "degf": "°F", "deg": "°", "pct": "%", "permille": "‰",
	"volts": "V", "mv": "mV", "ma": "mA", "hz": "Hz", "rpm": "1/min",
}

// split parts the kind into its quantity and its unit. A single letter may as well number a sensor, so it
// is a unit only after a quantity that has it.
func (c Channel) split() (quantity, unit string) {
	i := strings.LastIndexByte(c.Kind, '_')
	if i <= 0 {
		return c.Kind, ""
	}
	quantity, ending := c.Kind[:i], strings.ToLower(c.Kind[i+1:])
	switch lower := strings.ToLower(quantity); {
	case unitSigns[ending] != "":
		return quantity, unitSigns[ending]
	case ending == "c" && strings.Contains(lower, "temp"):
		return quantity, "°C"
	case ending == "g" && strings.Contains(lower, "acc"):
		return quantity, "g"
	}
	return c.Kind, ""
}

// Quantity names the channel's kind for people. A laboratory's own name keeps its words.
func (c Channel) Quantity(l words.Language) string {
	quantity, _ := c.split()
	if known, is := quantities[quantity]; is {
		return l.Render(known)
	}
	if quantity == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(quantity)
	return spaced(string(unicode.ToUpper(first)) + quantity[size:])
}

// Variant tells the channel from others of its kind, and may be empty.
func (c Channel) Variant(l words.Language) string {
	parts := []string{spaced(c.Suffix), c.Logger}
	if c.Derived {
		parts = append(parts, l.Text("from the distance"))
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

// Title is the quantity with its variant, as in "Brake cylinder 2".
func (c Channel) Title(l words.Language) string {
	return strings.TrimSpace(c.Quantity(l) + " " + c.Variant(l))
}

// Label is the title with its unit.
func (c Channel) Label(l words.Language) string { return c.WithUnit(c.Title(l)) }

// WithUnit adds the channel's unit to a text, if its name has one.
func (c Channel) WithUnit(text string) string {
	if _, unit := c.split(); unit != "" {
		return text + " (" + unit + ")"
	}
	return text
}

func spaced(name string) string { return strings.TrimSpace(strings.ReplaceAll(name, "_", " ")) }

// Named returns a channel without samples, from its name with or without LOGGER/ before it.
func Named(name string) (c Channel) {
	c.Name = strings.TrimSpace(name)
	own := c.Name
	if logger, rest, has := strings.Cut(own, "/"); has {
		c.Logger, own = logger, rest
	}
	c.Kind, c.Suffix, _ = strings.Cut(own, ".")
	return c
}
