package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/plots"
)

// Verification is the outcome of checking a report. It passes if there are no Problems.
type Verification struct {
	// Each of the Problems names a file, or a value of results.json.
	Problems []string
	// Confirmed says what was checked and found right, and Unchecked what was not checked.
	Confirmed, Unchecked []string
	// Moved says how far the figures of a report have moved, if an earlier method made it.
	Moved []string
	// Since says what has been recorded since the report was made, and what that changes.
	Since []string
	// MethodDiffers says that the files are unaltered, and that the only Problems are that the
	// present method gives another result than that earlier one.
	MethodDiffers bool
}

// Verify checks the files in the folder out against its manifest. Unless campaignDir is empty, it
// also checks that campaign's files, and derives the report again from its raw data. It writes into
// neither folder. Version is that of this program.
func Verify(out, campaignDir, version string) (Verification, error) {
	return VerifyWith(out, campaignDir, Options{Version: version})
}

// VerifyWith is [Verify], with its sentences in the language of the options.
func VerifyWith(out, campaignDir string, opts Options) (Verification, error) {
	language, err := words.For(opts.Language)
	if err != nil {
		return Verification{}, err
	}
	v := &verifier{out: out, language: language}
	if err := v.outputs(); err != nil {
		return Verification{}, err
	}
	if campaignDir == "" {
		v.unchecked("the inputs, and whether the results follow from them; add --campaign DIR")
		return v.Verification, nil
	}
	v.method = issuedMethod(v.content(resultsFile))
	if v.method > analysis.Method && len(v.Problems) == 0 {
		return Verification{}, words.Errorf("%s is of method %d, and this program has method %d; "+
			"use a newer slipbrake, or leave out --campaign", filepath.Join(out, resultsFile), v.method, analysis.Method)
	}
	err = campaign.DeriveAsListed(campaignDir, v.content(inputsFile), func(derived campaign.Derivation) error {
		return v.campaign(campaignDir, derived, opts.Version)
	})
	if err != nil {
		return Verification{}, err
	}
	return v.Verification, nil
}

func (v *verifier) campaign(dir string, derived campaign.Derivation, version string) error {
	v.inputs(dir, derived)
	if derived.Failure != nil && len(v.Problems) == 0 {
		return derived.Failure
	} else if derived.Failure != nil {
		v.problem("the results cannot be derived again: %v", derived.Failure)
		return nil //nolint:nilerr // an altered input explains the failure, which is part of the answer
	}
	err := v.results(derived)
	if err == nil && len(v.Problems) == 0 {
		err = v.rendering(derived, version)
	}
	v.since(derived)
	return err
}

type verifier struct {
	Verification
	language words.Language
	out      string
	listed   []manifest.Entry
	// method is the one that made the report.
	method int
}

func (v *verifier) ofEarlierMethod() bool { return v.method < analysis.Method }

func (v *verifier) problem(format string, args ...any) {
	v.Problems = append(v.Problems, v.language.Render(words.Say(format, args...)))
}

func (v *verifier) unchecked(format string, args ...any) {
	v.Unchecked = append(v.Unchecked, v.language.Render(words.Say(format, args...)))
}

// confirm records a check, if there are no more problems than before it.
func (v *verifier) confirm(before int, format string, args ...any) {
	if len(v.Problems) == before {
		v.Confirmed = append(v.Confirmed, v.language.Render(words.Say(format, args...)))
	}
}

// content is nil for a file that cannot be read, which checking the outputs has reported.
func (v *verifier) content(name string) []byte {
	data, _ := os.ReadFile(filepath.Join(v.out, name))
	return data
}

func (v *verifier) parse(name string, list []byte) []manifest.Entry {
	entries, damaged := manifest.Parse(list)
	for _, line := range damaged {
		v.problem("%s was altered: line %d is no checksum of a file in the folder", name, line)
	}
	return entries
}

func find(entries []manifest.Entry, name string) (manifest.Entry, bool) {
	if i := slices.IndexFunc(entries, func(e manifest.Entry) bool { return e.Path == name }); i >= 0 {
		return entries[i], true
	}
	return manifest.Entry{}, false
}

func (v *verifier) outputs() error {
	list, err := os.ReadFile(filepath.Join(v.out, manifestFile))
	switch {
	case err == nil:
	case errors.Is(err, fs.ErrNotExist) && v.content(resultsFile) != nil:
		v.problem("%s is missing, so no file can be checked against it", manifestFile)
		return nil
	default:
		return words.Errorf("%s has no %s that can be read; name the folder that slipbrake report wrote", v.out, manifestFile)
	}
	v.listed = v.parse(manifestFile, list)
	appended := false
	for _, want := range v.listed {
		switch got, err := manifest.Read(v.out, want.Path, -1); {
		case errors.Is(err, fs.ErrNotExist):
			v.problem("%s is missing, and %s lists it", want.Path, manifestFile)
		case err != nil:
			v.problem("%s cannot be checked against %s: %v", want.Path, manifestFile, err)
		case got != want && want.Path == pdfFile:
			appended = v.appendedTo(want)
		case got != want:
			v.problem("%s was altered: it does not have the checksum in %s", want.Path, manifestFile)
		}
	}
	own := []string{workbookFile, pdfFile, resultsFile, inputsFile, issueFile}
	for _, name := range plots.Written(filepath.Join(v.out, plotsFolder)) {
		own = append(own, path.Join(plotsFolder, name))
	}
	for _, name := range own {
		if _, listed := find(v.listed, name); !listed {
			v.problem("%s belongs to a report, but %s does not list it", name, manifestFile)
		}
	}
	if appended {
		v.confirm(0, "the other %d files of the report have the checksums in %s", len(v.listed)-1, manifestFile)
	} else {
		v.confirm(0, "the %d files of the report have the checksums in %s", len(v.listed), manifestFile)
	}
	for _, pattern := range []string{"[^.]*", plotsFolder + "/[^.]*"} {
		names, _ := fs.Glob(os.DirFS(v.out), pattern)
		for _, name := range names {
			if _, listed := find(v.listed, name); !listed && !slices.Contains(append(own, manifestFile, plotsFolder), name) {
				v.foreign(name)
			}
		}
	}
	return nil
}

