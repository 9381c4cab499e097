//go:build linux || darwin

package disk

import "golang.org/x/sys/unix"

// FreeBytes returns the room that is left for the user where a folder lies.
func FreeBytes(dir string) (free uint64, known bool) {
	var stat unix.Statfs_t
	err := unix.Statfs(dir, &stat)
	return stat.Bavail * uint64(stat.Bsize), err == nil
}
