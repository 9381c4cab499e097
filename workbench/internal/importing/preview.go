package importing

import (
	"errors"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/outline"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/curves"
)

// Trial asks what a recording would give. With no series, each stop's speed decides.
type Trial struct {
	Ticket
	Series string `json:"series"`
	// Files are the first, and any that go with it.
	Files []Reading `json:"files"`
}

// Preview is a [campaign.Preview].
type Preview struct {
	// Problem says why the files cannot be measured. NoSpeed says that it is for want of one.
	Problem       string    `json:"problem"`
	NoSpeed       bool      `json:"no_speed"`
	Stops         []Stop    `json:"stops"`
	Notes         []string  `json:"notes"`
	Simulated     bool      `json:"simulated"`
	OffsetsS      []float64 `json:"offsets_s"`
	ReadOtherwise []string  `json:"read_otherwise"`
}

// Stop is a [campaign.PreviewedStop].
type Stop struct {
	Stop   analysis.Stop `json:"stop"`
	Series string        `json:"series"`
	Known  string        `json:"known"`
	NoTest string        `json:"no_test"`
	// Curves are by file, on the first one's time axis.
	Curves [][]curves.Curve `json:"curves"`
	// MetresPerS is by file too.
	MetresPerS []float64 `json:"metres_per_s"`
}

func (s *Shelf) preview(c api.Call, request Trial) (Preview, error) {
	sources, err := s.sources(request.Files)
	if err != nil {
		return Preview{}, err
	}
	j := job{Kind: previewing, Series: request.Series, Recordings: [][]campaign.Source{sources}}
	return run[Preview](c.Context(), s, c, request.Ticket, j)
}

func (w *worker) preview(sources []campaign.Source) Preview {
	found, err := w.measure(sources)
	if err != nil {
		return Preview{Problem: w.plain(words.Of(err)), NoSpeed: errors.Is(err, analysis.ErrNoSpeed)}
	}
	p := Preview{
		Notes: w.plainAll(found.Said), Simulated: found.Simulated, OffsetsS: found.OffsetsS,
		ReadOtherwise: found.ReadOtherwise,
	}
	// A day of a thousand stops must still fit the page.
	const allPoints, leastPoints = 40_000, 100
	for _, one := range found.Stops {
		stop := Stop{Stop: w.worded(one.Stop), Series: one.Series, Known: one.Known, NoTest: w.plain(one.NoTest)}
		stop.MetresPerS = one.MetresPerS
		for _, signals := range one.Outlines {
			stop.Curves = append(stop.Curves, curvesOf(signals, max(leastPoints, allPoints/len(found.Stops))))
		}
		p.Stops = append(p.Stops, stop)
	}
	return p
}

func (w *worker) measure(sources []campaign.Source) (campaign.Preview, error) {
	if w.Dir == "" {
		return campaign.PreviewFiles(sources, w.tell)
	}
	folder, err := w.folder()
	if err != nil {
		return campaign.Preview{}, err
	}
	return folder.Preview(w.Series, sources)
}

// worded finishes a stop's sentences, since only they travel to the workbench.
func (w *worker) worded(stop analysis.Stop) analysis.Stop {
	stop.Findings, stop.Checks = slices.Clone(stop.Findings), slices.Clone(stop.Checks)
	for i, finding := range stop.Findings {
		stop.Findings[i].Message = w.plain(finding.Words())
	}
	for i, check := range stop.Checks {
		stop.Checks[i].Message = w.plain(check.Words())
	}
	return stop
}

func curvesOf(signals []analysis.Signal, points int) (all []curves.Curve) {
	for _, s := range signals {
		if isCharted(s.Channel) {
			timeS, values := outline.Of(s.TimeS, s.Values, points)
			all = append(all, curveOf(s.Channel, timeS, values))
		}
	}
	return all
}
