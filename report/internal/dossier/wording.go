package dossier

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
)

// TranslationNotice says who answers for the wording. It is empty for English that nobody has reviewed.
func (t Texts) TranslationNotice() string {
	for _, translation := range t.e.Dossier.Translations {
		if reviewer := strings.TrimSpace(translation.ReviewedBy); translation.Language == t.Code() && reviewer != "" {
			if t.Code() == "en" {
				return t.Textf("The wording of this report was reviewed by %s.", reviewer)
			}
			return t.Textf("The translation of this report was reviewed by %s.", reviewer)
		}
	}
	if t.Code() == "en" {
		return ""
	}
	return t.Text("The wording of this report was translated from English by a language model, and no native speaker " +
		"has checked it. The English report of the same campaign has the same figures.")
}

// OwnPhrases says that the laboratory has reworded the report, or is empty. Since a phrase could turn a verdict,
// it repeats in the program's words each that was reworded.
func (t Texts) OwnPhrases() string {
	own := t.Language.OwnPhrases()
	if len(own) == 0 {
		return ""
	}
	sentences := []string{t.Textf("Phrases that the laboratory has replaced with its own: %d.", len(own))}
	if deciding := len(t.DecidingPhrases().Rows); deciding > 0 {
		sentences = append(sentences, t.Textf("Those that word a verdict, a status or a warning, "+
			"and are listed in the test report beside the program's: %d.", deciding))
	}
	program := Texts{t.Unaltered(), t.e}.verdicts()
	for i, verdict := range t.verdicts() {
		if verdict != program[i] {
			sentences = append(sentences, t.Textf("In the program's words: %s", words.Verbatim(program[i])))
		}
	}
	return strings.Join(sentences, " ")
}

func (t Texts) verdicts() []string {
	verdict, _ := t.Verdict()
	if t.e.Compliance == nil {
		return []string{verdict}
	}
	return []string{verdict, compliance.Summary(t.Language, t.e.Compliance)}
}

// DecidingPhrases sets the laboratory's words for verdicts, statuses and warnings beside the program's.
func (t Texts) DecidingPhrases() Table {
	table := t.newTable("The program's wording", "The laboratory's wording")
	table.Caption = t.Text("Verdicts, statuses and warnings that the laboratory has reworded")
	for _, p := range slices.DeleteFunc(t.Language.OwnPhrases(), func(p words.Phrase) bool { return !p.Decides }) {
		table.add(plain(p.Program), plain(p.Own))
	}
	return table
}
