package report

import (
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/phrasebook"
	"github.com/slipbrake/slipbrake/internal/words"
)

// forReader is the language of a document, whose reader has no terminal and knows no key of the settings.
func forReader(code string) (words.Language, error) {
	l, err := words.For(code)
	return l.ForReport(campaign.SettingKeys().Glossary()), err
}

// languageOf is what all of a campaign's PDF, workbook and plots go through. It has the laboratory's phrases.
func languageOf(e *campaign.Evaluation, code string) (words.Language, error) {
	l, err := forReader(code)
	if err != nil {
		return l, err
	}
	var names []string
	for _, translation := range e.Dossier.Translations {
		if translation.Language == l.Code() && translation.File != "" {
			names = append(names, translation.File)
		}
	}
	if len(names) == 0 {
		return l, nil
	}
	if len(names) > 1 {
		return l, words.Errorf("%s and %s are both named as the phrases of one language; keep one", names[0], names[1])
	}
	data, err := e.ReadFile(names[0])
	if err != nil {
		return l, err
	}
	return phrasebook.Read(l, names[0], data)
}
