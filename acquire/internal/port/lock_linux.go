package port

import (
	"errors"
	"sync"
	"syscall"

	"go.bug.st/serial"
)

// lockedPort holds an advisory lock for as long as it is open.
type lockedPort struct {
	serial.Port
	unlock func() error
}

func (p lockedPort) Close() error { return errors.Join(p.Port.Close(), p.unlock()) }

// openSerial takes a lock before it touches the line's settings. The terminal's own exclusive mode
// does not stop root, whose probe would retune a port that is being recorded.
func openSerial(name string, mode *serial.Mode) (serial.Port, error) {
	lock, err := syscall.Open(name, syscall.O_RDWR|syscall.O_NOCTTY|syscall.O_NONBLOCK|syscall.O_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	unlock := sync.OnceValue(func() error { return syscall.Close(lock) })
	err = syscall.Flock(lock, syscall.LOCK_EX|syscall.LOCK_NB)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		_ = unlock()
		return nil, syscall.EBUSY
	}
	p, err := serial.Open(name, mode)
	if err != nil {
		_ = unlock()
		return nil, err
	}
	return lockedPort{p, unlock}, nil
}
