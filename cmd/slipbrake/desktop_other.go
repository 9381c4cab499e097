//go:build !windows

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// documentsDir asks the desktop, since on Linux the folder's name is in the user's language.
func documentsDir() (string, error) {
	if named, err := exec.Command("xdg-user-dir", "DOCUMENTS").Output(); err == nil {
		return strings.TrimSpace(string(named)), nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, "Documents"), err
}

func preferredLanguages() []string { return nil }
