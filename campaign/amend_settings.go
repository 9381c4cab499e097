package campaign

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/text"
	"github.com/slipbrake/slipbrake/internal/words"
)

const settingsLock = "settings.lock"

// ErrSettingsChanged is returned by [SaveSettings] if campaign.toml is no longer what the edit began from.
var ErrSettingsChanged = words.Errorf("the settings were changed elsewhere meanwhile, so nothing was saved; " +
	"check what they say now, and try again")

// Edit is one saving of the settings. Edits are only ever added.
type Edit struct {
	Time   time.Time `json:"time"`
	Author string    `json:"author"`
	// Reason may be empty unless something has Moved, or it is Untried.
	Reason string      `json:"reason"`
	Keys   []EditedKey `json:"keys"`
	Moved  []Moved     `json:"moved,omitempty"`
	// Untried says that the campaign had runs but no result, so that what moved is not known.
	Untried bool `json:"untried,omitempty"`
	// Afterwards says that nothing was saved: it gives the reason for a [Change], whose paths its Keys have.
	Afterwards bool `json:"afterwards,omitempty"`
	// FromSHA256 and ToSHA256 are those of campaign.toml, so that a change by other means shows as a gap.
	FromSHA256 string `json:"from_sha256"`
	ToSHA256   string `json:"to_sha256"`
}

// EditedKey is one setting that an [Edit] gave, changed or removed.
type EditedKey struct {
	// Path is such as "load", "0", "mass_t". Of names the load, or other entry of a list, that it lies in.
	Path []string `json:"path"`
	Of   string   `json:"of,omitempty"`
	// Old and New are texts, numbers, truths or lists of them, and nil where there was or is no value.
	Old any `json:"old"`
	New any `json:"new"`
}

// Moved is a figure or a status that an [Edit] changed.
type Moved struct {
	// Of is "run", "series", "load", "requirement" or "campaign", and Name says which.
	Of   string `json:"of"`
	Name string `json:"name"`
	// Field is as in the result's JSON, such as "status" or "lambda_pct".
	Field string `json:"field"`
	// Quantity is what a "limit", "value", "verdict" or "expanded" uncertainty is of, such as "distance_m".
	Quantity string `json:"quantity,omitempty"`
	// Line tells a requirement's lines apart: by series or load state, band of speed and sign.
	Line string `json:"line,omitempty"`
	// Old and New are empty where there was or is no value.
	Old string `json:"old"`
	New string `json:"new"`
}

// SaveSettings replaces the campaign.toml that an edit began from, and puts the edit on record, or does neither.
// It fills in the edit's Time, and its Author if that is empty. The settings need not be complete yet.
func SaveSettings(dir string, from, to []byte, edit Edit) error {
	unlock, err := store.Lock(dir, settingsLock, time.Minute)
	if err != nil {
		return err
	}
	defer unlock()
	settingsPath, recordPath := filepath.Join(dir, store.SettingsFile), filepath.Join(dir, store.EditsFile)
	if err := checkReplaceable(settingsPath, from); err != nil {
		return err
	}
	edit.FromSHA256, edit.ToSHA256 = manifest.Sum(from), manifest.Sum(to)
	// The record comes first, so that no power cut leaves a change without it.
	record, err := addEdit(recordPath, edit)
	if err != nil {
		return err
	}
	err = atomicfile.Write(settingsPath, to)
	switch {
	case err == nil:
	case len(record) == 0:
		atomicfile.Discard(recordPath)
	default:
		err = errors.Join(err, atomicfile.Write(recordPath, record))
	}
	return err
}

// addEdit returns what the record was before. Its caller holds the lock on the settings.
func addEdit(path string, edit Edit) (before []byte, err error) {
	before, err = readEdits(path)
	if err != nil {
		return nil, err
	}
	edit.Time, edit.Author = time.Now().UTC().Truncate(time.Second), cmp.Or(strings.TrimSpace(edit.Author), loginName())
	line, err := json.Marshal(edit)
	if err != nil {
		return nil, err
	}
	return before, atomicfile.Write(path, slices.Concat(before, line, []byte("\n")))
}

func checkReplaceable(path string, want []byte) error {
	info, err := os.Lstat(path)
	if err != nil {
		return err
	}
	// Renaming a new file over it would get round the protection, or cut the link.
	if !info.Mode().IsRegular() || info.Mode()&0o200 == 0 {
		return words.Errorf("%s is write-protected or a link, and was left as it is; make it an ordinary file", path)
	}
	data, err := atomicfile.Read(path)
	if err == nil && !bytes.Equal(data, want) {
		return ErrSettingsChanged
	}
	return err
}

// readEdits returns the record as whole lines, or nothing if there is none.
func readEdits(path string) ([]byte, error) {
	content, err := atomicfile.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	content, _, err = text.Decode(content)
	if err != nil {
		return nil, words.Errorf("%s: %w; restore it from a copy", path, err)
	}
	if len(content) > 0 && !bytes.HasSuffix(content, []byte("\n")) {
		content = append(content, '\n')
	}
	return content, nil
}

// Edits returns the record of a campaign's saved settings, in the order made. They enter no figure.
// With an error come the edits that could still be read.
func Edits(dir string) (all []Edit, err error) {
	content, err := readEdits(filepath.Join(dir, store.EditsFile))
	for i, line := range bytes.Split(content, []byte("\n")) {
		var edit Edit
		switch damage := json.Unmarshal(line, &edit); {
		case damage == nil:
			all = append(all, edit)
		case err == nil && len(bytes.TrimSpace(line)) > 0:
			err = words.Errorf("%s line %d: the line is damaged (%w); restore it from a copy", store.EditsFile, i+1, damage)
		}
	}
	return all, err
}

// NeedsReason says that it moved a result, or may have. The others are routine.
func (e Edit) NeedsReason() bool { return e.Untried || len(e.Moved) > 0 }

// readEdits takes all that can be read. A damaged record keeps no run from its result.
func (g *gathering) readEdits(dir string) []Edit {
	all, err := Edits(dir)
	if err != nil {
		g.warn("edits-damaged", "%s cannot be read in full, so changes to the settings may be missing from the report; "+
			"restore it from a copy", store.EditsFile)
	}
	return all
}

// weighty returns those that needed a reason.
func weighty(edits []Edit) []Edit {
	all := slices.DeleteFunc(slices.Clone(edits), func(edit Edit) bool { return !edit.NeedsReason() })
	for i := range all {
		all[i].Keys = slices.DeleteFunc(slices.Clone(all[i].Keys), EditedKey.isAddress)
	}
	return all
}

// isAddress says that it is a port or a server, which moves no figure and is not for all who see a result.
func (k EditedKey) isAddress() bool {
	path := strings.Join(k.Path, ".")
	return strings.HasPrefix(path, "influx.") || len(k.Path) == 3 && k.Path[0] == "logger" && k.Path[2] == "port"
}

// ParseSettings reads what campaign.toml holds, or might hold.
func ParseSettings(data []byte) (Settings, error) { return parseSettings(store.SettingsFile, data) }

// Try evaluates the folder as it would stand with some settings, and with further typed runs as
// [TypedResults.Check] gives them. It writes nothing, and waits for no recorder.
func (f *Folder) Try(settings Settings, typed ...analysis.Run) (*Evaluation, error) {
	amendments, err := f.Amendments()
	if err != nil {
		return nil, err
	}
	s := f.storeWith(settings)
	return f.evaluateBy(s.Rehearse, s, settings, amendments, typed...)
}
