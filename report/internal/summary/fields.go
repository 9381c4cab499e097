package summary

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/setting"
)

// keyMention matches the ways in which a finding's English names a key: with an underscore, with a value,
// or as what to give. So a later finding gets its links with no list to keep.
var keyMention = regexp.MustCompile(`\b([a-z]+(?:_[a-z0-9]+)+)\b|\b([a-z]+) = |\b(?:give|give the|and) ([a-z]+)(?:,|$| and | for | as )`)

// fieldsOf returns the dotted paths of the settings that a finding asks for.
func (w writer) fieldsOf(f analysis.Finding, at place) (paths []string) {
	if list := testCodes[f.Code]; list != "" {
		return []string{list}
	}
	tables := []string{"rigging", "wheels", "track", "requirements", "requirements.holding", "requirements.table7", "vehicle"}
	load := slices.IndexFunc(w.e.Loads, func(l analysis.LoadResult) bool { return l.ID == at.load })
	if load >= 0 {
		tables = slices.Insert(tables, len(tables)-1, fmt.Sprint("load.", load))
	}
	series := slices.IndexFunc(w.e.Series, func(s analysis.SeriesResult) bool {
		return s.ID == at.series || at.series == "" && f.Code == "catenary-undeclared" && strings.HasSuffix(f.Message, " "+s.ID)
	})
	if series >= 0 {
		tables = append(tables, fmt.Sprint("series.", series))
	}
	for _, match := range keyMention.FindAllStringSubmatch(f.Message, -1) {
		name := match[1] + match[2] + match[3]
		for _, table := range tables {
			if _, isKnown := described(table + "." + name); isKnown {
				paths = union(paths, []string{table + "." + name})
				break
			}
		}
	}
	if f.Code == "rho-assumed" && load >= 0 {
		paths = append(paths, fmt.Sprintf("load.%d.rho", load))
	}
	return paths
}

func (w writer) fieldsOfRequirement(i int) (paths []string) {
	requirement := w.e.Compliance.Requirements[i]
	for _, f := range requirement.Findings {
		paths = union(paths, w.fieldsOf(f, place{}))
	}
	for _, line := range requirement.Lines {
		for _, f := range line.Findings {
			paths = union(paths, w.fieldsOf(f, place{line.Load, line.Series}))
		}
	}
	return paths
}

// described returns the key at a dotted path.
func described(path string) (key setting.Key, found bool) {
	key = campaign.SettingKeys()
	for name := range strings.SplitSeq(path, ".") {
		if strings.Trim(name, "0123456789") == "" {
			continue
		}
		key, found = key.Child(name)
		if !found {
			break
		}
	}
	return key, found
}

// fieldLink calls a load state or a series by its name, where the form's label has its number.
func (w writer) fieldLink(path string) Link {
	link := Link{Label: w.Render(campaign.SettingLabel(path)), Field: path}
	_, field, _ := strings.Cut(link.Label, " › ")
	for i, l := range w.e.Loads {
		if strings.HasPrefix(path, fmt.Sprintf("load.%d.", i)) {
			link.Label = w.Textf("Load state %s", l.ID) + " › " + field
		}
	}
	for i, s := range w.e.Series {
		if strings.HasPrefix(path, fmt.Sprintf("series.%d.", i)) {
			link.Label = w.Textf("Series %s", s.ID) + " › " + field
		}
	}
	return link
}

var tableMention = regexp.MustCompile(`\[\[?[a-z]+\]\]?`)

// asOnForms puts the labels of the forms in place of the keys that a sentence names. No translation changes a key.
func (w writer) asOnForms(sentence string, paths []string) string {
	for _, path := range paths {
		key, _ := described(path)
		switch path {
		case "load":
			sentence = w.withLabels(sentence, key, "state")
		case "series":
			sentence = w.withLabels(sentence, key, "rail", "detergent_pct")
		default:
			sentence = w.withLabel(sentence, key)
		}
	}
	return tableMention.ReplaceAllStringFunc(sentence, func(mention string) string {
		key, found := described(strings.Trim(mention, "[]"))
		switch {
		case !found:
			return mention
		case key.Entry.IsZero():
			return w.Textf("“%s”", key.Label)
		}
		return w.Textf("“%s”", key.Entry)
	})
}

func (w writer) withLabels(sentence string, table setting.Key, names ...string) string {
	for _, name := range names {
		key, _ := table.Child(name)
		if strings.Contains(sentence, name+" = ") {
			sentence = w.withLabel(sentence, key)
		}
	}
	return sentence
}

// withLabel takes only the last mention of a key that is also a plain word, since the cure ends a sentence.
func (w writer) withLabel(sentence string, key setting.Key) string {
	mentions := regexp.MustCompile(`\b`+key.Name+`\b( = true)?`).FindAllStringIndex(sentence, -1)
	isPlain := !strings.Contains(key.Name, "_")
	if at := strings.LastIndex(sentence, key.Name+" = "); isPlain && at >= 0 {
		mentions = slices.DeleteFunc(mentions, func(span []int) bool { return span[0] != at })
	}
	if isPlain {
		mentions = mentions[max(0, len(mentions)-1):]
	}
	for _, span := range slices.Backward(mentions) {
		sentence = sentence[:span[0]] + w.Textf("“%s”", key.Label) + sentence[span[1]:]
	}
	for _, choice := range key.Choices {
		sentence = strings.ReplaceAll(sentence, `"`+choice.Value+`"`, w.Textf("“%s”", choice.Label))
	}
	return sentence
}
