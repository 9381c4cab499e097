package analysis

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

// limit is one cell of a table, with the stop that it is set on.
type limit struct {
	clause   string
	quantity Quantity
	bound    Bound
	value    float64

	braking        Braking
	fromKmh, toKmh KmH
	// alsoAboveKmh extends the limit to every initial speed between it and fromKmh.
	alsoAboveKmh *KmH
	// test is "slip", "train", or empty for either. All but a train's limits are for position P.
	test string

	band        *Band
	axle        *AxleLimit
	signallingM Metres
	// catenaryOff says that the limit holds with the catenary dead (SAM F005 5.2.2 e).
	catenaryOff bool
}

// on returns the limit of another quantity in the same stop.
func (l limit) on(quantity Quantity, bound Bound, value float64) limit {
	l.quantity, l.bound, l.value = quantity, bound, value
	return l
}

func (l limit) fits(s Series) bool {
	inRange := s.SpeedKmh == l.fromKmh || l.alsoAboveKmh != nil && s.SpeedKmh > *l.alsoAboveKmh && s.SpeedKmh < l.fromKmh
	return inRange && s.FinalSpeedKmh == l.toKmh && s.braking() == l.braking && !s.IsWatered() && !s.BrakeFailure &&
		(l.test == "" || s.IsTrain() == (l.test == "train")) && (l.test == "train" || !s.inPositionG())
}

// assessor fills in one requirement.
type assessor struct {
	Requirement
	c       Campaign
	loads   []LoadResult
	ratings []*rating
	// informs makes it [Information].
	informs bool
}

// judge holds the result against the campaign's requirements, if it has any.
func (r *Result) judge(ratings []*rating) {
	c := r.Inputs
	if !c.judges() {
		return
	}
	assess := func(set ruleSet) {
		a := assessor{c: c, loads: r.Loads, ratings: ratings}
		a.Requirement = Requirement{Name: set.name, Source: set.source.String(), Said: set.source, Lines: []Judgement{}}
		set.assess(&a)
		r.enter(a)
	}
	sets := ruleSets()
	for _, name := range c.Requirements.Apply {
		assess(sets[slices.IndexFunc(sets, func(s ruleSet) bool { return s.name == name })])
	}
	for i, own := range c.Limits {
		if !slices.ContainsFunc(c.Limits[:i], func(l Limit) bool { return l.Source == own.Source }) {
			assess(ruleSet{source: words.Verbatim(own.Source), assess: (*assessor).ownLimits})
		}
	}
	r.Information = append(r.Information, c.notApplied()...)
}

// enter adds a requirement with its verdict, or else what has none.
func (r *Result) enter(a assessor) {
	a.Verdict, a.Findings = Met, once(a.Findings)
	if len(a.Lines) == 0 {
		a.Verdict = NotAssessed
	}
	for i, line := range a.Lines {
		a.Lines[i].Findings = once(line.Findings)
		a.Verdict = graver(a.Verdict, line.Verdict)
	}
	if a.informs {
		r.Information = append(r.Information, Information{a.Name, a.Source, a.Said, a.Figures, a.Lines, a.Findings})
		return
	}
	r.Compliance = cmp.Or(r.Compliance, &Compliance{Verdict: Met})
	r.Compliance.Requirements = append(r.Compliance.Requirements, a.Requirement)
	r.Compliance.Verdict = graver(r.Compliance.Verdict, a.Verdict)
}

func graver(a, b Verdict) Verdict {
	order := []Verdict{Met, NotAssessed, Reserved, NotMet, NotAdmitted}
	return order[max(slices.Index(order, a), slices.Index(order, b))]
}

func once(found Findings) Findings {
	kept := Findings{}
	for _, f := range found {
		if !slices.Contains(kept, f) {
			kept = append(kept, f)
		}
	}
	return kept
}

func (a *assessor) ownLimits() {
	for _, own := range a.c.Limits {
		if own.Source != a.Source {
			continue
		}
		l := limit{clause: own.Clause, signallingM: *cmp.Or(own.SignallingM, new(Metres))}
		if own.BandKmh != nil {
			l.band = &Band{FromKmh: own.BandKmh[0], ToKmh: own.BandKmh[1]}
		}
		for i, value := range []*float64{own.AtLeast, own.AtMost} {
			if bound := []Bound{AtLeast, AtMost}[i]; value != nil && own.Load != "" {
				a.ofLoad(own.Load, l.on(own.Quantity, bound, *value))
			} else if value != nil {
				a.ofSeries(a.ratings[slices.IndexFunc(a.ratings, func(g *rating) bool { return g.plan.ID == own.Series })], l.on(own.Quantity, bound, *value))
			}
		}
	}
}

