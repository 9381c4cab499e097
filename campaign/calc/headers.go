package calc

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
)

// A train's headers differ by a letter, as V and M do, which a [table.Term] would take for a unit. So each word
// of a header is given its senses, and the senses together name the column.

// senses lists the words, as [table.Words] gives them, for some senses.
var senses = map[string]string{
	"": "of the de du la le der des im in en t to ton tons tonne tonnes tonnen kg position stellung regime " +
		"marked marking inscrite sur rail rails gross brute brut total totale only seule nur",
	"vehicle": "vehicle vehicles vehicule vehicules fahrzeug fahrzeuge wagon wagons wagen name nom " +
		"bezeichnung designation wagennummer fahrzeugnummer",
	"number":     "id no nr n number numero nummer",
	"mass":       "mass weight masse poids gewicht gesamtgewicht gesamtmasse bruttogewicht",
	"braked":     "braked brakedmass freinee mf bremsgewicht bremsmasse",
	"brake":      "brake braking frein freinage bremse",
	"p":          "p",
	"v":          "v",
	"e":          "e",
	"e v":        "ve",
	"m":          "m",
	"loco":       "loco locomotive lok lokomotive",
	"empty":      "empty vide leer",
	"loaded":     "loaded laden beladen chargee",
	"load":       "load charge last",
	"changeover": "changeover changement transition umstellgewicht umstellmasse",
	"isolated":   "isolated isole isolee isolement ausgeschaltet abgesperrt",
	"pipe":       "pipe piped conduite blanche leitung leitungswagen",
	"variable":   "variable autovariable lastabhangig lastabhaengig lastabbremsung automatische",
	"high":       "high power haute puissance hochleistung hochleistungsbremse",
	"count":      "count quantity qty nombre quantite anzahl stuck stueck",
}

// columnsBySense has the senses in alphabetical order.
var columnsBySense = map[string]string{
	"vehicle": "vehicle", "number vehicle": "vehicle", "number": "number",
	"mass": "mass_t", "mass vehicle": "mass_t",
	"braked": "braked_mass_t", "braked p": "braked_mass_t",
	"braked v": "braked_v_t", "v": "braked_v_t",
	"braked e v": "braked_ve_t", "e v": "braked_ve_t",
	"braked m": "braked_m_t", "m": "braked_m_t",
	"braked empty":  "empty_braked_t",
	"braked loaded": "loaded_braked_t", "braked load": "loaded_braked_t",
	"changeover": "changeover_t", "changeover mass": "changeover_t",
	"isolated": "isolated", "brake isolated": "isolated",
	"pipe":     "pipe_only",
	"variable": "variable_load", "load variable": "variable_load",
	"high":  "high_power",
	"count": "count", "count vehicle": "count",
}

// sensesOf is false if a word has none.
func sensesOf(text string) (found []string, isKnown bool) {
	for _, word := range table.Words(text) {
		isKnown = false
		for sense, listed := range senses {
			if table.Listed(listed, word) {
				found, isKnown = append(found, strings.Fields(sense)...), true
			}
		}
		if !isKnown {
			return nil, false
		}
	}
	slices.Sort(found)
	return slices.Compact(found), isKnown
}

// columnOf is empty for a header that names no column of a train.
func columnOf(l table.Label) string {
	found, _ := sensesOf(l.Header)
	// "Brake weight" is a braked mass, but a column "Brake" is none.
	if i := slices.Index(found, "brake"); i >= 0 && slices.Contains(found, "mass") {
		found[i] = "braked"
	}
	if slices.Contains(found, "braked") {
		found = slices.DeleteFunc(found, func(sense string) bool { return sense == "mass" || sense == "loco" })
	}
	return columnsBySense[strings.Join(found, " ")]
}

const tonnes = "t to ton tons tonne tonnes tonnen"

// massFactor reads a unit of mass, such as "(t)" or "kg". It is 0 for any other text.
func massFactor(unit string) float64 {
	switch word := strings.Join(table.Words(unit), ""); {
	case word == "kg":
		return 1e-3
	case word != "" && table.Listed(tonnes, word):
		return 1
	}
	return 0
}

// isTotal recognises the name of a row that sums up others.
func isTotal(cell string) bool {
	const (
		totals = "total totals totaux totale sum somme summe gesamt insgesamt gesamtsumme subtotal zwischensumme"
		others = "train zug du de la sous sub grand general generale mass masse gewicht hauled remorque remorquee"
	)
	all := table.Words(cell)
	return slices.ContainsFunc(all, func(word string) bool { return table.Listed(totals, word) }) &&
		!slices.ContainsFunc(all, func(word string) bool { return !table.Listed(totals+" "+others, word) })
}

// saysUnbraked recognises a remark that a brake is out of use.
func saysUnbraked(cell string) bool {
	const unbraked = "isolated isole isolee ausgeschaltet abgesperrt unbraked ungebremst piped leitungswagen"
	return slices.ContainsFunc(table.Words(cell), func(word string) bool { return table.Listed(unbraked, word) })
}
