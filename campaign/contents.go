package campaign

import (
	"fmt"
	"io/fs"
	"os"
	"path"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/campaign/internal/window"
	"github.com/slipbrake/slipbrake/internal/manifest"
)

// The entries of a campaign's folder that other programs have to know.
const (
	SettingsFile = store.SettingsFile
	EditsFile    = store.EditsFile
	JournalDir   = store.JournalDir
	RunsDir      = store.RunsDir
	// StateDir holds what belongs to this copy of the folder alone, such as locks. It enters no result.
	StateDir = store.StateDir
)

// File is one of a campaign's files, as it stood when it was listed.
type File struct {
	// Path has forward slashes, and is relative to the campaign's folder.
	Path string
	Info fs.FileInfo
	// InJournal says that it belongs to a [Take], and may still be growing.
	InJournal bool
}

// Files lists all that a copy of the campaign needs, which leaves out what can be derived again. It takes
// the settings, which may name a file, so that the last good ones can serve while campaign.toml is being edited.
func (f *Folder) Files(settings Settings) ([]File, error) {
	inputs, err := inputsOf(f.dir, settings)
	if err != nil {
		return nil, err
	}
	var files []File
	for _, input := range inputs {
		files = append(files, File{input.Path, input.Info, input.InJournal()})
	}
	// The index enters no result, but keeps a deleted run's ID from passing to another.
	index := path.Join(RunsDir, store.IndexFile)
	if info, err := fs.Stat(os.DirFS(f.dir), index); err == nil {
		files = append(files, File{Path: index, Info: info})
	}
	return files, nil
}

// SavedRun says where a recorded or imported run lies in the raw data.
type SavedRun struct {
	ID string
	// StandstillS is the time at which it was found to end, in Unix seconds if Dated. Neither ever changes.
	StandstillS float64
	Dated       bool
	// Import is the same for all runs from the same files, read in the same way, and Path is the first
	// of those, as in [File]. Both are empty for a run of the journal.
	Import, Path string
	// ImportDated says that those files have a date as they are read now.
	ImportDated bool
	// Simulated says that its data is labelled so.
	Simulated bool

	files []store.File
}

// SavedRuns returns them in the order saved. It searches no take for others, as [Folder.Evaluate] does.
func (f *Folder) SavedRuns() ([]SavedRun, error) {
	runs, err := f.storeWith(Settings{}).Runs()
	saved := make([]SavedRun, len(runs))
	for i, run := range runs {
		first := run.AsImported()
		saved[i] = SavedRun{ID: run.ID, StandstillS: first.StandstillS, Dated: first.Dated, files: run.Files}
		saved[i].Simulated = run.Simulated
		if run.Take == 0 {
			saved[i].Import, saved[i].Path, saved[i].ImportDated = importID(run.Files), run.Files[0].Path, run.Dated
		}
	}
	return saved, err
}

// importID is stored in InfluxDB, and so must stay as it is.
func importID(files []store.File) string {
	var text []byte
	for _, file := range files {
		text = fmt.Appendf(text, "%s %q %g\n", file.SHA256, file.Maps, file.OffsetS)
		if len(file.Scales) > 0 {
			text = fmt.Appendf(text, "%q\n", file.Scales)
		}
	}
	return manifest.Sum(text)[:8]
}

// ReadImport passes all the samples of the files that a run was imported from, a stretch of time at
// each call, and says whether their times are Unix seconds. It stops at the first error of each.
func (f *Folder) ReadImport(run SavedRun, each func(part []analysis.Signal, dated bool) error) error {
	reading, err := f.storeWith(Settings{}).Originals(run.files)
	if err != nil || len(run.files) == 0 {
		return err
	}
	return reading.Certain(func(summary store.Summary, next window.Parts) error {
		return store.Each(next, func(part []analysis.Signal) error { return each(part, summary.Dated) })
	})
}
