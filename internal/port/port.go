// Package port opens the connection to a logger.
package port

import (
	"errors"
	"fmt"
	"io"
	"time"

	"go.bug.st/serial"

	"github.com/slipbrake/slipbrake/sensors"
)

// Port is an open connection. Read returns (0, nil) once its time-out has passed, and Close wakes it.
type Port interface {
	io.ReadWriteCloser
	SetReadTimeout(time.Duration) error
}

// Check returns what is wrong with a logger's connection settings. An error begins with the key at fault.
func Check(logger sensors.Logger) error {
	switch {
	case logger.Port == "":
		return errors.New(`port is missing; give it, such as "/dev/ttyUSB0" or "COM4"`)
	case logger.Baud <= 0:
		return errors.New("baud is missing; give the logger's rate, such as 115200")
	}
	return nil
}

// Open connects to a logger. An error names the cause and the cure.
func Open(logger sensors.Logger) (Port, error) {
	p, err := serial.Open(logger.Port, &serial.Mode{BaudRate: logger.Baud})
	if err != nil {
		return nil, fmt.Errorf("cannot open %s: %w", logger.Port, err)
	}
	return p, nil
}
