package brakesheet

import (
	"math"
	"strings"

	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
)

// category is a row of the handbook's tables of flat rates.
type category struct {
	name string
	// rates rise with the train's length. A longer train than the last is not admitted.
	rates []rate
	// Hauling more than goodsAboveT, a locomotive brakes in position M.
	goodsAboveT units.Tonnes
}

type rate struct {
	pct   units.Percent
	upToM units.Metres
}

const (
	anyLength = math.MaxFloat64
	never     = math.MaxFloat64
	always    = -1
)

var categories = []category{
	{"V120", []rate{{91, 450}, {99, 550}, {110, 650}, {126, anyLength}}, never},
	{"V140", []rate{{97, 450}, {105, 550}, {117, 650}, {135, anyLength}}, never},
	{"MV160", []rate{{125, 550}}, 1200},
	{"ME140", []rate{{97, 550}, {102, 650}, {108, 750}}, 1200},
	{"ME120", []rate{{77, 550}, {81, 650}, {86, 750}, {94, anyLength}}, 800},
	{"ME100", []rate{{60, 550}, {63, 650}, {66, 750}, {73, anyLength}}, 800},
	{"MA100", []rate{{57, 800}, {64, 900}, {69, 1000}}, always},
	{"MA90", []rate{{50, 800}, {57, 900}, {61, 1000}}, always},
	{"MA80", []rate{{47, 800}, {55, 900}, {59, 1000}}, always},
}

// unsheeted have a percentage but no sheet: theirs hang on footnotes about equipment and maintenance.
var unsheeted = []category{
	{"V160", []rate{{125, anyLength}}, never},
	{"V200", []rate{{135, anyLength}}, never},
}

func (c category) is(class string) bool { return strings.HasPrefix(c.name, class) }

// band returns the index of the rate for a length, or −1.
func (c category) band(length units.Metres) int {
	for i, r := range c.rates {
		if units.AtMost(length, r.upToM) {
			return i
		}
	}
	return -1
}

func (c category) longest() units.Metres { return c.rates[len(c.rates)-1].upToM }

func named(name string, among []category) (category, bool) {
	for _, c := range among {
		if input.Same(c.name, name) {
			return c, true
		}
	}
	return category{}, false
}

// RequiredPct is the flat rate of a hauled category, V160 and V200 among them, for a train of some length.
// A length of 0 gives the category's least. It is false for another category, and for a train that is too long.
func RequiredPct(categoryName string, length units.Metres) (units.Percent, bool) {
	c, found := named(categoryName, categories)
	if !found {
		c, found = named(categoryName, unsheeted)
	}
	if !found || c.band(length) < 0 {
		return 0, false
	}
	return c.rates[c.band(length)].pct, true
}

// CoachLeastPct is a coach's least λ on its tare, second-hand. The handbook has 120 and 140 km/h, and 150 km/h
// and more. It is false for any other speed.
func CoachLeastPct(top units.KmH) (units.Percent, bool) {
	switch {
	case top == 120:
		return 105, true
	case top == 140:
		return 110, true
	case top >= 150:
		return 150, true
	}
	return 0, false
}
