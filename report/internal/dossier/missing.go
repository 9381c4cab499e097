package dossier

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// MissingParticulars names what [campaign.Dossier.Missing] lists as the forms do, with a line for each form.
// Those are "[TABLE] KEY", "[[instrument]] CHANNEL" and "[[instrument]] CHANNEL: KEY / KEY".
func (t Texts) MissingParticulars() (lines []string) {
	var forms []words.Message
	fields := map[words.Message][]words.Message{}
	for _, missing := range t.e.Dossier.Missing {
		name, keys, _ := strings.Cut(missing, " ")
		table := campaign.SettingKeys().At(strings.Trim(name, "[]"))
		form := table.Label
		if !table.Entry.IsZero() {
			var channel string
			channel, keys, _ = strings.Cut(keys, ": ")
			form = words.Say("%s %s", table.Entry, words.Say("“%s”", t.Language.Name(channel)))
		}
		if !slices.Contains(forms, form) {
			forms = append(forms, form)
		}
		var either []words.Message
		for key := range strings.FieldsFuncSeq(keys, func(r rune) bool { return r == ' ' || r == '/' }) {
			either = append(either, table.LabelOf(key))
		}
		if len(either) == 0 {
			either = append(either, words.Say("not declared"))
		}
		fields[form] = append(fields[form], words.Join(either, " / "))
	}
	for _, form := range forms {
		lines = append(lines, t.Textf("%s: %s", form, words.Join(fields[form], "; ")))
	}
	return lines
}
