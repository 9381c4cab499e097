package port

import "go.bug.st/serial"

// systemPorts goes by names, since the library's enumerator needs cgo on macOS. No port is opened.
func systemPorts() ([]Info, error) {
	names, err := serial.GetPortsList()
	return fromMacNames(names), err
}
