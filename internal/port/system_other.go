//go:build !darwin

package port

import "go.bug.st/serial/enumerator"

func systemPorts() ([]Info, error) {
	details, err := enumerator.GetDetailedPortsList()
	ports := make([]Info, len(details))
	for i, d := range details {
		ports[i] = Info{Name: d.Name, VendorID: d.VID, ProductID: d.PID, SerialNumber: d.SerialNumber, Product: d.Product}
	}
	return ports, err
}
