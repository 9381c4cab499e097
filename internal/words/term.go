package words

import "strings"

// Term renders a status, level or source. One that has no wording is shown as results.json has it.
func (l Language) Term(term string) string {
	if english, worded := terms[term]; worded {
		return l.Text(english)
	}
	return l.Text(term)
}

var terms = map[string]string{
	"more-runs-needed":   "more runs needed",
	"after-interruption": "after interruption",
	"too-steep":          "too steep",
	"bogie-wagon":        "bogie wagon",
	"two-axle-wagon":     "two-axle wagon",
	"articulated-wagon":  "articulated wagon",
	"multiple-unit":      "multiple unit",
	"struck-out":         "struck out",
	"not-met":            "NOT MET",
	"not-assessed":       "NOT ASSESSED",
	"not-admitted":       "NOT ADMITTED",
	"reserved":           "RESERVED",
	"tread":              "wheel tread",
	"not-possible":       "not possible",
}

// Simulated is the label that every page, sheet and plot of a simulated campaign carries.
func (l Language) Simulated() string { return l.Text("SIMULATED DATA: not from a real test") }

// Terms renders every term, by the name that JSON gives it, for a page that has no catalogue.
func (l Language) Terms() map[string]string {
	all := map[string]string{}
	for english := range entries().byEnglish {
		if english == strings.ToLower(english) && !strings.ContainsAny(english, " %") {
			all[english] = l.Term(english)
		}
	}
	for term := range terms {
		all[term] = l.Term(term)
	}
	return all
}