func (v *verifier) inputs(dir string, derived campaign.Derivation) {
	before := len(v.Problems)
	listed, present := v.parse(inputsFile, v.content(inputsFile)), v.parse(inputsFile, derived.Inputs)
	for _, want := range listed {
		// Settings that cannot be read no longer name all their files, so each is read for itself.
		got, there := find(present, want.Path)
		if !there {
			got, _ = manifest.Read(dir, want.Path, -1)
		}
		switch {
		case got.SHA256 == "":
			v.problem("%s is missing from the campaign, and %s lists it", want.Path, inputsFile)
		case got != want:
			v.problem("%s of the campaign was altered: it does not have the checksum in %s", want.Path, inputsFile)
		}
	}
	for _, got := range present {
		_, there := find(listed, got.Path)
		// A later method may have found another run in the same raw data, which the results then show.
		foundSince := v.ofEarlierMethod() && strings.HasPrefix(got.Path, campaign.RunsDir+"/")
		switch {
		case there || foundSince:
		case v.ofEarlierMethod() && got.Path == campaign.EditsFile:
			v.unchecked("%s, which the program that made the report did not know", got.Path)
		default:
			v.problem("%s was added to the campaign: %s does not list it", got.Path, inputsFile)
		}
	}
	if derived.SinceBytes > 0 {
		v.confirm(before, "the %d inputs of the campaign have the checksums in %s, "+
			"with the journal and its amendments as far as they then went", len(listed), inputsFile)
		return
	}
	v.confirm(before, "the %d inputs of the campaign have the checksums in %s", len(listed), inputsFile)
}

func (v *verifier) results(derived campaign.Derivation) error {
	var fresh bytes.Buffer
	if err := JSON(&fresh, derived.Evaluation); err != nil {
		return err
	}
	var issued, again any
	if err := errors.Join(json.Unmarshal(v.content(resultsFile), &issued), json.Unmarshal(fresh.Bytes(), &again)); err != nil {
		v.problem("%s cannot be compared with the raw data: %v", resultsFile, err)
		return nil
	}
	found := differences("", issued, again)
	if v.ofEarlierMethod() {
		v.resultsOfEarlierMethod(derived, found)
		return nil
	}
	before := len(v.Problems)
	v.Problems = append(v.Problems, v.language.RenderAll(derived.Said)...)
	v.differ(found)
	v.confirm(before, "every value of %s follows from the raw data (runs: %d)",
		resultsFile, len(derived.Evaluation.Runs()))
	return nil
}

func (v *verifier) differ(found []difference) {
	const mostShown = 25
	for _, d := range found[:min(len(found), mostShown)] {
		v.problem("%s has %s = %s, but the raw data gives %s", resultsFile, d.path, d.issued, d.derived)
	}
	if more := len(found) - mostShown; more > 0 {
		v.problem("%s differs from the raw data in %d more values", resultsFile, more)
	}
}

// rendering makes the files again. That finds one which was altered along with its checksum.
func (v *verifier) rendering(derived campaign.Derivation, version string) error {
	var issued issue
	if err := json.Unmarshal(v.content(issueFile), &issued); err != nil {
		v.problem("%s was altered: %v", issueFile, err)
		return nil
	}
	if v.ofEarlierMethod() {
		v.unchecked(
			"the other values of %s, and whether %s, %s and the plots show them: "+
				"that takes slipbrake %s on %s", resultsFile, pdfFile, workbookFile, issued.Version, issued.Platform)
		return nil
	}
	if issued.Version != version || issued.Platform != platform {
		v.unchecked("whether %s, %s and the plots show those results: that takes slipbrake %s on %s, and this is %s on %s",
			pdfFile, workbookFile, issued.Version, issued.Platform, version, platform)
		return nil
	}
	language, err := languageOf(derived.Evaluation, issued.Language)
	if err != nil {
		v.problem("%s was altered: %v", issueFile, err)
		return nil
	}
	made, err := checksumsOf(derived.Evaluation, derived.Inputs, language, version)
	if err != nil {
		return err
	}
	for _, want := range made {
		if got, _ := find(v.listed, want.Path); got != want {
			v.problem("%s is not what this program makes from the raw data", want.Path)
		}
	}
	for _, got := range v.listed {
		if _, there := find(made, got.Path); !there {
			v.problem("%s is listed in %s, but this program makes no such file from the raw data", got.Path, manifestFile)
		}
	}
	v.confirm(0, "every file of the report, made again from the raw data, has the same bytes")
	return nil
}
