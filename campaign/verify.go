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
	// Evaluation is nil if the campaign cannot be evaluated, for the reason in Failure.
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
// copy that has no saved traces, so it relies on none and writes nothing into dir. The evaluation has its traces.
func Derive(dir string) (d Derivation, err error) {
	var files []store.Input
	whole := func(all []store.Input) moment {
		files = all
		return moment{files: all, summed: all}
	}
	err = deriveAt(dir, whole, func(derived Derivation) error {
		d = derived
		e := d.Evaluation
		if e == nil {
			return nil
		}
		if err := (&Folder{dir: e.dir}).LoadTraces(e); err != nil {
			d.Evaluation, d.Failure = nil, renamed(err, e.dir, dir)
		}
		// It reads the copy, and is kept.
		e.Audit()
		e.dir, e.inputs = dir, files
		return nil
	})
	return d, err
}

// DeriveAsListed is [Derive] for the journal as far as it went when [Evaluation.InputChecksums] gave these inputs.
// The evaluation reads its samples from the copy, which lasts until use returns.
func DeriveAsListed(dir string, inputs []byte, use func(Derivation) error) error {
	listed, _ := manifest.Parse(inputs)
	then := func(files []store.Input) moment {
		return asListed(dir, files, listed).withSnapshotsAsListed(dir, listed)
	}
	return deriveAt(dir, then, use)
}

func deriveAt(dir string, at func([]store.Input) moment, use func(Derivation) error) error {
	settings, failure := (&Folder{dir: dir}).Settings()
	files, err := inputsOf(dir, settings)
	if err != nil {
		return err
	} else if len(files) == 0 && failure != nil {
		return failure
	}
	then := at(files)
	d := Derivation{Failure: failure, SinceBytes: then.sinceBytes}
	d.Inputs, err = checksums(dir, then.summed)
	if err != nil {
		return err
	} else if failure != nil {
		return use(d)
	}
	if d.SinceBytes > 0 {
		// A fault in what came later is none of the report's.
		_ = inCopy(dir, files, func(scratch *Folder) error {
			return scratch.asIf(store.IsRecording(dir), func() (err error) {
				d.Now, err = scratch.Evaluate()
				return err
			})
		})
	}
	return inCopy(dir, then.files, func(scratch *Folder) error {
		d.Evaluation, d.Said, d.Failure = scratch.derive(then)
		d.Doubts = words.Strings(d.Said)
		if d.Failure != nil {
			d.Failure = renamed(d.Failure, scratch.dir, dir)
		}
		return scratch.asIf(then.openTake != 0, func() error { return use(d) })
	})
}

func inCopy(dir string, files []store.Input, work func(scratch *Folder) error) error {
	scratch, err := os.MkdirTemp("", "slipbrake-verify-")
	if err != nil {
		return err
	}
	defer atomicfile.Discard(scratch)
	if err := copyInputs(dir, scratch, files); err != nil {
		return words.Errorf("the campaign cannot be copied for checking (%w); make room in %s", err, os.TempDir())
	}
	return work(&Folder{dir: scratch})
}

// asIf can stand in for a recorder, whose take is not searched for further runs.
func (f *Folder) asIf(recording bool, work func() error) error {
	if recording {
		unlock, err := store.LockRecording(f.dir)
		if err != nil {
			return err
		}
		defer unlock()
	}
	return work()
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

// derive evaluates a scratch copy, and holds its runs against those that the raw data gives.
func (f *Folder) derive(then moment) (e *Evaluation, doubts []words.Message, err error) {
	s, err := f.store()
	if err != nil {
		return nil, nil, err
	}
	saved, err := s.Runs()
	if err != nil {
		return nil, nil, err
	}
	err = f.asIf(then.openTake != 0, func() (err error) {
		e, err = f.Evaluate()
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	found, err := f.foundUnaided(s)
	if err != nil {
		return nil, nil, err
	}
	a := audit{e: e, saved: saved}
	a.journal(then.withoutUnsaved(f.dir, found, saved))
	a.imports(s)
	return e, a.doubts, nil
}

// foundUnaided searches the journal of a scratch copy with its runs put aside.
func (f *Folder) foundUnaided(s *store.Store) ([]store.Run, error) {
	runs := filepath.Join(f.dir, store.RunsDir)
	aside := runs + ".aside"
	if err := errors.Join(os.MkdirAll(runs, 0o755), atomicfile.Rename(runs, aside)); err != nil {
		return nil, err
	}
	found, _, err := s.Sync()
	return found, errors.Join(err, atomicfile.RemoveAll(runs), atomicfile.Rename(aside, runs))
}
