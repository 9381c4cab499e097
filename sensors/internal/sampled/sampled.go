// Package sampled puts times to the channels of a binary file that stores each as a plain row of
// samples. A time comes from a channel's header, from another channel, or from the user's map.
package sampled

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/bundle"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/roster"
	"github.com/slipbrake/slipbrake/sensors/internal/stream"
)

// MostChannels bounds what a file's header can make a reader hold.
const MostChannels = 5000

// Reader fills a slice with the next samples. It is never asked for more than there are.
type Reader func(into []float64) error

// Channel is a row of samples.
type Channel struct {
	Label table.Label
	// Group holds the channels that one time channel may serve.
	Group string
	Count int64
	// Open starts a Reader, whose samples will have the given time, if any.
	Open func(pass Pass, timedBy *Time) Reader
	// First and Last are those samples, and Resolution the least step that the stored type can show there.
	First, Last, Resolution float64
	// Time is nil where the file gives none.
	Time *Time
	// Stated says that the time is from the channel's own header. A map leaves it alone if others need one.
	Stated bool
	// IsTime says that it holds the time of others, and is no channel itself.
	IsTime bool
	// Fault says why it cannot be read.
	Fault words.Message

	// joined says that an earlier group's channel gives its samples, and aside that it may be of another run.
	joined, aside bool
}

// File is what a reader found in a file's headers.
type File struct {
	Name      string
	Channels  []Channel
	Simulated bool
	// Notes read on from the file's name.
	Notes []words.Message

	roster roster.Channels
}

// Notef adds a note.
func (f *File) Notef(format string, args ...any) {
	f.Notes = append(f.Notes, words.Say(format, args...))
}

// NoteCut says that the file ends before its samples do.
func (f *File) NoteCut() {
	f.Notef("the file is cut short, as after a crash, so only its whole samples were read; " +
		"if a stop is missing, copy the file again")
}

// TooMany is the error for a file with more than [MostChannels].
func TooMany(name string) error {
	return words.Errorf("%s: the file has more than %d channels; save those that are needed", name, MostChannels)
}

// Unreadable is the error for samples that the headers promise, and the disk does not give.
func Unreadable(name string, cause error) error {
	return words.Errorf("%s: the file could not be read to its end (%w); copy it again", name, cause)
}

// Stream gives the channels their times, names and units.
func (f *File) Stream(in *stream.Input, maps []table.Map) (stream.Recording, error) {
	if maps, wanted := channels.WantsListing(maps); wanted {
		return stream.Recording{}, f.list(maps)
	}
	columns, others, err := f.Columns(maps)
	if err == nil {
		_, err = in.Random() // the progress starts anew with the samples
	}
	if err != nil {
		return stream.Recording{}, err
	}
	return channels.Stream(f.Name, columns, others)
}

// Columns gives the channels their times, and returns the maps that are not of the time.
func (f *File) Columns(maps []table.Map) (stream.Columns, []table.Map, error) {
	isTime := func(m table.Map) bool { return m.Target == sensors.Time && m.Scaling == nil }
	if !slices.ContainsFunc(maps, isTime) {
		f.joinRuns()
	}
	lost := f.enrol()
	if len(f.Channels) == 0 {
		return stream.Columns{}, nil, f.refusal(words.Say("it holds no samples that can be read"))
	}
	var others []table.Map
	for _, m := range maps {
		if !isTime(m) {
			others = append(others, m)
		} else if err := f.mapTime(m); err != nil {
			return stream.Columns{}, nil, words.Errorf("%s: %w", f.Name, err)
		}
	}
	f.chooseRun(others)
	f.noteRepeats()
	if err := f.checkTimes(); err != nil {
		return stream.Columns{}, nil, err
	}
	if err := f.checkMaps(others, lost); err != nil {
		return stream.Columns{}, nil, words.Errorf("%s: %w", f.Name, err)
	}
	columns := stream.Columns{Labels: f.labels()}
	for i, c := range f.Channels {
		if c.IsTime || c.Time == nil {
			columns.Times = append(columns.Times, i)
		}
	}
	lanes, err := f.lanes()
	if err != nil {
		return stream.Columns{}, nil, err
	}
	dated := f.date(lanes)
	for _, l := range lanes {
		columns.Lanes = append(columns.Lanes, l.next)
	}
	columns.Lanes = bundle.Lanes(columns.Lanes, len(f.Channels))
	columns.Summary = func() stream.Summary { return f.summary(lanes, dated) }
	return columns, others, nil
}

func (f *File) summary(lanes []*lane, dated bool) stream.Summary {
	var notes []words.Message
	for _, note := range f.Notes {
		notes = append(notes, words.Say("%s: %s", f.Name, note))
	}
	notes = append(notes, f.roster.Notes(f.Name)...)
	for _, l := range lanes {
		if l.clock != nil {
			notes = append(notes, l.clock.Notes(f.Name, f.titles(l.columns))...)
		}
	}
	return stream.Summary{Dated: dated, Simulated: f.Simulated, Notes: notes}
}

// Text decodes a name or a comment, which Windows programs write in their code page.
func Text(stored []byte) string {
	if !utf8.Valid(stored) {
		stored, _ = charmap.Windows1252.NewDecoder().Bytes(stored) // every byte has a meaning
	}
	return strings.Trim(string(stored), " \x00")
}
