// Package pseudoterm makes a pseudo-terminal that stands in for a serial cable.
package pseudoterm

import (
	"cmp"
	"errors"
	"os"

	"github.com/creack/pty"
	"golang.org/x/term"
)

// Terminal is the logger's end of a pseudo-terminal.
type Terminal struct {
	*os.File
	// far is kept open, so that the terminal outlives a recorder that closes it.
	far  *os.File
	link string
}

// Open makes a pseudo-terminal, and points a symbolic link at the recorder's end, unless link is empty.
func Open(link string) (*Terminal, error) {
	near, far, err := pty.Open()
	if err != nil {
		return nil, err
	}
	t := &Terminal{near, far, link}
	// Until the recorder opens it, a terminal would echo the logger's bytes back to it.
	if _, err = term.MakeRaw(int(far.Fd())); err == nil && link != "" {
		_ = os.Remove(link)
		err = os.Symlink(far.Name(), link)
	}
	if err != nil {
		return nil, errors.Join(err, t.Close())
	}
	return t, nil
}

// Path is that of the recorder's end.
func (t *Terminal) Path() string { return cmp.Or(t.link, t.far.Name()) }

// Close is the pulling of the cable.
func (t *Terminal) Close() error {
	_ = os.Remove(t.link)
	return errors.Join(t.File.Close(), t.far.Close())
}
