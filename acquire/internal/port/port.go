// Package port opens the connection to a logger: a serial port, or a serial device server.
package port

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"runtime"
	"strings"
	"syscall"
	"time"

	"go.bug.st/serial"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Port is an open connection. Read returns (0, nil) once its time-out has passed, and Close wakes it.
type Port interface {
	io.ReadWriteCloser
	SetReadTimeout(time.Duration) error
}

const usbPrefix, tcpPrefix = "usb:", "tcp://"

var (
	parities = map[string]serial.Parity{"": serial.NoParity, "none": serial.NoParity, "even": serial.EvenParity, "odd": serial.OddParity}
	stopBits = map[int]serial.StopBits{0: serial.OneStopBit, 1: serial.OneStopBit, 2: serial.TwoStopBits}
)

// IsNetwork says whether a port's name is that of a serial device server, which has no baud rate here.
func IsNetwork(name string) bool { return strings.HasPrefix(name, tcpPrefix) }

// Check returns what is wrong with a logger's connection settings. An error begins with the key at fault.
func Check(logger sensors.Logger) error {
	_, knownParity := parities[logger.Parity]
	_, knownStopBits := stopBits[logger.StopBits]
	switch {
	case logger.Port == "":
		return words.Errorf(`port is missing; give it, such as "/dev/ttyUSB0" or "COM4"`)
	case logger.Port == usbPrefix:
		return words.Errorf(`port has no serial number after "usb:"; slipbrake ports lists them`)
	case strings.Contains(logger.Port, "://") && !validAddress(logger.Port):
		return words.Errorf(`port is %q; a serial device server is named as "tcp://192.0.2.10:4001"`, logger.Port)
	case logger.Baud < 0:
		return words.Errorf("baud is %d; give the logger's rate, such as 115200", logger.Baud)
	case logger.Baud == 0 && !IsNetwork(logger.Port):
		return words.Errorf("baud is missing; give the logger's rate, such as 115200")
	case !knownParity:
		return words.Errorf(`parity is %q; expected "none", "even" or "odd"`, logger.Parity)
	case !knownStopBits:
		return words.Errorf("stop_bits is %d; expected 1 or 2", logger.StopBits)
	case logger.DataBits != 0 && logger.DataBits != 7 && logger.DataBits != 8:
		return words.Errorf("data_bits is %d; expected 7 or 8", logger.DataBits)
	}
	return nil
}

// Open connects to a logger. An error names the cause and the cure.
func Open(logger sensors.Logger) (Port, error) { return open(logger, List) }

func open(logger sensors.Logger, list func() ([]Info, error)) (Port, error) {
	if err := Check(logger); err != nil {
		return nil, err
	}
	if IsNetwork(logger.Port) {
		return dial(logger.Port)
	}
	name := logger.Port
	if number, isUSB := strings.CutPrefix(name, usbPrefix); isUSB {
		var err error
		if name, err = withSerialNumber(number, list); err != nil {
			return nil, words.Errorf("cannot open %s: %w", logger.Port, err)
		}
	}
	p, err := openSerial(name, mode(logger))
	if err != nil {
		return nil, words.Errorf("cannot open %s: %w; %s", name, err, cure(err, runtime.GOOS))
	}
	// What waits in the port is of unknown age. A driver that cannot discard it is still of use,
	// since the aligner knows a backlog too.
	_ = p.ResetInputBuffer()
	return p, nil
}

func mode(logger sensors.Logger) *serial.Mode {
	return &serial.Mode{BaudRate: logger.Baud, DataBits: cmp.Or(logger.DataBits, 8), Parity: parities[logger.Parity], StopBits: stopBits[logger.StopBits]}
}

// Retune gives an open serial port a logger's line settings, and discards what it has received.
// Unlike reopening, that does not reset a logger that watches DTR.
func Retune(p Port, logger sensors.Logger) error {
	line, isSerial := p.(serial.Port)
	if !isSerial {
		return nil
	}
	if err := line.SetMode(mode(logger)); err != nil {
		return words.Errorf("cannot set %s to %d baud: %w", logger.Port, logger.Baud, err)
	}
	return line.ResetInputBuffer()
}

func cure(err error, system string) words.Message {
	var code serial.PortErrorCode = -1
	if portErr, ok := errors.AsType[*serial.PortError](err); ok {
		code = portErr.Code()
	}
	denied := code == serial.PermissionDenied || errors.Is(err, fs.ErrPermission)
	switch {
	case code == serial.PortNotFound || errors.Is(err, fs.ErrNotExist):
		return words.Say("plug the logger in, or find its name with slipbrake ports")
	case denied && system == "linux":
		return words.Say("join the group that owns the port (usually: sudo usermod -aG dialout $USER), then log in again")
	case denied || code == serial.PortBusy || errors.Is(err, syscall.EBUSY):
		return words.Say("close the program that is using it, such as the logger's own software, " +
			"a terminal or another slipbrake")
	}
	return words.Say("check that it is a serial port, and that it supports this baud, parity and stop_bits")
}
