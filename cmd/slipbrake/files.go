package main

import (
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
)

// readingFlags say how a recorded file is read.
type readingFlags struct {
	Map     []string `sep:"none" placeholder:"CHANNEL=COLUMN[:UNIT]" help:"Say which column holds a channel. May be repeated."`
	With    string   `placeholder:"FILE" help:"A second file of the same stops, such as the pressures."`
	OffsetS *float64 `name:"offset-s" aliases:"offset" placeholder:"S" help:"What is added to the second file's times to put them on the first's axis."`
	WithMap []string `sep:"none" placeholder:"CHANNEL=COLUMN[:UNIT]" help:"As --map, for the second file."`
}

func (f readingFlags) sources(path string) ([]campaign.Source, error) {
	sources := []campaign.Source{{Path: path, Maps: f.Map}}
	switch {
	case f.With == "" && (f.OffsetS != nil || f.WithMap != nil):
		return nil, words.Errorf("--offset-s and --with-map describe a second file; name it with --with")
	case f.With == "":
		return sources, nil
	case f.OffsetS == nil || !(*f.OffsetS > -1e11 && *f.OffsetS < 1e11):
		return nil, words.Errorf("--with needs --offset-s, since two files' clocks are never taken to agree; give --offset-s 0 if they do")
	}
	return append(sources, campaign.Source{Path: f.With, Maps: f.WithMap, OffsetS: *f.OffsetS}), nil
}

func (f readingFlags) read(path string, s streams) (campaign.Recording, error) {
	sources, err := f.sources(path)
	if err != nil {
		return campaign.Recording{}, err
	}
	// A large file is most of the heap and holds no pointers, so collecting early costs little,
	// where waiting for the heap to double would cost as much memory again.
	if info, err := os.Stat(path); err == nil && info.Size() > 64<<20 {
		debug.SetGCPercent(15)
	}
	recording, err := campaign.Read(sources...)
	if err == nil {
		s.notes(recording.Said)
	}
	return recording, err
}

type measureCommand struct {
	File           string            `arg:"" help:"A recording in any known format."`
	JSON           bool              `name:"json" help:"Print JSON, unrounded."`
	TriggerAt      *analysis.Seconds `placeholder:"S" xor:"start" help:"The instant of the application, on the time axis of export."`
	FromSpeed      *analysis.KmH     `placeholder:"KMH" xor:"start" help:"Measure from where the speed fell through this."`
	CylinderDelayS *analysis.Seconds `name:"cylinder-delay-s" placeholder:"S" help:"From the application to first air, for a file with no trigger or pipe channel."`
	MassT          *float64          `name:"mass-t" placeholder:"T" help:"The vehicle's mass, to tell its running resistance from a brake that drags."`
	Trust          string            `placeholder:"SOURCE" help:"Where sources disagree, measure on this one alone, such as distance_m."`
	readingFlags
}

func (c *measureCommand) Run(s streams) error {
	if v := c.FromSpeed; v != nil && !(*v > 0 && *v < 1000) {
		return words.Errorf("--from-speed is %g; expected km/h, such as 100", *v)
	}
	if delay := c.CylinderDelayS; delay != nil && !(*delay >= 0 && *delay <= 10) {
		return words.Errorf("--cylinder-delay-s is %g; expected 0 to 10 seconds, such as 0.25", *delay)
	}
	options := analysis.Options{
		TriggerS: c.TriggerAt, FromKmh: c.FromSpeed, CylinderDelayS: c.CylinderDelayS, Trust: c.Trust,
	}
	if massT := c.MassT; massT != nil {
		if !(*massT > 0 && *massT < 10000) {
			return words.Errorf("--mass-t is %g; expected tonnes, such as 22.5", *massT)
		}
		options.MassT = *massT
	}
	recording, err := c.read(c.File, s)
	if err != nil {
		return err
	}
	stops, err := recording.Measure(options)
	if err != nil {
		return err
	}
	if c.JSON {
		err = report.StopsJSON(s.out, recording, stops)
	} else {
		err = s.terminal().Stops(recording, stops)
	}
	if err != nil {
		return err
	}
	return answer(slices.ContainsFunc(stops, func(stop analysis.Stop) bool { return stop.Usable }))
}

type exportCommand struct {
	Path string `arg:"" name:"file-or-dir" help:"A recording, or a campaign folder."`
	readingFlags
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (c *exportCommand) Run(s streams) error {
	if !isFolder(c.Path) {
		recording, err := c.read(c.Path, s)
		if err != nil {
			return err
		}
		return recording.Export(s.out)
	}
	if c.Map != nil || c.With != "" {
		return words.Errorf("--map and --with describe a file, and a campaign folder needs neither")
	}
	folder, err := campaign.Open(c.Path)
	if err != nil {
		return err
	}
	damage, err := folder.WriteSamples(s.out)
	for _, hole := range damage {
		s.say("warning: the journal is not whole: %s", hole)
	}
	return err
}

type importCommand struct {
	folderArgument
	Files  []string `arg:"" name:"file" help:"Recordings. Those with no date count as made in this order."`
	Series string   `placeholder:"ID" help:"The series that takes the runs. Without it, each run's speed decides."`
	readingFlags
}

func (c *importCommand) Run(s streams) error {
	if c.With != "" && len(c.Files) > 1 {
		return words.Errorf("--with goes with one file; import each pair by itself")
	}
	folder, err := campaign.Open(c.Dir)
	if err != nil {
		return err
	}
	recordings := make([][]campaign.Source, len(c.Files))
	for i, file := range c.Files {
		if recordings[i], err = c.sources(file); err != nil {
			return err
		}
	}
	outcomes, err := folder.Import(c.Series, recordings...)
	if err != nil {
		return err
	}
	e, err := folder.Evaluate()
	if err != nil {
		return err
	}
	eachHadStops := true
	for _, outcome := range outcomes {
		s.notes(outcome.Said)
		if len(outcome.Known) > 0 {
			_ = s.result("%s: already imported as %s", outcome.Name, strings.Join(outcome.Known, ", "))
		}
		if len(outcome.Added) > 0 {
			_ = s.result("%s: imported as %s", outcome.Name, strings.Join(outcome.Added, ", "))
		} else if len(outcome.Known) == 0 {
			_ = s.result("%s: no stop from above 10 km/h, so nothing was imported", outcome.Name)
			eachHadStops = false
		}
		for _, id := range outcome.Added {
			if err := s.terminal().Run(e, id); err != nil {
				return err
			}
		}
	}
	return answer(eachHadStops)
}
