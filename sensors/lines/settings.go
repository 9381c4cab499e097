package lines

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Settings are the protocol's keys in a [[logger]] block.
type Settings struct {
	// Columns name the fields of a line, with "time_s" for the logger's clock and "-" for one that is not read.
	Columns []string `toml:"columns"`
	// Separator is found in each line if it is left out.
	Separator string `toml:"separator"`
	// Prefix begins each line.
	Prefix string `toml:"prefix"`
}

// Readings returns the names of a line's fields, and their key.
func (s Settings) Readings() (key string, names []string) { return "columns", slices.Clone(s.Columns) }

// Correct returns the settings for lines that were recorded under earlier ones, if they have as many fields.
func (s Settings) Correct(recorded Settings) (corrected Settings, sameLogger bool) {
	return s, len(s.Columns) == len(recorded.Columns)
}

func (s Settings) check() error {
	if !slices.ContainsFunc(s.Columns, func(c string) bool { return c != ignored && c != sensors.Time }) {
		return words.Errorf(`columns names no channel; list the fields of a line in order, ` +
			`such as columns = ["time_s", "cylinder_bar", "pipe_bar"]`)
	}
	for i, column := range s.Columns {
		if column != ignored && slices.Index(s.Columns, column) < i {
			return words.Errorf("columns has %q twice; give the second a suffix, such as %q", column, column+".2")
		}
	}
	if strings.ContainsAny(s.Separator, "0123456789.-\r\n") {
		return words.Errorf(`separator is %q, which cannot part numbers; expected ",", ";", "\t" or " "`, s.Separator)
	}
	return nil
}
