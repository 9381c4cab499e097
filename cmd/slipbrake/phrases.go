package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/phrasebook"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

type phrasesCommand struct {
	File string `arg:"" help:"The new file: a workbook (.xlsx), or text (.csv). Its language is that of --lang."`
	From string `placeholder:"EARLIER" help:"Keep every phrase of this file that still fits."`
}

func (c *phrasesCommand) Run(s streams) error {
	writers := map[string]func(words.Language) ([]byte, error){".xlsx": phrasebook.Workbook, ".csv": phrasebook.CSV}
	write := writers[strings.ToLower(filepath.Ext(c.File))]
	if write == nil {
		return words.Errorf("%s: a file of phrases ends in .xlsx or .csv", c.File)
	}
	if _, err := os.Lstat(c.File); err == nil {
		return words.Errorf("%s is there already, and may hold a translator's work; choose another name", c.File)
	}
	l, err := c.language(s)
	if err != nil {
		return err
	}
	data, err := write(l)
	if err != nil {
		return err
	}
	if err := atomicfile.Write(c.File, data); err != nil {
		return err
	}
	s.say("Wrote %s. Reword its third column, put it in the campaign's folder, "+
		"and name it as the file of a [[translation]] with language = %q.", c.File, l.Code())
	return nil
}

func (c *phrasesCommand) language(s streams) (words.Language, error) {
	l := s.lang.ForReport(campaign.SettingKeys().Glossary())
	if c.From == "" {
		return l, nil
	}
	data, err := table.ReadFile(c.From)
	if err != nil {
		return l, err
	}
	l, faults, err := phrasebook.Salvage(l, c.From, data)
	if err != nil {
		return l, err
	}
	for _, fault := range faults {
		s.say("left out: %v", fault)
	}
	s.say("Phrases that the laboratory has replaced with its own: %d.", len(l.OwnPhrases()))
	return l, nil
}
