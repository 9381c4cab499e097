//go:build linux || darwin

package acquire

import "golang.org/x/sys/unix"

func diskFreeBytes(dir string) (free uint64, known bool) {
	var stat unix.Statfs_t
	err := unix.Statfs(dir, &stat)
	return stat.Bavail * uint64(stat.Bsize), err == nil
}
