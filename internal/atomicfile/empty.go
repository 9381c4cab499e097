package atomicfile

import (
	"os"

	"github.com/slipbrake/slipbrake/internal/words"
)

// CheckEmpty refuses a folder that holds anything.
func CheckEmpty(dir string) error {
	if entries, err := os.ReadDir(dir); len(entries) > 0 || err != nil && !os.IsNotExist(err) {
		return words.Errorf("%s is not an empty folder; name a new one, so that nothing is replaced", dir)
	}
	return nil
}
