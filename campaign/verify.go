package campaign

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Derivation is a campaign as it follows from its raw data alone.
type Derivation struct {
	// Inputs is as [Evaluation.InputChecksums] gives it, for the files that were evaluated.
	Inputs []byte
	// Evaluation has its traces. It is nil if the campaign cannot be evaluated, for the reason in Failure.
	Evaluation *Evaluation
	Failure    error
	// Doubts say where the list of runs is not what the raw data gives.
	Doubts []string
	// Said is Doubts for any language.
	Said []analysis.Message
	// SinceBytes is what the journal has beyond the Inputs. If there is any, Now is the campaign with it,
	// unless that cannot be evaluated.
	SinceBytes int64
	Now        *Evaluation
}

// Derive evaluates a campaign from its journal, imported files and typed results. It works on a
// copy that has no saved traces, so it relies on none and writes nothing into dir.
func Derive(dir string) (Derivation, error) {
	return deriveAt(dir, func(files []store.Input) moment { return moment{files: files} })
}

// DeriveAsListed is [Derive] for the journal as far as it went when [Evaluation.InputChecksums] gave these inputs.
func DeriveAsListed(dir string, inputs []byte) (Derivation, error) {
	listed, _ := manifest.Parse(inputs)
	return deriveAt(dir, func(files []store.Input) moment { return asListed(dir, files, listed) })
}

func deriveAt(dir string, at func([]store.Input) moment) (Derivation, error) {
	settings, failure := (&Folder{dir: dir}).Settings()
	files, err := inputsOf(dir, settings)
	if err != nil {
		return Derivation{}, err
	} else if len(files) == 0 && failure != nil {
		return Derivation{}, failure
	}
	then := at(files)
	d := Derivation{Failure: failure, SinceBytes: then.sinceBytes}
	if d.Inputs, err = checksums(dir, then.files); err != nil || failure != nil {
		return d, err
	}
	err = inCopy(dir, then.files, func(scratch *Folder) {
		d.Evaluation, d.Said, d.Failure = scratch.derive(then)
		d.Doubts = words.Strings(d.Said)
		if d.Failure != nil {
			d.Evaluation, d.Failure = nil, renamed(d.Failure, scratch.dir, dir)
		} else {
			d.Evaluation.dir, d.Evaluation.inputs = dir, then.files
		}
	})
	if err != nil || d.SinceBytes == 0 {
		return d, err
	}
	// A fault in what came later is none of the report's.
	err = inCopy(dir, files, func(scratch *Folder) { d.Now, _ = scratch.evaluateAsIf(store.IsRecording(dir)) })
	return d, err
}

func inCopy(dir string, files []store.Input, work func(scratch *Folder)) error {
	scratch, err := os.MkdirTemp("", "slipbrake-verify-")
	if err != nil {
		return err
	}
	defer atomicfile.Discard(scratch)
	if err := copyInputs(dir, scratch, files); err != nil {
		return words.Errorf("the campaign cannot be copied for checking (%w); make room in %s", err, os.TempDir())
	}
	work(&Folder{dir: scratch})
	return nil
}

// evaluateAsIf can stand in for a recorder, whose take is not searched for further runs.
func (f *Folder) evaluateAsIf(recording bool) (*Evaluation, error) {
	if recording {
		unlock, err := store.LockRecording(f.dir)
		if err != nil {
			return nil, err
		}
		defer unlock()
	}
	return f.Evaluate()
}

func renamed(err error, from, to string) error {
	return words.Errorf("%s", words.Of(err).Replace(from, to))
}

func copyInputs(from, to string, files []store.Input) error {
	return forEach(len(files), func(i int) error {
		name := filepath.FromSlash(files[i].Path)
		if err := os.MkdirAll(filepath.Dir(filepath.Join(to, name)), 0o755); err != nil {
			return err
		}
		// An imported file never changes, and may be larger than the temporary folder.
		if strings.HasPrefix(files[i].Path, store.ImportsDir+"/") && link(from, to, name) == nil {
			return nil
		}
		source, err := os.Open(filepath.Join(from, name))
		if err != nil {
			return err
		}
		defer source.Close()
		target, err := os.Create(filepath.Join(to, name))
		if err != nil {
			return err
		}
		_, err = io.CopyN(target, source, files[i].Info.Size())
		return errors.Join(err, target.Close())
	})
}

// link fails where the system allows no links, as Windows may not.
func link(from, to, name string) error {
	original, err := filepath.Abs(filepath.Join(from, name))
	if err != nil {
		return err
	}
	return os.Symlink(original, filepath.Join(to, name))
}

// derive evaluates a scratch copy, and then takes its runs away to see which the raw data gives unaided.
func (f *Folder) derive(then moment) (e *Evaluation, doubts []words.Message, err error) {
	s, err := f.store()
	if err != nil {
		return nil, nil, err
	}
	saved, err := s.Runs()
	if err != nil {
		return nil, nil, err
	}
	if e, err = f.evaluateAsIf(then.openTake != 0); err != nil {
		return nil, nil, err
	}
	if err := f.LoadTraces(e); err != nil {
		return nil, nil, err
	}
	if err := atomicfile.RemoveAll(filepath.Join(f.dir, store.RunsDir)); err != nil {
		return nil, nil, err
	}
	found, _, err := s.Sync()
	if err != nil {
		return nil, nil, err
	}
	a := audit{e: e, saved: saved}
	a.journal(then.withoutUnsaved(f.dir, found, saved))
	a.imports(s)
	return e, a.doubts, nil
}
