package analysis

import (
	"fmt"
	"slices"
	"strings"
)

// Requirements names the published limits that a campaign is judged by, with the facts that they need.
type Requirements struct {
	Apply   []string `toml:"apply" json:"apply"`
	Service Service  `toml:"service" json:"service,omitempty"`
	// HumidityLossPct is the friction that the materials lose on the wet bench (SAM F005 A1.2, A1.3).
	HumidityLossPct *Percent `toml:"humidity_loss_pct" json:"humidity_loss_pct"`
	// DirectBrake is the most that a light engine's direct brake is used for: "emergency",
	// "service" or "shunting" (SAM F005 7.1.2).
	DirectBrake string `toml:"direct_brake" json:"direct_brake,omitempty"`
	Annex3      *Study `toml:"annex3" json:"annex3"`
	// DescentCategories are categories of hauled train or speed codes, in place of those whose limits are applied.
	DescentCategories []string `toml:"descent_categories" json:"descent_categories,omitempty"`
	// RemainingShares has, for each isolation, the share of the retarding force that is left (SAM F005 8.2.2.1).
	RemainingShares []float64 `toml:"remaining_shares" json:"remaining_shares,omitempty"`
	Holding         Holding   `toml:"holding" json:"holding,omitzero"`
	Table7          Table7    `toml:"table7" json:"table7,omitzero"`
}

// Service is the kind of traffic, which decides the formula for the coefficient A (SAM F005 A1.3).
type Service string

// The kinds of service.
const (
	MainLine Service = "main-line"
	Freight  Service = "freight"
	Suburban Service = "suburban"
	Regional Service = "regional"
)

func (s Service) local() bool { return s == Suburban || s == Regional }

// Limit is a user's own, on one series or one load state.
type Limit struct {
	Source   string   `toml:"source" json:"source"`
	Clause   string   `toml:"clause" json:"clause"`
	Quantity Quantity `toml:"quantity" json:"quantity"`
	Series   string   `toml:"series" json:"series,omitempty"`
	Load     string   `toml:"load" json:"load,omitempty"`
	// AtLeast and AtMost are in the quantity's unit.
	AtLeast *float64 `toml:"at_least" json:"at_least"`
	AtMost  *float64 `toml:"at_most" json:"at_most"`
	// BandKmh narrows a deceleration to the range between two speeds.
	BandKmh []KmH `toml:"band_kmh" json:"band_kmh,omitempty"`
	// SignallingM is the distance that an overrun passes.
	SignallingM *Metres `toml:"signalling_m" json:"signalling_m,omitempty"`
}

// ruleSet is one name of [Requirements.Apply].
type ruleSet struct {
	name   string
	source Message
	assess func(*assessor)
}

func ruleSets() []ruleSet {
	sets := slices.Concat(wagonRules(), locomotiveRules(), unitRules(), hauledRules())
	for _, rule := range furtherRules() {
		sets = append(sets, rule.ruleSet)
	}
	return sets
}

func (c Campaign) judges() bool { return len(c.Requirements.Apply)+len(c.Limits) > 0 }

func (c Campaign) checkRequirements(k *checker) {
	const at = "requirements."
	r := c.Requirements
	var names []string
	for _, set := range ruleSets() {
		names = append(names, set.name)
	}
	for i, name := range r.Apply {
		k.require(slices.Contains(names, name), at+"apply", "has %q; expected any of %s", name, strings.Join(names, ", "))
		k.require(!slices.Contains(r.Apply[:i], name), at+"apply", "has %q twice; keep one", name)
	}
	c.checkWagonRules(k, at+"apply")
	chosen(k, at+"service", r.Service)
	k.require(!slices.Contains(r.Apply, tramTrain) || r.Service == Suburban, at+"service", `must be "suburban" for a tram-train (SAM F005 4.3.5)`)
	chosen(k, at+"direct_brake", r.DirectBrake)
	if loss := r.HumidityLossPct; loss != nil {
		inRange(k, at+"humidity_loss_pct", loss)
		k.require(*loss <= 0 || *loss >= 1, at+"humidity_loss_pct", "is %g, which looks like a fraction; give per cent, such as 15", *loss)
	}
	if r.Annex3 != nil {
		r.Annex3.check(k, at+"annex3.")
	}
	c.checkFurther(k)
	for i, l := range c.Limits {
		c.checkLimit(k, fmt.Sprintf("limit.%d.", i), l)
	}
}

func (c Campaign) checkLimit(k *checker, at string, l Limit) {
	k.require(strings.TrimSpace(l.Source) != "", at+"source", `is missing; say where the limit comes from, such as "Purchase specification"`)
	chosen(k, at+"quantity", l.Quantity)
	k.require(l.AtLeast != nil || l.AtMost != nil, at+"at_most", "is missing; give it, at_least, or both")
	k.require(l.AtLeast == nil || l.AtMost == nil || *l.AtLeast <= *l.AtMost, at+"at_least", "is above at_most; swap them")
	k.require(l.AtLeast == nil || l.Quantity != JerkRate, at+"at_least", "is given for a jerk, which takes at_most only; remove it")
	if l.Quantity == BrakedMass || l.Quantity == Lambda && l.Load != "" {
		k.require(c.loadIndex(l.Load) >= 0, at+"load", "is %q; expected the id of a [[load]]", l.Load)
		k.require(l.Series == "", at+"series", "is given for a figure of a load state; remove it")
	} else {
		k.require(slices.ContainsFunc(c.Series, func(s Series) bool { return s.ID == l.Series }), at+"series", "is %q; expected the id of a [[series]]", l.Series)
		k.require(l.Load == "", at+"load", "is given for a figure of a series; remove it")
	}
	if band := l.BandKmh; band != nil {
		k.require(l.Quantity == DryDeceleration || l.Quantity == DegradedDeceleration, at+"band_kmh", "is for a deceleration only; remove it")
		k.require(len(band) == 2 && band[0] > band[1] && band[1] >= 0, at+"band_kmh", "must be two speeds, the higher first, such as [160, 120]")
	}
	if l.Quantity == Overrun {
		stated(k, at+"signalling_m", l.SignallingM)
		k.require(c.Requirements.Annex3 != nil, at+"quantity", "is an overrun, which needs the dispersions; add [requirements.annex3]")
	} else {
		k.require(l.SignallingM == nil, at+"signalling_m", "is for overrun_pct only; remove it")
	}
}