// open adds a line that has no value yet. It is valid until the next is added.
func (a *assessor) open(load string, l limit, found Findings) *Judgement {
	j := Judgement{
		Clause: l.clause, Quantity: l.quantity, Load: load, Braking: l.braking, SpeedKmh: l.fromKmh, FinalSpeedKmh: l.toKmh,
		Bound: l.bound, Verdict: NotAssessed, Band: l.band, Axle: l.axle, Findings: slices.Clone(found),
	}
	if l.bound != "" {
		j.Limit = &l.value
	}
	j.Findings = append(j.Findings, a.unassignedRuns(load)...)
	a.Lines = append(a.Lines, j)
	return &a.Lines[len(a.Lines)-1]
}

// unassignedRuns names each test that is in no series, since it may be the one that would change a figure.
func (a *assessor) unassignedRuns(load string) Findings {
	i := a.c.loadIndex(load)
	if i < 0 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(a.loads[i].Findings), func(f Finding) bool { return f.Code != "run-unassigned" })
}

// compare gives the verdict on unrounded figures, unless something is missing.
func (j *Judgement) compare(value *float64) {
	if value == nil && !has(j.Findings, Missing) {
		j.Findings.Add(Missing, "no-figure", "the runs do not give this figure")
	}
	if has(j.Findings, Missing) {
		return
	}
	margin := *j.Limit - *value
	if j.Bound == AtLeast {
		margin = -margin
	}
	j.Value, j.Margin, j.Verdict = value, &margin, NotMet
	if margin > tolerance || j.Bound != Below && margin >= -tolerance {
		j.Verdict = Met
	}
}

func (a *assessor) inEveryLoad(limits ...limit) {
	for _, load := range a.c.Loads {
		for _, l := range limits {
			a.inLoad(load.ID, l)
		}
	}
}

// inLoad judges every series that makes the limit's stop, so that none is picked. One that was
// interrupted gives way to its repeat.
func (a *assessor) inLoad(load string, l limit) {
	fitting := slices.DeleteFunc(slices.Clone(a.ratings), func(g *rating) bool { return g.plan.Load != load || !l.fits(g.plan) })
	if !slices.ContainsFunc(fitting, func(g *rating) bool { return g.plan.SpeedKmh == l.fromKmh }) {
		a.open(load, l, l.testNeeded())
	}
	a.noteFailuresLeftOut(load, l)
	for _, g := range fitting {
		repeated := slices.ContainsFunc(fitting, func(o *rating) bool { return o.plan.SpeedKmh == g.plan.SpeedKmh && o.result.Status != Interrupted })
		if g.result.Status != Interrupted || !repeated {
			a.ofSeries(g, l)
		}
	}
}

// noteFailuresLeftOut names each series that only its declared failure keeps from a limit.
func (a *assessor) noteFailuresLeftOut(load string, l limit) {
	for _, s := range a.c.Series {
		failed := s.BrakeFailure
		s.BrakeFailure = false
		if failed && s.Load == load && l.fits(s) {
			a.Findings.Add(Note, "failure-left-out",
				"series %s is not held to these limits, since its isolation is declared as not allowed at full speed: %s",
				s.ID, s.IsolatedBrakes)
		}
	}
}

func (l limit) testNeeded() Findings {
	const code = "series-missing"
	switch {
	case l.test == "slip":
		return missing(code, "a slip series from %g km/h in position P is needed for this load state", l.fromKmh)
	case l.toKmh > 0:
		return missing(code, `a series on dry rail is needed for this load state, with test = "train", braking = %q, speed_kmh = %g and final_speed_kmh = %g`, l.braking, l.fromKmh, l.toKmh)
	}
	return missing(code, `a series on dry rail is needed for this load state, with test = "train", braking = %q and speed_kmh = %g`, l.braking, l.fromKmh)
}

