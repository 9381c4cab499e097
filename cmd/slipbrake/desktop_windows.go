package main

import "golang.org/x/sys/windows"

// documentsDir asks the system, since the folder is often moved, as to OneDrive.
func documentsDir() (string, error) {
	return windows.KnownFolderPath(windows.FOLDERID_Documents, windows.KF_FLAG_CREATE)
}

func preferredLanguages() []string {
	names, _ := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME)
	return names
}
