package acquire

import "github.com/slipbrake/slipbrake/internal/disk"

func diskFreeBytes(dir string) (free uint64, known bool) { return disk.FreeBytes(dir) }