func (a *assessor) ofLoad(load string, l limit) {
	r := a.loads[a.c.loadIndex(load)]
	l.braking, l.fromKmh = "", 0
	switch j := a.open(load, l, nil); {
	case r.BrakedMassT == nil:
		j.Findings.Add(Missing, "load-without-result", "the load state has no λ and no braked mass under Annex S")
	case l.quantity == BrakedMass:
		j.compare((*float64)(r.BrakedMassT))
	default:
		j.compare((*float64)(r.LambdaPct))
	}
}

func (a *assessor) ofSeries(g *rating, l limit) {
	plan := g.plan
	j := a.openSeries(g, l, slices.Concat(g.lacks[l.quantity], a.lacking(g)))
	if g.Performance == nil {
		return
	}
	if l.catenaryOff && plan.CatenaryOff == nil {
		a.Findings.Add(Warning, "catenary-undeclared", "SAM F005 5.2.2 calls for the catenary to be off: if it was, or no brake depends on it, give catenary_off = true for series %s", plan.ID)
	} else if l.catenaryOff && !*plan.CatenaryOff {
		j.Findings.Add(Missing, "catenary-on", "series %s was made with the catenary live, and SAM F005 5.2.2 calls for it to be off", plan.ID)
	}
	if l.quantity == DegradedDistance || l.quantity == DegradedDeceleration || l.quantity == Overrun {
		a.Findings = append(a.Findings, g.notes...)
	}
	if l.quantity == DegradedDistance && l.bound != AtLeast && g.DegradedM == nil && g.DryM != nil && float64(*g.DryM) > l.value {
		j.Findings.Add(Warning, "dry-beyond-limit",
			"the dry distance of %.1f m is beyond the limit already, and A can only lengthen it",
			words.Against(float64(*g.DryM), l.value))
	}
	if l.quantity == Lambda && g.result.Curve != nil && g.result.Curve.Train {
		noteSecondHand(&j.Findings)
	}
	j.compare(a.value(g, l, j))
}

// value returns a series' figure for a line, and adds to the line what it was worked out with.
func (a *assessor) value(g *rating, l limit, j *Judgement) *float64 {
	switch {
	case has(j.Findings, Missing):
		return nil
	case l.quantity == Overrun:
		j.Risk = new(a.c.Requirements.Annex3.risk(g, l.signallingM))
		return (*float64)(&j.Risk.ProbabilityPct)
	case l.quantity == JerkRate && atMost(g.Jerk.MostMps3, l.value):
		return &g.Jerk.MostMps3
	case l.quantity == JerkRate && !atMost(g.Jerk.LeastMps3, l.value):
		return &g.Jerk.LeastMps3
	case l.quantity == JerkRate:
		j.Findings.Add(Missing, "jerk-undecided",
			"the jerk is between %.1f and %.1f m/s³, and the speed is too noisy or too slowly sampled to tell more",
			words.Against(g.Jerk.LeastMps3, l.value), words.Against(g.Jerk.MostMps3, l.value))
		return nil
	case l.band != nil:
		return g.bandValue(a.c, l, j)
	}
	return map[Quantity]*float64{
		Distance: (*float64)(g.DistanceM), Lambda: (*float64)(g.LambdaPct),
		FillingTime: (*float64)(g.FillingTimeS), EquivalentTime: (*float64)(g.EquivalentTimeS),
		DryDistance: (*float64)(g.DryM), HumidDistance: (*float64)(g.HumidM), DegradedDistance: (*float64)(g.DegradedM),
		DryDeceleration: g.DryMps2, DegradedDeceleration: g.DegradedMps2, Adhesion: (*float64)(g.AdhesionPct),
	}[l.quantity]
}

// bandValue lowers a band's a_e as tested in the same ratio as that of the whole stop.
func (g *rating) bandValue(c Campaign, l limit, j *Judgement) *float64 {
	band := g.band(c, l.band.FromKmh, l.band.ToKmh)
	if band == nil || l.band.FromKmh > g.plan.SpeedKmh || l.band.ToKmh < g.plan.FinalSpeedKmh {
		j.Findings.Add(Missing, "band-unknown", "a_e from %g to %g km/h needs a recording of every valid run through both speeds, each the nominal speed or a multiple of 10 km/h", l.band.FromKmh, l.band.ToKmh)
		return nil
	}
	distance := g.DryM
	if j.Band = band; l.quantity == DegradedDeceleration {
		distance = g.DegradedM
	}
	return new(band.DecelerationMps2 * g.brakedM(*g.result.MeanM) / g.brakedM(*distance))
}
