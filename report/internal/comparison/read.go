package comparison

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/text"
	"github.com/slipbrake/slipbrake/internal/words"
)

// The files of a report that are read.
const (
	resultsFile  = "results.json"
	manifestFile = "manifest.sha256"
)

const (
	resultsFormat = 1
	// mostResultsBytes is some ten thousand recorded runs.
	mostResultsBytes = 64 << 20
)

func has(dir, name string) bool {
	_, err := os.Stat(filepath.Join(dir, name))
	return err == nil
}

// IsTaken says that a folder is a campaign's or a report's.
func IsTaken(dir string) bool { return has(dir, campaign.SettingsFile) || isReport(dir) }

func isReport(dir string) bool { return has(dir, resultsFile) || has(dir, manifestFile) }

// read takes a campaign's folder, a report's, the zip file of a report, or results as JSON.
func read(name string) (s *Source, err error) {
	info, err := os.Stat(name)
	dir, base := filepath.Dir(name), filepath.Base(name)
	switch ending := strings.ToLower(filepath.Ext(name)); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, words.Errorf("%s: there is no such folder or file; check the name", name)
	case err != nil:
		return nil, unreadable(name, err)
	case info.IsDir() && (has(name, campaign.SettingsFile) || has(name, campaign.SettingsFile+".txt")):
		s, err = readCampaign(name)
	case info.IsDir() && isReport(name):
		s, err = readResults(os.DirFS(name), resultsFile, name)
	case info.IsDir() || !info.Mode().IsRegular():
		return nil, neither(name)
	case slices.Contains([]string{campaign.SettingsFile, "report.pdf", "report.xlsx"}, base) && IsTaken(dir):
		return read(dir)
	case ending == ".zip":
		s, err = readZip(name)
	case ending == ".json":
		s, err = readResults(os.DirFS(dir), base, name)
	default:
		return nil, neither(name)
	}
	if err != nil {
		return nil, err
	}
	s.place, err = filepath.Abs(name)
	return s, err
}

func neither(name string) error {
	return words.Errorf("%s is neither a campaign nor a report; name a campaign's folder, "+
		"or a report's folder or zip file", name)
}

func unreadable(name string, err error) error {
	return words.Errorf("%s cannot be read for the comparison (%w); check it, or get a new copy", name, err)
}

func readCampaign(dir string) (*Source, error) {
	folder, err := campaign.Open(dir)
	if err != nil {
		return nil, err
	}
	e, samples, err := folder.Peek()
	if err != nil {
		return nil, words.Errorf("%s cannot be evaluated: %w", dir, err)
	}
	return &Source{e: e, chains: e.Audit().Chains, samples: samples}, nil
}

// readZip finds the report at the top, or in one folder as the workbench packs it.
func readZip(name string) (*Source, error) {
	archive, err := zip.OpenReader(name)
	if err != nil {
		return nil, unreadable(name, err)
	}
	defer archive.Close()
	atTop, _ := fs.Glob(archive, resultsFile)
	inFolder, _ := fs.Glob(archive, "*/"+resultsFile)
	found := slices.Concat(atTop, inFolder)
	if len(found) != 1 {
		return nil, words.Errorf("%s does not hold just one report; unpack it, and name the folder that is meant", name)
	}
	return readResults(archive, found[0], name)
}

func readLimited(folder fs.FS, file string) ([]byte, error) {
	in, err := folder.Open(file)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	data, err := io.ReadAll(io.LimitReader(in, mostResultsBytes+1))
	if len(data) > mostResultsBytes {
		return nil, words.Errorf("it is far larger than any report's results")
	}
	return data, err
}

// readResults reads a file of a folder, which messages call by a name.
func readResults(folder fs.FS, file, name string) (*Source, error) {
	data, err := readLimited(folder, file)
	if err != nil {
		return nil, unreadable(name, err)
	}
	s := &Source{IsReport: true, SHA256: manifest.Sum(data)}
	list, err := readLimited(folder, path.Join(path.Dir(file), manifestFile))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, unreadable(name, err)
	}
	listed, _ := manifest.Parse(list)
	s.Checked = slices.Contains(listed, manifest.Entry{Path: resultsFile, SHA256: s.SHA256})
	if err == nil && !s.Checked && strings.EqualFold(path.Base(file), resultsFile) {
		return nil, words.Errorf("%s was altered: its results do not have the checksum that the report lists, "+
			"so they are not compared; get the report as it was issued, or compare its campaign", name)
	}
	return s, s.decode(data, name)
}

// decode leaves out the amendments and the like, which a comparison does not use.
func (s *Source) decode(data []byte, name string) error {
	var results struct {
		Format int `json:"format"`
		analysis.Result
		Dossier campaign.Dossier `json:"dossier"`
		Chains  []campaign.Chain `json:"chains"`
	}
	// A shell on Windows saves a command's output as UTF-16.
	data, _, err := text.Decode(data)
	if err == nil {
		err = json.Unmarshal(data, &results)
	}
	switch {
	case results.Format > resultsFormat:
		return words.Errorf("%s has results of format %d, which this program does not know; use a newer slipbrake",
			name, results.Format)
	case err != nil:
		return unreadable(name, err)
	case results.Format < 1 || results.Inputs.ID == "":
		return neither(name)
	}
	s.e, s.chains = &campaign.Evaluation{Result: results.Result, Dossier: results.Dossier}, results.Chains
	return nil
}
