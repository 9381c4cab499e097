package programme

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// mostRows is as many as a grid shows at ease.
const mostRows = 500

// numberColumns have an example, and the greatest value that a person could mean where that is in the thousands.
var numberColumns = map[string]struct {
	example  string
	greatest float64
}{
	"speed_kmh": {"121.3", 0}, "distance_m": {"702.4", 1e4}, "gradient_permille": {"-0.8", 0},
	"filling_time_s": {"4.4", 0}, "equivalent_time_s": {"2.2", 0}, "final_speed_kmh": {"160", 0},
	"start_m": {"12400", 1e7}, "wheel_temperature_c": {"55", 0}, "wind_mps": {"2.5", 0},
	"position_m": {"12400", 1e7}, "height_m": {"101.25", 5000},
}

// Clipboard is text that was copied, and the columns that it fills if it has no header.
type Clipboard struct {
	Text    string   `json:"text"`
	Columns []string `json:"columns"`
}

// Pasted has numbers with the decimal mark of the call's language.
type Pasted struct {
	Rows  []campaign.TypedRow `json:"rows"`
	Notes []words.Message     `json:"notes"`
}

func pastedName(lang words.Language) string { return lang.Render(words.Say("Pasted text")) }

func paste(c api.Call, clipboard Clipboard) (Pasted, error) {
	rows, notes, err := campaign.PastedRows(pastedName(c.Lang), clipboard.Text, clipboard.Columns)
	if err != nil {
		return Pasted{}, err
	}
	if len(rows) > mostRows {
		return Pasted{}, words.Errorf("these are %d rows; paste at most %d at a time", len(rows), mostRows)
	}
	for _, row := range rows {
		for column, cell := range row {
			_, isNumber := numberColumns[column]
			if isNumber && !table.IsDoubtful(cell) && strings.Trim(cell, "-.0123456789") == "" {
				row[column] = c.Lang.Decimal(cell)
			}
		}
	}
	return Pasted{rows, notes}, nil
}

// Entry is rows as a person typed them, for the Version of the table that the person saw.
type Entry struct {
	Version string              `json:"version"`
	Rows    []campaign.TypedRow `json:"rows"`
}

// Checked has the faults of the rows, or else what each would be as a run.
type Checked struct {
	Version string                `json:"version"`
	Closed  words.Message         `json:"closed"`
	Faults  []campaign.TypedFault `json:"faults"`
	Runs    []analysis.RunResult  `json:"runs"`
}

func openTyped(c api.Call) (*campaign.TypedResults, error) {
	folder, err := c.Campaign.Folder()
	if err != nil {
		return nil, err
	}
	typed, err := folder.TypedResults()
	if err != nil {
		return nil, err
	}
	_, err = c.Desk.Path(path.Join(c.Campaign.Name, typed.File))
	return typed, err
}

// readRows gives numbers a point. One that cannot be read stays, with a fault.
func readRows(rows []campaign.TypedRow) (faults []campaign.TypedFault) {
	for i, row := range rows {
		for column, cell := range row {
			kind, isNumber := numberColumns[column]
			if !isNumber || isBlank(cell) {
				continue
			}
			n, err := readNumber(cell, kind.example, kind.greatest)
			if err != nil {
				faults = append(faults, campaign.TypedFault{Row: i, Column: column, Cause: words.Of(err)})
				continue
			}
			row[column] = n.Text
		}
	}
	return faults
}

func checkTyped(c api.Call, entry Entry) (Checked, error) {
	typed, err := openTyped(c)
	if err != nil {
		return Checked{}, err
	}
	checked := Checked{Version: typed.Version, Closed: typed.Closed}
	if len(entry.Rows) == 0 || !typed.Closed.IsZero() {
		return checked, nil
	}
	checked.Faults = readRows(entry.Rows)
	runs, faults := typed.Check(entry.Rows)
	for _, fault := range faults {
		inCell := func(f campaign.TypedFault) bool { return f.Row == fault.Row && f.Column == fault.Column }
		if !slices.ContainsFunc(checked.Faults, inCell) {
			checked.Faults = append(checked.Faults, fault)
		}
	}
	if len(checked.Faults) == 0 {
		checked.Runs, err = judge(c, runs)
	}
	return checked, err
}

// judge takes the way of any evaluation, so that amendments bear on the runs as they will once saved.
func judge(c api.Call, runs []analysis.Run) ([]analysis.RunResult, error) {
	folder, err := c.Campaign.Folder()
	if err != nil {
		return nil, err
	}
	settings, err := folder.Settings()
	if err != nil {
		return nil, err
	}
	e, err := folder.Try(settings, runs...)
	if err != nil {
		return nil, err
	}
	byOrigin := map[string]analysis.RunResult{}
	for _, run := range e.Runs() {
		byOrigin[run.Origin] = run
	}
	judged := make([]analysis.RunResult, len(runs))
	for i, run := range runs {
		judged[i] = byOrigin[run.Origin]
	}
	return judged, nil
}

func addTyped(c api.Call, entry Entry) (api.Nothing, error) {
	typed, err := openTyped(c)
	if err != nil {
		return api.Nothing{}, err
	}
	faults := readRows(entry.Rows)
	switch {
	case typed.Version != entry.Version:
		err = campaign.ErrTypedChanged
	case len(faults) > 0:
		err = words.Errorf("row %d: %s", faults[0].Row+1, faults[0].Cause)
	case len(entry.Rows) > 0:
		err = typed.Add(entry.Rows)
	}
	if errors.Is(err, campaign.ErrTypedChanged) {
		err = api.Conflict(err)
	}
	return api.Nothing{}, err
}
