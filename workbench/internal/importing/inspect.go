package importing

import (
	"errors"
	"io"
	"math"
	"path/filepath"
	"slices"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/outline"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/recording"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/curves"
)

// Inspect asks what one file holds, if it is read in some way.
type Inspect struct {
	Ticket
	Reading Reading `json:"reading"`
}

// Inspection is one file by itself.
type Inspection struct {
	// Kind is "recording", "results" for a table of typed results, or "stray" for a picture or notes.
	Kind    string   `json:"kind"`
	Columns []Column `json:"columns"`
	// TakesTime, LacksTime and Partial are as in [recording.Layout].
	TakesTime bool `json:"takes_time"`
	LacksTime bool `json:"lacks_time"`
	Partial   bool `json:"partial"`
	// Problem says why it cannot be read in this way. What follows is then empty.
	Problem string `json:"problem"`
	// Curves are the measured channels, on the file's own time axis.
	Curves []curves.Curve `json:"curves"`
	Dated  bool           `json:"dated"`
	// Clock is the same for the files that need no offset, or empty.
	Clock string `json:"clock"`
}

// Column is a [recording.Column].
type Column struct {
	Name    string    `json:"name"`
	Alias   string    `json:"alias"`
	Unit    string    `json:"unit"`
	Channel string    `json:"channel"`
	ReadAs  string    `json:"read_as"`
	Unfit   bool      `json:"unfit"`
	Raw     bool      `json:"raw"`
	First   []string  `json:"first"`
	Rows    []float64 `json:"rows"`
	Outline []float64 `json:"outline"`
}

func (s *Shelf) inspect(c api.Call, request Inspect) (Inspection, error) {
	sources, err := s.sources([]Reading{request.Reading})
	if err != nil {
		return Inspection{}, err
	}
	j := job{Kind: inspecting, Recordings: [][]campaign.Source{sources}}
	for _, file := range s.uploaded() {
		j.Siblings = append(j.Siblings, file.path)
	}
	return run[Inspection](c.Context(), s, c, request.Ticket, j)
}

func (w *worker) inspect(source campaign.Source) Inspection {
	found := Inspection{Kind: "recording"}
	switch {
	case len(source.Maps) > 0:
	case campaign.IsResultTable(source.Path):
		found.Kind = "results"
	case campaign.IsNoRecording(source.Path, w.Siblings):
		found.Kind = "stray"
	}
	options := recording.Options{Maps: source.Maps, Scales: source.Scales}
	// A file with no columns cannot be read either, which then says why.
	layout, _ := recording.Columns(source.Path, options)
	found.TakesTime, found.LacksTime, found.Partial = layout.TakesTime, layout.LacksTime, layout.Partial
	for _, column := range layout.Columns {
		found.Columns = append(found.Columns, Column(column))
	}
	found.Problem = w.plain(words.Of(w.draw(source.Path, options, &found)))
	return found
}

// draw reads the whole file, so that no fault is left for the import to find.
func (w *worker) draw(path string, options recording.Options, found *Inspection) error {
	const points = 2000
	stream, err := recording.Open(path, options)
	if err != nil {
		return err
	}
	defer stream.Close()
	var order [][2]string
	outlines := map[[2]string]*outline.Curve{}
	for !errors.Is(err, io.EOF) {
		var part []sensors.Signal
		part, err = stream.Next()
		if errors.Is(err, recording.ErrAgain) {
			order, outlines = nil, map[[2]string]*outline.Curve{}
		} else if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		for _, s := range part {
			key := [2]string{s.Logger, s.Channel}
			if !isCharted(s.Channel) {
				continue
			}
			if outlines[key] == nil {
				order, outlines[key] = append(order, key), &outline.Curve{Most: points}
			}
			outlines[key].AddAll(s.TimeS, s.Values)
		}
		w.tell(filepath.Base(path), stream.Share())
	}
	for _, key := range order {
		timeS, values := outlines[key].Points()
		found.Curves = append(found.Curves, curveOf(key[1], timeS, values))
	}
	found.Dated, found.Clock = stream.Summary().Dated, stream.Clock()
	return nil
}

func isCharted(channel string) bool {
	kinds := []string{sensors.Speed, sensors.Distance, sensors.Cylinder, sensors.Pipe, sensors.Trigger}
	return slices.Contains(kinds, sensors.Kind(channel))
}

// curveOf breaks the line at a gap. An outline's own steps are uneven, and up to four times their mean.
func curveOf(channel string, timeS, values []float64) curves.Curve {
	c := curves.Curve{Name: channel}
	if len(timeS) == 0 {
		return c
	}
	gapS := max(1.5, 5*(timeS[len(timeS)-1]-timeS[0])/float64(len(timeS)))
	for i, atS := range timeS {
		if i > 0 && atS-timeS[i-1] > gapS {
			c.X, c.Y = append(c.X, timeS[i-1]+gapS/2), append(c.Y, nil)
		}
		c.X, c.Y = append(c.X, math.Round(atS*1e4)/1e4), append(c.Y, new(math.Round(values[i]*1e3)/1e3))
	}
	return c
}
