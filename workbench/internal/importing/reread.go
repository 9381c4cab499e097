package importing

import (
	"context"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors/recording"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Reopen names an imported run.
type Reopen struct {
	Run string `json:"run"`
}

// Reopened is a run's files, and how they are read now.
type Reopened struct {
	Files    []File    `json:"files"`
	Readings []Reading `json:"readings"`
	// Runs are all that come from the first file.
	Runs []string `json:"runs"`
}

// reopen lends the campaign's own copies to the shelf.
func (s *Shelf) reopen(c api.Call, request Reopen) (reopened Reopened, err error) {
	e, err := c.Campaign.Evaluation()
	if err != nil {
		return reopened, err
	}
	named, _ := e.Run(request.Run)
	if named.Reading == nil {
		return reopened, words.Errorf("run %s was not imported, and so has no file to read again", request.Run)
	}
	var sources []campaign.Source
	for _, own := range named.Reading.Files {
		file, err := s.borrow(c, own)
		if err != nil {
			return reopened, err
		}
		reopened.Files = append(reopened.Files, file)
		sources = append(sources, campaign.Source{Path: file.path, Maps: own.Maps, Scales: own.Scales})
	}
	j := job{Kind: recalling, Recordings: [][]campaign.Source{sources}}
	reopened.Readings, err = run[[]Reading](c.Context(), s, c, Ticket{}, j)
	for i := range reopened.Readings {
		reading, own := &reopened.Readings[i], named.Reading.Files[i]
		reading.File, reading.Join, reading.OffsetS = reopened.Files[i].ID, joinOf(own), spell(own.OffsetS)
	}
	for _, other := range e.Runs() {
		if other.Reading != nil && other.Reading.Files[0].SHA256 == named.Reading.Files[0].SHA256 {
			reopened.Runs = append(reopened.Runs, other.ID)
		}
	}
	return reopened, err
}

func (s *Shelf) borrow(c api.Call, own analysis.ReadFile) (file File, err error) {
	file = File{ID: newID(), Name: path.Base(own.Path), SHA256: own.SHA256, borrowed: true}
	file.path, err = s.desk.Path(path.Join(c.Campaign.Name, own.Path))
	if err != nil {
		return file, err
	}
	info, err := os.Stat(file.path)
	if err != nil {
		return file, words.Errorf("%s is missing from the campaign's folder; restore it from a copy", own.Path)
	}
	file.Bytes = info.Size()
	s.put(file)
	return file, nil
}

func joinOf(file analysis.ReadFile) string {
	switch {
	case file.AlignedOn != "":
		return joinAuto
	case file.OffsetS == 0:
		return joinClock
	}
	return joinOffset
}

var rateMap = regexp.MustCompile(`(?i)^\s*time_s\s*=\s*([\d.,]+) ?(k?)hz\s*$`)

// recall turns flags back into choices. A map may call its column by name, so it looks at what they change.
func recall(sources []campaign.Source) (readings []Reading) {
	for _, source := range sources {
		var reading Reading
		// Both were read when the run was imported. If they no longer can be, the page shows why.
		maps, _ := table.ParseMaps(source.Maps)
		scales, _ := table.ParseScales(source.Scales)
		for i, m := range maps {
			if rate := rateMap.FindStringSubmatch(source.Maps[i]); rate != nil {
				reading.RateHz = rate[1] + strings.Repeat("e3", len(rate[2]))
			} else if m.None() {
				reading.Absent = append(reading.Absent, m.Target)
			}
		}
		bare, _ := recording.Columns(source.Path, recording.Options{})
		read, _ := recording.Columns(source.Path, recording.Options{Maps: source.Maps, Scales: source.Scales})
		for i, column := range read.Columns {
			choice := Choice{Column: i + 1, Channel: column.Channel, Scale: scaleOf(scales, column.Channel)}
			if column.ReadAs != column.Unit {
				choice.Unit = column.ReadAs
			}
			isMapped := slices.ContainsFunc(maps, func(m table.Map) bool { return m.Target == column.Channel })
			if isMapped || choice.Scale != nil || i < len(bare.Columns) && bare.Columns[i].Channel != column.Channel {
				reading.Choices = append(reading.Choices, choice)
			}
		}
		readings = append(readings, reading)
	}
	return readings
}

func scaleOf(scales []table.Map, channel string) *Scale {
	// A fourth decimal keeps 1.234 from being taken for thousands.
	typed := func(value float64) string {
		text := spell(value)
		if _, decimals, _ := strings.Cut(text, "."); len(decimals) == 3 {
			return text + "0"
		}
		return text
	}
	for _, m := range scales {
		if s := m.Scaling; s.Channel == channel {
			return &Scale{[2]string{typed(s.Raw[0]), typed(s.Raw[1])}, [2]string{typed(s.Value[0]), typed(s.Value[1])}}
		}
	}
	return nil
}

// Reread asks for runs to be read in another way.
type Reread struct {
	Ticket
	Runs   []string  `json:"runs"`
	Files  []Reading `json:"files"`
	Reason string    `json:"reason"`
}

// Rereadings says what a new reading has changed.
type Rereadings struct {
	Changes []Change `json:"changes"`
	Notes   []string `json:"notes"`
}

// Change is a run's figures before and after.
type Change struct {
	Run    string `json:"run"`
	Before string `json:"before"`
	After  string `json:"after"`
}

func (s *Shelf) reread(c api.Call, request Reread) (Rereadings, error) {
	sources, err := s.sources(request.Files)
	if err == nil {
		err = s.checkRoomForCopies(request.Files)
	}
	if err != nil {
		return Rereadings{}, err
	}
	j := job{Kind: rereading, Recordings: [][]campaign.Source{sources}, Runs: request.Runs, Reason: request.Reason}
	return run[Rereadings](context.WithoutCancel(c.Context()), s, c, request.Ticket, j)
}

func (w *worker) reread() (done Rereadings, err error) {
	folder, err := w.folder()
	if err == nil {
		err = w.beginSaving()
	}
	if err != nil {
		return done, err
	}
	made, notes, err := folder.Reread(campaign.Reread{
		Runs: w.Runs, Reason: w.Reason, Author: w.Author,
		Sources: func(_, _ []campaign.Source) ([]campaign.Source, error) { return w.Recordings[0], nil },
	})
	done.Notes = w.plainAll(notes)
	for _, a := range made {
		r := a.Rereading
		done.Changes = append(done.Changes, Change{a.Run, w.plain(r.Before.Figures()), w.plain(r.After.Figures())})
	}
	return done, err
}
