//go:build !windows

package atomicfile

// inUse is never so here: a file that is open can be renamed and removed.
func inUse(error) bool { return false }
