package analysis

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis/descent"
	"github.com/slipbrake/slipbrake/internal/words"
)

// furtherRule is a name of [Requirements.Apply] beyond the tables of distances.
type furtherRule struct {
	ruleSet
	// concerns says that a campaign which does not apply it is told so.
	concerns func(Campaign) bool
}

const equipmentRule = "sam-f005-equipment"

func furtherRules() []furtherRule {
	never := func(Campaign) bool { return false }
	return []furtherRule{
		{ruleSet{"tsi-wag-slide-protection", words.Say("TSI WAG, 4.2.4.3.4: need for slide protection"),
			(*assessor).slideProtection}, Campaign.underTSI},
		{ruleSet{"tsi-wag-changeover", words.Say("TSI WAG, Table C.3: changeover mass"),
			(*assessor).changeover}, Campaign.changesOver},
		{ruleSet{"tsi-wag-axle-loads", words.Say("TSI WAG, Table C.3: limits on an axle"),
			(*assessor).axleLoads}, Campaign.underTSI},
		{ruleSet{"tsi-wag-descent", words.Say("TSI WAG, 4.2.4.3.3: thermal duty on the reference descent"),
			down(descent.TSI)}, Campaign.underTSI},
		{ruleSet{"tsi-wag-parking", words.Say("TSI WAG, 4.2.4.3.2.2: parking brake"),
			(*assessor).wagonParking}, Campaign.underTSI},
		{ruleSet{"sam-f005-modane", frenchDescent("Modane"), down(descent.Modane)}, Campaign.descends},
		{ruleSet{"sam-f005-porte-puymorens", frenchDescent("Porté-Puymorens"), down(descent.PortePuymorens)}, never},
		{ruleSet{"sam-f005-capvern", frenchDescent("Capvern"), down(descent.Capvern)}, never},
		{ruleSet{"sam-f005-immobilisation", words.Say("EPSF SAM F005, 9.1.2: holding on the line"),
			(*assessor).immobilisation}, Campaign.runsAsTrain},
		{ruleSet{"sam-f005-parking", words.Say("EPSF SAM F005, 9.2.2: parking"),
			(*assessor).parking}, Campaign.parks},
		{ruleSet{"sam-f005-isolated-speed", words.Say("EPSF SAM F005, 8.2.2.1: speed with isolated brakes"),
			(*assessor).isolatedSpeeds}, Campaign.inTable1},
		{ruleSet{"sam-f005-hazards", words.Say("EPSF SAM F005, 10.1: hazards ER1 to ER3"),
			(*assessor).hazards}, Campaign.runsAsTrain},
		{ruleSet{"sam-f005-emergency-service", words.Say("EPSF SAM F005, 5.2.2: emergency no longer than full service"),
			(*assessor).emergencyAgainstService}, Campaign.hasServiceLimits},
		{ruleSet{equipmentRule, words.Say("EPSF SAM F005, Table 7: equipment of a multiple unit"),
			(*assessor).table7}, Campaign.inTable7},
		{ruleSet{"coach-lambda", words.Say("Braking handbook, second-hand: least λ of a coach"),
			(*assessor).coachLambda}, Campaign.isFrenchCoach},
	}
}

func frenchDescent(place string) Message {
	return words.Say("EPSF SAM F005, 5.3: thermal duty on the descent from %s", place)
}

// notApplied lists the further rules of the texts that a campaign applies, as far as they concern its vehicle.
func (c Campaign) notApplied() []Information {
	var found Findings
	for _, rule := range furtherRules() {
		if rule.concerns(c) && !c.applies(rule.name) {
			found.Add(Note, "not-applied", "%s. To assess it, add %q to apply under [requirements]", rule.source, rule.name)
		}
	}
	if found == nil {
		return nil
	}
	source := words.Say("Not assessed, since the campaign does not apply them")
	return []Information{{Source: source.String(), Said: source, Lines: []Judgement{}, Findings: found}}
}

func (c Campaign) applies(name string) bool { return slices.Contains(c.Requirements.Apply, name) }

func (c Campaign) appliesAny(prefix string) bool {
	return slices.ContainsFunc(c.Requirements.Apply, func(name string) bool { return strings.HasPrefix(name, prefix) })
}

func (c Campaign) underSAM() bool { return c.appliesAny(samName("")) }

func (c Campaign) underTSI() bool {
	return c.Vehicle.isWagon() && (c.appliesAny(c3Prefix) || c.appliesAny(samName("wagon")))
}

func (c Campaign) changesOver() bool { return c.underTSI() && c.Vehicle.LoadDevice == EmptyLoaded }

// descends leaves out the tram-train, for which 8.2.3 gives no speed.
func (c Campaign) descends() bool { return c.underSAM() && !c.applies(tramTrain) }

func (c Campaign) parks() bool { return c.underSAM() && c.Vehicle.isPowered() }

func (c Campaign) runsAsTrain() bool { return len(c.trainCategories()) > 0 }

func (c Campaign) isFrenchCoach() bool { return c.underSAM() && c.Vehicle.Kind == Coach }

func (v Vehicle) isPowered() bool { return v.Kind == Locomotive || v.Kind == MultipleUnit }

// appliedUnits returns the categories of multiple unit whose limits the campaign applies.
func (c Campaign) appliedUnits() []unitCategory {
	return slices.DeleteFunc(slices.Clone(unitCategories), func(u unitCategory) bool {
		return !c.applies(samName(u.name))
	})
}

func (c Campaign) appliedHauled() []hauledCategory {
	return slices.DeleteFunc(slices.Clone(tableA21), func(h hauledCategory) bool { return !c.applies(samName(h.name)) })
}

// runsAs says that the campaign applies a category's limits. A light engine is an HLP.
func (c Campaign) runsAs(h hauledCategory) bool {
	return c.applies(samName(h.name)) || h.isLight() && c.applies(lightEngineName(h.kmh))
}

// trainCategories names every category of train whose limits the campaign applies.
func (c Campaign) trainCategories() (names []string) {
	for _, u := range c.appliedUnits() {
		names = append(names, u.name)
	}
	if c.applies(samName(v200)) {
		names = append(names, v200)
	}
	for _, h := range tableA21 {
		if c.runsAs(h) {
			names = append(names, h.name)
		}
	}
	return names
}

func categoryNeeded() Findings {
	return missing("category-missing", "the category of the train is not known: under [requirements] add its limits "+
		`to apply, such as "sam-f005-aut-160"`)
}
