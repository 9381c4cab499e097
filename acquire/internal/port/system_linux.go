package port

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

func systemPorts() ([]Info, error) { return sysfsPorts("/") }

// sysfsPorts reads what the kernel tells of each port. The library's listing opens each ttyS at
// 9600 baud to see whether it is real, which garbles a logger that is being recorded.
func sysfsPorts(root string) ([]Info, error) {
	class := filepath.Join(root, "sys", "class", "tty")
	entries, err := os.ReadDir(class)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var ports []Info
	for _, entry := range entries {
		dir, node := filepath.Join(class, entry.Name()), filepath.Join(root, "dev", entry.Name())
		// Consoles and pseudo-terminals have no device, and a ttyS with no chip behind it has type 0.
		device, errDevice := filepath.EvalSymlinks(filepath.Join(dir, "device"))
		_, errNode := os.Stat(node)
		if errDevice == nil && errNode == nil && attribute(dir, "type") != "0" {
			ports = append(ports, withUSB(Info{Name: node}, device))
		}
	}
	return ports, nil
}

// withUSB looks for the USB device, which is one folder above a CDC port and two above an adapter's.
func withUSB(info Info, device string) Info {
	for range 2 {
		device = filepath.Dir(device)
		if vendor := attribute(device, "idVendor"); vendor != "" {
			info.VendorID, info.ProductID = strings.ToUpper(vendor), strings.ToUpper(attribute(device, "idProduct"))
			info.SerialNumber, info.Product = attribute(device, "serial"), attribute(device, "product")
			break
		}
	}
	return info
}

// attribute is empty where the device has none, or has just been unplugged.
func attribute(dir, name string) string {
	text, _ := os.ReadFile(filepath.Join(dir, name))
	return strings.TrimSuffix(string(text), "\n")
}
