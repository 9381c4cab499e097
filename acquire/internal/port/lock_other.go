//go:build !linux

package port

import "go.bug.st/serial"

func openSerial(name string, mode *serial.Mode) (serial.Port, error) { return serial.Open(name, mode) }
