package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/slipbrake/slipbrake/internal/words"
)

// The system drops a lock when its process dies, so none is ever stale.
const (
	recordLock = "record.lock"
	writeLock  = "write.lock"
)

// ErrLocked is returned if another process keeps a lock for longer than the caller can wait.
var ErrLocked = words.Errorf("another slipbrake is using this folder")

// Lock takes a named lock on a folder.
func Lock(dir, name string, wait time.Duration) (unlock func(), err error) {
	if err := os.MkdirAll(filepath.Join(dir, StateDir), 0o755); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), wait)
	defer cancel()
	lock := flock.New(filepath.Join(dir, StateDir, name), flock.SetPermissions(0o644))
	if _, err := lock.TryLockContext(ctx, 10*time.Millisecond); errors.Is(err, context.DeadlineExceeded) {
		return nil, words.Errorf("%s: %w", dir, ErrLocked)
	} else if err != nil {
		return nil, err
	}
	return func() { _ = lock.Unlock() }, nil
}

// LockRecording makes the caller the folder's only recorder.
func LockRecording(dir string) (unlock func(), err error) {
	// It waits a moment, because IsRecording takes the lock to test it.
	if unlock, err = Lock(dir, recordLock, time.Second); errors.Is(err, ErrLocked) {
		return nil, words.Errorf("%s is already being recorded into; stop that recorder first, or use another folder", dir)
	}
	return unlock, err
}

// LockWriting serialises changes to runs and amendments.
func LockWriting(dir string) (unlock func(), err error) { return Lock(dir, writeLock, 5*time.Minute) }

// IsRecording says whether a recorder is at work in a folder.
func IsRecording(dir string) bool {
	lock := flock.New(filepath.Join(dir, StateDir, recordLock), flock.SetFlag(os.O_RDONLY))
	free, err := lock.TryRLock()
	_ = lock.Unlock()
	return err == nil && !free
}
