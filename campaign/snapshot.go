package campaign

import (
	"path/filepath"
	"slices"
	"time"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/strict"
	"github.com/slipbrake/slipbrake/sensors"
)

// SnapshotsFile is the record of the settings under which each run arose. It is only ever added to.
// An evaluation enters the runs that it lacks, which changes no result.
const SnapshotsFile = store.SnapshotsFile

const snapshotsLock = "snapshots.lock"

// heightsPath is where a snapshot has the sum of the profile's content, which is no key of the settings.
var heightsPath = []string{"track", "heights"}

// snapshotOf leaves out names, particulars, ports and servers, which bear on no run.
func snapshotOf(settings Settings, heights []analysis.Height) history.Snapshot {
	tree := history.TreeOf(struct {
		analysis.Campaign
		Conditions  TestConditions    `toml:"conditions"`
		Instruments []Instrument      `toml:"instrument"`
		Accuracy    analysis.Accuracy `toml:"uncertainty"`
	}{settings.Campaign, settings.Conditions, settings.Instruments, settings.Accuracy})
	tree = history.With(history.With(tree, []string{"id"}, nil), []string{"vehicle", "name"}, nil)
	if len(heights) > 0 {
		tree = history.With(tree, heightsPath, history.Sum(heights))
	}
	return history.Snapshot{Settings: tree, Loggers: unplugged(settings.Loggers)}
}

func unplugged(loggers []sensors.Logger) []sensors.Logger {
	if len(loggers) == 0 {
		return nil
	}
	loggers = slices.Clone(loggers)
	for i := range loggers {
		l := &loggers[i]
		l.Port, l.Baud, l.DataBits, l.Parity, l.StopBits = "", 0, 0, "", 0
	}
	return loggers
}

func loggersTree(loggers []sensors.Logger) any {
	return history.TreeOf(struct {
		Loggers []sensors.Logger `toml:"logger"`
	}{unplugged(loggers)})["logger"]
}

// snapshot has no heights for a profile that cannot be read, which the evaluation tells of.
func (f *Folder) snapshot(settings Settings) (history.Snapshot, []analysis.Height) {
	g := gathering{Campaign: settings.Campaign}
	if g.readTrack(f.dir) != nil {
		g.Track.Heights = nil
	}
	return snapshotOf(settings, g.Track.Heights), g.Track.Heights
}

// settingsOf checks a tree as if it were the file.
func settingsOf(tree history.Tree, id string) (Settings, error) {
	file := history.ForFile(history.With(tree, heightsPath, nil), func(path []string, text string) any {
		var date Date
		if described().At(path...).Kind == setting.Date && date.UnmarshalText([]byte(text)) == nil {
			return date
		}
		return text
	})
	file["format"], file["id"] = settingsFormat, id
	data, err := toml.Marshal(file)
	if err != nil {
		return Settings{}, err
	}
	return ParseSettings(data)
}

func (f *Folder) snapshotsPath() string { return filepath.Join(f.dir, SnapshotsFile) }

// remember puts on record that some runs are known under these settings, unless they were known before.
func (f *Folder) remember(settings Settings, entry history.Entry) error {
	if len(entry.Runs) == 0 {
		return nil
	}
	unlock, err := store.Lock(f.dir, snapshotsLock, 2*time.Second)
	if err != nil {
		return err
	}
	defer unlock()
	snapshot, heights := f.snapshot(settings)
	return history.Add(f.snapshotsPath(), entry, snapshot, heights)
}

// rememberImports comes before the runs are saved, so that no other program sees them first.
// If it fails, the report says that their settings are not on record.
func (f *Folder) rememberImports(settings Settings, read []importing, saved []store.Run, e *Evaluation) {
	entry := history.Entry{Arose: true}
	for _, one := range read {
		for _, found := range one.found {
			if knownAt(found, saved, e) < 0 {
				entry.Runs = append(entry.Runs, identityOf(found))
			}
		}
	}
	_ = f.remember(settings, entry)
}

func identityOf(run store.Run) history.Run {
	run = run.AsImported()
	if run.Take != 0 {
		return history.Run{Take: run.Take, AtS: run.StandstillS}
	}
	return history.Run{File: run.Files[0].SHA256, AtS: run.StandstillS}
}

// isInSnapshot says whether [snapshotOf] keeps a key.
func isInSnapshot(path []string) bool {
	isOfCampaign := slices.Contains(strict.Keys(analysis.Campaign{}), path[0])
	return isDeclared(path) || isOfCampaign && path[0] != "id" && !slices.Equal(path, []string{"vehicle", "name"})
}
