package atomicfile

import (
	"errors"

	"golang.org/x/sys/windows"
)

// inUse says whether an error may pass once another program closes the file. A rename over an open file is
// "access denied". On FAT and on shares, a deleted file keeps its folder from being empty until it is closed.
func inUse(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) ||
		errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_ACCESS_DENIED) ||
		errors.Is(err, windows.ERROR_DELETE_PENDING) ||
		errors.Is(err, windows.ERROR_USER_MAPPED_FILE) ||
		errors.Is(err, windows.ERROR_DIR_NOT_EMPTY)
}
