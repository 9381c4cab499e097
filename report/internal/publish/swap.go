package publish

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Swap says what a commit does. Its paths are relative to the folder, in which nothing else is touched.
type Swap struct {
	// Files have been written to the stage. The first leaves first and arrives last: where it is, the whole set is.
	Files []string
	// Stale files leave, and have no successor.
	Stale []string
	// KeepIn, if set, is a new folder for the files that leave.
	KeepIn string
}

// move is one rename, between paths that are relative to the folder.
type move struct {
	From, To string
	Arrives  bool
}

// Commit puts the files in place. Every old file leaves before a new one arrives, so not even a power
// cut leaves a mixture. If one interrupts it, the next [Begin] puts the old files back.
func (s *Stage) Commit(swap Swap) error {
	moves, err := s.plan(swap)
	if err != nil {
		return err
	}
	listed, _ := json.Marshal(moves)
	err = atomicfile.Write(s.path(movesFile), listed)
	if err != nil {
		return Unwritable(s.dir, err)
	}
	for i, m := range moves {
		err := s.rename(filepath.Join(s.dir, m.From), filepath.Join(s.dir, m.To))
		if err != nil {
			return s.giveUp(moves, i, swap, err)
		}
	}
	atomicfile.SyncDir(s.dir)
	atomicfile.Discard(s.path(movesFile))
	return nil
}

func (s *Stage) giveUp(moves []move, done int, swap Swap, err error) error {
	failed := moves[done]
	subject := filepath.Join(s.dir, failed.From)
	if failed.Arrives {
		subject = filepath.Join(s.dir, failed.To)
	}
	undoErr := s.undo(moves[:done])
	if undoErr != nil {
		return words.Errorf("%s cannot be replaced (%w), and the earlier report could not be put back (%w): "+
			"its files are in %s; write the report again", subject, err, undoErr, filepath.Join(s.dir, s.aside(swap)))
	}
	s.removeEmptied(moves)
	return words.Errorf("%s cannot be replaced (%w): close it in Excel or whichever program has it open and try again, "+
		"or choose another folder with --out; the earlier report is unchanged", subject, err)
}

// aside is where the files that leave go.
func (s *Stage) aside(swap Swap) string {
	if swap.KeepIn != "" {
		return swap.KeepIn
	}
	return filepath.Join(s.name, earlierFolder)
}

// plan lists the renames, and makes the folders that they need.
func (s *Stage) plan(swap Swap) ([]move, error) {
	var moves []move
	var leaving []fs.FileInfo
	for _, name := range slices.Concat(swap.Files, swap.Stale) {
		path := filepath.Join(s.dir, name)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case err != nil:
			return nil, Unwritable(s.dir, err)
		case info.IsDir():
			return nil, words.Errorf("%s is a folder, where the report has a file: "+
				"move it away, or choose another folder with --out", path)
		case slices.ContainsFunc(leaving, func(other fs.FileInfo) bool { return sameEntry(info, other) }):
			continue // named twice, perhaps in another letter case
		}
		leaving = append(leaving, info)
		moves = append(moves, move{From: name, To: filepath.Join(s.aside(swap), name)})
	}
	for _, name := range slices.Backward(swap.Files) {
		moves = append(moves, move{From: filepath.Join(s.name, newFolder, name), To: name, Arrives: true})
	}
	for _, m := range moves {
		err := os.MkdirAll(filepath.Join(s.dir, filepath.Dir(m.To)), 0o755)
		if err != nil {
			return nil, Unwritable(s.dir, err)
		}
	}
	return moves, nil
}

// sameEntry also compares the names, since some network shares give all their files one identity.
func sameEntry(a, b fs.FileInfo) bool {
	return strings.EqualFold(a.Name(), b.Name()) && os.SameFile(a, b)
}

// undo takes moves back, and then forgets their list.
func (s *Stage) undo(done []move) error {
	for _, m := range slices.Backward(done) {
		err := s.rename(filepath.Join(s.dir, m.To), filepath.Join(s.dir, m.From))
		if err != nil {
			return err
		}
	}
	return atomicfile.RemoveAll(s.path(movesFile))
}

// removeEmptied removes the folders that the old files were to go to, if nothing is in them.
func (s *Stage) removeEmptied(moves []move) {
	for _, m := range moves {
		for folder := filepath.Dir(m.To); !m.Arrives && folder != "."; folder = filepath.Dir(folder) {
			_ = os.Remove(filepath.Join(s.dir, folder))
		}
	}
}
