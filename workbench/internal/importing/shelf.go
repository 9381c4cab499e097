package importing

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/filelock"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

const (
	// shelvesDir has a folder for each workbench. If the root is a campaign, it is none of its inputs.
	shelvesDir = ".state/uploads"
	// lockName is held while the folder's workbench runs, so a crash shows.
	lockName = "shelf.lock"
)

// Shelf holds the page's files until they are imported. It is safe for concurrent use once it is open.
type Shelf struct {
	desk   *desk.Desk
	worker []string

	mu sync.Mutex
	// dir is made for the first file.
	dir    string
	unlock func()
	files  []File
	tasks  map[string]*task
}

// File is one on the shelf.
type File struct {
	ID     string `json:"id"`
	Name   string `json:"name"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`

	path string
	// borrowed says that it is a campaign's own copy, which the shelf never removes.
	borrowed bool
}

// Open clears away what a crash has left. The worker is a command line, and may be empty.
func (s *Shelf) Open(d *desk.Desk, worker []string) {
	s.desk, s.worker, s.tasks = d, worker, map[string]*task{}
	all, err := d.Path(shelvesDir)
	if err != nil {
		return
	}
	// A folder that cannot be listed holds nothing that could be removed.
	entries, _ := os.ReadDir(all)
	for _, entry := range entries {
		dir := filepath.Join(all, entry.Name())
		if entry.IsDir() && !filelock.IsTaken(filepath.Join(dir, lockName)) {
			_ = atomicfile.RemoveAll(dir)
		}
	}
}

// Close gives up the work in hand, waits for an import that is saving, and removes the files.
func (s *Shelf) Close() {
	s.mu.Lock()
	var ended []chan struct{}
	for _, t := range s.tasks {
		t.giveUp()
		ended = append(ended, t.ended)
	}
	s.mu.Unlock()
	for _, one := range ended {
		<-one
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.dir == "" {
		return
	}
	s.unlock()
	_ = atomicfile.RemoveAll(s.dir)
	// These go only if they are empty.
	all := filepath.Dir(s.dir)
	_, _ = os.Remove(all), os.Remove(filepath.Dir(all))
	s.dir, s.files = "", nil
}

// folder returns this workbench's own.
func (s *Shelf) folder() (string, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.dir != "" {
		return s.dir, nil
	}
	dir, err := s.desk.Path(shelvesDir + "/" + newID())
	if err != nil {
		return "", err
	}
	s.unlock, err = filelock.Take(filepath.Join(dir, lockName), time.Second)
	if err != nil {
		return "", words.Errorf("files cannot be put in %s (%w); check that the folder may be written to",
			s.desk.Root, err)
	}
	s.dir = dir
	return dir, nil
}

// newID is short, since Windows limits the length of a path.
func newID() string { return rand.Text()[:8] }

func (s *Shelf) put(file File) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files = append(s.files, file)
}

func (s *Shelf) file(id string) (File, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.IndexFunc(s.files, func(f File) bool { return f.ID == id })
	if i < 0 {
		return File{}, words.Errorf("this file is no longer here, as after a restart; remove it, and add it again")
	}
	return s.files[i], nil
}

// uploaded returns the files that the page has sent.
func (s *Shelf) uploaded() []File {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(s.files), func(f File) bool { return f.borrowed })
}

// list lets a page that was loaded anew go on with its files.
func (s *Shelf) list(api.Call, api.Nothing) ([]File, error) { return s.uploaded(), nil }

// Removal names files that the page is done with.
type Removal struct {
	Files []string `json:"files"`
}

func (s *Shelf) remove(_ api.Call, request Removal) (api.Nothing, error) {
	var gone []string
	s.mu.Lock()
	s.files = slices.DeleteFunc(s.files, func(f File) bool {
		named := slices.Contains(request.Files, f.ID)
		if named && !f.borrowed {
			gone = append(gone, filepath.Dir(f.path))
		}
		return named
	})
	s.mu.Unlock()
	for _, dir := range gone {
		// One that is still being read goes with the shelf.
		atomicfile.Discard(dir)
	}
	return api.Nothing{}, nil
}
