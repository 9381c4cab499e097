// Package lvm reads LabVIEW measurement files: a file header, then segments that each have a
// header, a row of names and rows of samples.
package lvm

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
)

const (
	signature = "LabVIEW Measurement"
	timeName  = "X_Value"
)

// Matches says whether content is a LabVIEW measurement file.
func Matches(content string) bool { return strings.HasPrefix(content, signature) }

type file struct {
	name      string
	separator byte
	// header holds the latest row of each key, the file's or a segment's.
	header  map[string][]string
	columns []channels.Column
	// originsS are the instants from which each column's X counts.
	originsS         []float64
	dated, simulated bool
	notes            []words.Message
}

// Read decodes a file, and joins its segments.
func Read(name, content string, maps []table.Map) (sensors.Recording, error) {
	f := file{name: name, separator: '\t', header: map[string][]string{}}
	if strings.Contains(content[:min(len(content), 1024)], "Separator,Comma") {
		f.separator = ','
	}
	lines := table.Lines{Rest: content}
	for line, more := lines.Next(); more; line, more = lines.Next() {
		cells := table.Split(line, f.separator)
		switch {
		case len(cells) == 0:
		case cells[0] == timeName:
			firstLine := lines.Number + 1
			if err := f.segment(cells, f.body(&lines), firstLine); err != nil {
				return sensors.Recording{}, err
			}
		default:
			f.header[cells[0]], f.simulated = cells, f.simulated || table.SaysSimulated(line)
			if f.columns != nil && f.isSample(line) {
				return sensors.Recording{}, words.Errorf("%s line %d: these samples have no X_Value row above them; "+
					"remove the text that interrupts the samples", name, lines.Number)
			}
		}
	}
	if f.columns == nil {
		return sensors.Recording{}, words.Errorf("%s: this LabVIEW file has no X_Value row; "+
			"write it with headers, and check that it was copied whole", name)
	}
	if f.dated {
		f.notes = append(f.notes, words.Say("%s: %s", name, words.Say("the times name no zone, and are read as UTC")))
	}
	recording, err := channels.Convert(name, f.columns, maps)
	recording.Dated, recording.Simulated = f.dated, f.simulated
	recording.Said = append(slices.Compact(f.notes), recording.Said...)
	return recording, err
}

// body takes the lines up to the next header.
func (f *file) body(lines *table.Lines) string {
	all := lines.Rest
	for {
		before := *lines
		line, more := lines.Next()
		if !more || line != "" && (line[0] == '*' || line[0] >= 'A') && !f.isSample(line) {
			*lines = before
			return all[:len(all)-len(lines.Rest)]
		}
	}
}

func (f *file) isSample(line string) bool {
	first, _, _ := strings.Cut(line, string(f.separator))
	return strings.ContainsAny(line, "0123456789") && (table.IsUnknown(first) || strings.ContainsAny(first[:1], "+-0123456789"))
}
