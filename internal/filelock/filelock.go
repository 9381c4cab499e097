// Package filelock keeps processes from doing one job at once. The system drops a lock when its
// process dies, so none is ever stale.
package filelock

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/slipbrake/slipbrake/internal/words"
)

// ErrLocked is returned if another process keeps a lock for longer than the caller can wait.
var ErrLocked = words.Errorf("another slipbrake is using this folder")

// Take locks a file, which it makes if need be, with its folder.
func Take(path string, wait time.Duration) (unlock func(), err error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), wait)
	defer cancel()
	lock := flock.New(path, flock.SetPermissions(0o644))
	_, err = lock.TryLockContext(ctx, 10*time.Millisecond)
	if errors.Is(err, context.DeadlineExceeded) {
		return nil, ErrLocked
	}
	if err != nil {
		return nil, err
	}
	return func() { _ = lock.Unlock() }, nil
}

// IsTaken says whether a file is locked. It holds the lock for a moment to find out.
func IsTaken(path string) bool {
	lock := flock.New(path, flock.SetFlag(os.O_RDONLY))
	free, err := lock.TryRLock()
	_ = lock.Unlock()
	return err == nil && !free
}
