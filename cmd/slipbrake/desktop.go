package main

import (
	"bufio"
	"os"
	"path/filepath"

	"github.com/inconshreveable/mousetrap"

	"github.com/slipbrake/slipbrake/internal/words"
)

// doubleClick returns the arguments that stand for a double click in Windows' Explorer, or for a folder that is
// dropped on the program there. A shortcut with a command of its own is neither.
func doubleClick(args []string) (instead []string, clicked bool) {
	if len(args) > 1 || !mousetrap.StartedByExplorer() {
		return nil, false
	}
	if len(args) == 1 && !filepath.IsAbs(args[0]) {
		return nil, false
	}
	return append([]string{"open", "--documents", "--lang=" + desktopLanguage(), "--"}, args...), true
}

// desktopLanguage is the first of the user's that the program speaks.
func desktopLanguage() string {
	for _, code := range append([]string{os.Getenv("SLIPBRAKE_LANG")}, preferredLanguages()...) {
		if _, err := words.For(code); err == nil && code != "" {
			return code
		}
	}
	return "en"
}

// runInOwnWindow keeps an error in sight, since the window closes with the program.
func runInOwnWindow(args []string, s streams) int {
	status := run(args, s)
	if status != exitDone {
		s.lang, _ = words.For(desktopLanguage())
		s.say("Press Enter to close this window.")
		bufio.NewScanner(os.Stdin).Scan()
	}
	return status
}
