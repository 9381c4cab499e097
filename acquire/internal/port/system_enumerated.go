//go:build !darwin && !linux

package port

import "go.bug.st/serial/enumerator"

// systemPorts asks Windows' device manager, which opens no port.
func systemPorts() ([]Info, error) {
	details, err := enumerator.GetDetailedPortsList()
	ports := make([]Info, len(details))
	for i, d := range details {
		ports[i] = Info{Name: d.Name, VendorID: d.VID, ProductID: d.PID, SerialNumber: d.SerialNumber, Product: d.Product}
	}
	return ports, err
}
