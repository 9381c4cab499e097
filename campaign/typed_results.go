package campaign

import (
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// ErrTypedChanged refuses rows that were checked against an earlier state of the table.
var ErrTypedChanged = words.Errorf("the typed results have changed meanwhile; look at them again, and then save")

// TypedResults is a campaign's table of results that were measured by other means, at one moment.
// Rows can be added to it. None can be changed or removed: an amendment strikes a run out.
type TypedResults struct {
	// File is its name, also while there is none yet. Version changes with its content.
	File, Version string
	// Closed says why no row can be added.
	Closed analysis.Message

	dir      string
	settings Settings
	data     []byte
	table    typedTable
	runs     []analysis.Run
}

// TypedRow has a result's cells by the names of the columns of runs.csv. Numbers have a decimal point.
type TypedRow map[string]string

// TypedResults reads the table.
func (f *Folder) TypedResults() (*TypedResults, error) {
	settings, err := f.Settings()
	if err != nil {
		return nil, err
	}
	return readTypedResults(f.dir, settings)
}

func readTypedResults(dir string, settings Settings) (t *TypedResults, err error) {
	t = &TypedResults{dir: dir, settings: settings}
	t.File, err = typedFileIn(dir)
	if t.File != "" {
		t.data, err = table.ReadFile(filepath.Join(dir, t.File))
	}
	if err != nil {
		return nil, err
	}
	t.Version = manifest.Sum(append([]byte(t.File), t.data...))
	if t.File == "" {
		t.File, t.data = "runs.csv", newTypedTable(settings.Simulated)
	}
	if table.IsWorkbook(t.data) {
		t.Closed = words.Say("The typed results are in the workbook %s, which slipbrake reads and never changes. "+
			"Add rows in your spreadsheet: they count once you save it. "+
			"To type them here instead, save the sheet as runs.csv and take the workbook out of the folder.", t.File)
	}
	t.table, t.runs, err = typedContent(t.File, t.data)
	return t, err
}

func typedContent(name string, data []byte) (typedTable, []analysis.Run, error) {
	t, err := typedOpen(name, data, nil, true)
	if err != nil {
		return t, nil, err
	}
	runs, _, err := t.runs(true)
	return t, runs, err
}

// typedFileIn returns the table's name, or "".
func typedFileIn(dir string) (string, error) {
	entries, err := os.ReadDir(dir)
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return !store.IsTypedTable(e.Name()) })
	switch {
	case err != nil || len(entries) == 0:
		return "", err
	case len(entries) > 1:
		return "", words.Errorf("%s has both %s and %s; keep the one that holds the results, and rename the other",
			dir, entries[0].Name(), entries[1].Name())
	}
	return entries[0].Name(), nil
}

// Add saves rows after the last, all or none. It returns [ErrTypedChanged] if the file is no longer this version.
func (t *TypedResults) Add(rows []TypedRow) error {
	_, data, faults := t.extend(rows)
	if len(faults) > 0 {
		return words.Errorf("row %d: %s", faults[0].Row+1, faults[0].Cause)
	}
	unlock, err := store.Lock(t.dir, amendLock, time.Minute)
	if err != nil {
		return err
	}
	defer unlock()
	now, err := readTypedResults(t.dir, t.settings)
	if err != nil || now.Version != t.Version {
		return ErrTypedChanged
	}
	return atomicfile.Write(filepath.Join(t.dir, t.File), data)
}
