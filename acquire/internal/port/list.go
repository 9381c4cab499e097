package port

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Info describes a serial port. All but Name is empty where the system does not tell.
type Info struct {
	Name string
	// VendorID and ProductID are four hexadecimal digits each.
	VendorID, ProductID   string
	SerialNumber, Product string
	// Setting is the best value for a logger's port key: by USB serial number where that is
	// unique, since it survives renumbering, and otherwise Name.
	Setting string
}

// List returns the serial ports by name, and opens none. It gives up after 10 s: a Bluetooth port can
// stall the system's listing for much longer.
func List() ([]Info, error) { return listWithin(10*time.Second, systemPorts) }

func listWithin(limit time.Duration, list func() ([]Info, error)) ([]Info, error) {
	type answer struct {
		ports []Info
		err   error
	}
	answered := make(chan answer, 1)
	go func() {
		ports, err := list()
		answered <- answer{ports, err}
	}()
	select {
	case a := <-answered:
		if a.err != nil {
			return nil, words.Errorf("cannot list the serial ports: %w; name the port directly", a.err)
		}
		return withSettings(a.ports), nil
	case <-time.After(limit):
		return nil, words.Errorf("the system did not list its serial ports in %v; turn Bluetooth off, or name the port directly", limit)
	}
}

func withSettings(ports []Info) []Info {
	ports = slices.DeleteFunc(ports, func(p Info) bool { return p.Name == "" })
	slices.SortFunc(ports, func(a, b Info) int { return cmp.Compare(a.Name, b.Name) })
	for i, p := range ports {
		if ports[i].Setting = p.Name; p.SerialNumber != "" && len(numbered(ports, p.SerialNumber)) == 1 {
			ports[i].Setting = usbPrefix + p.SerialNumber
		}
	}
	return ports
}

func numbered(ports []Info, serialNumber string) (names []string) {
	for _, p := range ports {
		if strings.EqualFold(p.SerialNumber, serialNumber) {
			names = append(names, p.Name)
		}
	}
	return names
}

// withSerialNumber never chooses between ports: the wrong one might be the other pressure.
func withSerialNumber(number string, list func() ([]Info, error)) (string, error) {
	ports, err := list()
	if err != nil {
		return "", err
	}
	switch names := numbered(ports, number); len(names) {
	case 0:
		return "", words.Errorf("no USB port has that serial number; plug the logger in, or find its number with slipbrake ports")
	case 1:
		return names[0], nil
	default:
		return "", words.Errorf("%s share that serial number; name one of them directly", words.List(names, " and "))
	}
}

// fromMacNames describes ports from their names alone. macOS ends the name of an FTDI adapter with
// its serial number, and that of an adapter with none with a short number for the socket.
func fromMacNames(names []string) (ports []Info) {
	for _, name := range names {
		// Each port is there twice, and opening its tty twin waits for a carrier.
		if strings.HasPrefix(name, "/dev/tty.") {
			continue
		}
		p := Info{Name: name}
		if number, ok := strings.CutPrefix(name, "/dev/cu.usbserial-"); ok && len(number) >= 8 {
			p.SerialNumber = number
		}
		ports = append(ports, p)
	}
	return ports
}
