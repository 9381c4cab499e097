package report

import (
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/summary"
)

// Summary is what the test report says of the results, for a screen: its verdicts, figures and tables as text,
// and all that is still missing, with the settings and runs that it concerns.
type Summary = summary.Summary

// Summarise words it in a language: "en", "fr" or "de".
func Summarise(e *campaign.Evaluation, language string) (Summary, error) {
	lang, err := forScreen(language)
	if err != nil {
		return Summary{}, err
	}
	return summary.Of(e, lang), nil
}

// forScreen names settings and channels as the workbench's forms do.
func forScreen(language string) (words.Language, error) {
	lang, err := words.For(language)
	return lang.Glossed(campaign.SettingKeys().Glossary()), err
}
