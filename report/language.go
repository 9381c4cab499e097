package report

import (
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// forReader is the language of a document, whose reader has no terminal and knows no key of the settings.
func forReader(code string) (words.Language, error) { return forScreen(code) }

// languageOf is what all of a campaign's PDF, workbook and plots go through.
func languageOf(_ *campaign.Evaluation, code string) (words.Language, error) { return forReader(code) }
