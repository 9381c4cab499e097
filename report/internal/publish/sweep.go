package publish

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
)

// sweep removes the stages that no program is at work on.
func sweep(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if !entry.IsDir() || !strings.HasPrefix(entry.Name(), stagePrefix) {
			continue
		}
		s := &Stage{dir: dir, name: entry.Name(), rename: atomicfile.Rename}
		s.lock = flock.New(s.path(lockFile))
		// The first release put the earlier report in "old", and left no list by which to put it back.
		if exists(s.path("old")) || !s.claim(entry) {
			continue
		}
		s.recover()
		s.Close()
	}
}

// claim says whether the stage's maker has gone. Where there are no locks, only its age tells.
func (s *Stage) claim(entry fs.DirEntry) bool {
	locked, err := s.lock.TryLock()
	if err == nil {
		return locked
	}
	info, err := entry.Info()
	return err == nil && time.Since(info.ModTime()) > time.Hour
}

// recover puts the earlier files back, if a commit was cut short. If it cannot, their list stays.
func (s *Stage) recover() {
	listed, err := os.ReadFile(s.path(movesFile))
	var moves []move
	if errors.Join(err, json.Unmarshal(listed, &moves)) != nil || slices.ContainsFunc(moves, move.leavesFolder) {
		return
	}
	done := slices.IndexFunc(moves, s.isPending)
	if done < 0 {
		atomicfile.Discard(s.path(movesFile))
	} else if s.undo(moves[:done]) == nil {
		s.removeEmptied(moves)
	}
}

func (m move) leavesFolder() bool { return !filepath.IsLocal(m.From) || !filepath.IsLocal(m.To) }

// isPending looks at the end of a move that no other move shares.
func (s *Stage) isPending(m move) bool {
	if m.Arrives {
		return exists(filepath.Join(s.dir, m.From))
	}
	return !exists(filepath.Join(s.dir, m.To))
}
