// Package comparison reads campaigns and reports, has analysis/compare set them side by side, and renders that:
// as text, as a workbook, as figures and as a PDF. It writes nothing into what it reads.
package comparison

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Comparison is all that the outputs show.
type Comparison struct {
	// Simulated says that some campaign is.
	Simulated bool `json:"simulated"`
	compare.Result
	// Sources begins with the reference.
	Sources  []*Source         `json:"campaigns"`
	Settings []Setting         `json:"other_differences"`
	Findings analysis.Findings `json:"findings"`
}

// Source is a campaign's folder, or its report.
type Source struct {
	compare.Party
	// Path is as it was given.
	Path     string `json:"path"`
	IsReport bool   `json:"is_report"`
	// SHA256 is that of a report's results. Checked says that its manifest bears that out.
	SHA256    string         `json:"results_sha256,omitempty"`
	Checked   bool           `json:"checked"`
	Method    int            `json:"method"`
	Simulated bool           `json:"simulated"`
	Draft     bool           `json:"draft"`
	FirstDay  *campaign.Date `json:"first_day"`

	e *campaign.Evaluation
	// chains are unknown for a report of the first release.
	chains []campaign.Chain
	// place is its absolute path.
	place string
	// samples reads a run's, and is nil for a report.
	samples func(id string) ([]analysis.Signal, error)
}

// Of compares what some paths name with the first of them. Those that are relative begin at dir.
func Of(dir string, paths []string) (*Comparison, error) {
	if len(paths) < 2 {
		return nil, words.Errorf("a comparison needs two campaigns or reports at least; the first is the reference")
	}
	c := &Comparison{Findings: analysis.Findings{}}
	for i, path := range paths {
		place := path
		if dir != "" && !filepath.IsAbs(path) {
			place = filepath.Join(dir, path)
		}
		s, err := read(place)
		if err != nil {
			return nil, err
		}
		d := s.e.Dossier
		s.Path, s.Campaign, s.Index = path, s.e.Inputs.ID, i
		// The first release named no method.
		s.Method, s.Simulated, s.Draft, s.FirstDay = max(1, s.e.Method), s.e.Inputs.Simulated, d.Draft, d.FirstDay
		c.Sources, c.Simulated = append(c.Sources, s), c.Simulated || s.Simulated
	}
	c.name()
	campaigns := make([]compare.Campaign, len(paths))
	for i, s := range c.Sources {
		campaigns[i] = compare.Campaign{Name: s.Name, Result: s.e.Result, Budgets: s.e.Dossier.Uncertainty}
		if s.FirstDay != nil {
			campaigns[i].Day = s.FirstDay.AsTime(time.UTC)
		}
	}
	c.Result = compare.Against(campaigns[0], campaigns[1:]...)
	for _, s := range c.Sources {
		c.qualify(s)
	}
	return c, c.findSettings()
}

// name tells campaigns of one id apart by as little of their paths as it takes, or else by their places.
func (c *Comparison) name() {
	for _, s := range c.Sources {
		var namesakes []*Source
		for _, other := range c.Sources {
			if other != s && other.Campaign == s.Campaign {
				namesakes = append(namesakes, other)
			}
		}
		s.Name = s.Campaign
		if len(namesakes) > 0 {
			s.Name += " (" + s.apartFrom(namesakes) + ")"
		}
	}
}

func (s *Source) apartFrom(namesakes []*Source) string {
	for parts := 1; parts <= strings.Count(s.place, string(filepath.Separator)); parts++ {
		own := ending(s.place, parts)
		if !slices.ContainsFunc(namesakes, func(other *Source) bool { return ending(other.place, parts) == own }) {
			return own
		}
	}
	return strconv.Itoa(s.Index + 1)
}

func ending(path string, parts int) string {
	all := strings.Split(filepath.ToSlash(path), "/")
	return strings.Join(all[max(0, len(all)-parts):], "/")
}

// qualify says what limits all of a campaign's differences.
func (c *Comparison) qualify(s *Source) {
	reference := c.Sources[0]
	if s.IsReport && !s.Checked {
		c.Findings.Add(analysis.Warning, "unchecked",
			"the results of %s come with no list of checksums, so nothing shows that they are unaltered", s.Name)
	}
	if s.Simulated != reference.Simulated {
		simulated, measured := s, reference
		if reference.Simulated {
			simulated, measured = reference, s
		}
		c.Findings.Add(analysis.Warning, "simulated-and-real",
			"%s is simulated and %s is not, so their difference says nothing of a real "+
				"vehicle", simulated.Name, measured.Name)
	}
	if s.Method != reference.Method {
		c.Findings.Add(analysis.Warning, "method-differs",
			"%s was evaluated by method %d and the reference by method %d, which may itself move a figure: "+
				"compare the campaigns' folders, if they are at hand", s.Name, s.Method, reference.Method)
	}
	if slices.Contains(s.e.Dossier.Calibrations, campaign.CalibrationLapsed) {
		c.Findings.Add(analysis.Warning, "calibration-lapsed",
			"%s used an instrument whose calibration was not in force", s.Name)
	}
	if c.lacksUncertainty(s) {
		c.Findings.Add(analysis.Note, "uncertainty-incomplete",
			"the measurement uncertainty of %s is incomplete, so a difference that needs it has none; "+
				"its report says what is missing", s.Name)
	}
}

func (c *Comparison) lacksUncertainty(s *Source) bool {
	return slices.ContainsFunc(c.Groups, func(g compare.Group) bool {
		sample, there := sampleOf(g, s.Index)
		return there && sample.UncertaintyM == nil
	})
}

func sampleOf(g compare.Group, index int) (compare.Sample, bool) {
	i, there := slices.BinarySearchFunc(g.Samples, index, func(s compare.Sample, index int) int {
		return cmp.Compare(s.Index, index)
	})
	if !there {
		return compare.Sample{}, false
	}
	return g.Samples[i], true
}
