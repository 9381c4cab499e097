package port

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/creack/pty"

	"github.com/slipbrake/slipbrake/sensors"
)

func terminal(t *testing.T) (device *os.File, name string) {
	t.Helper()
	device, tty, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { device.Close(); tty.Close() })
	return device, tty.Name()
}

func TestSerialNumberSurvivesRenumbering(t *testing.T) {
	for range 2 {
		device, name := terminal(t)
		p, err := open(sensors.Logger{Port: "usb:A50285BI", Baud: 9600, StopBits: 2}, func() ([]Info, error) {
			return []Info{{Name: name, SerialNumber: "A50285BI"}}, nil
		})
		if err != nil {
			t.Fatal(err)
		}
		checkContract(t, p, device.Write)
	}
}

func TestUnpluggingFailsTheRead(t *testing.T) {
	device, name := terminal(t)
	p, err := Open(sensors.Logger{Port: name, Baud: 9600})
	if err != nil {
		t.Fatal(err)
	}
	defer p.Close()
	device.Close()
	if _, err := p.Read(make([]byte, 1)); err == nil {
		t.Error("a lost port passed for a silence")
	}
}

func TestOpeningFails(t *testing.T) {
	name := filepath.Join(t.TempDir(), "ttyUSB0")
	_, err := Open(sensors.Logger{Port: name, Baud: 9600})
	wantError(t, err, "ttyUSB0: no such file or directory; plug the logger in")
	if err := os.WriteFile(name, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	_, err = Open(sensors.Logger{Port: name, Baud: 9600})
	wantError(t, err, "check that it is a serial port")
}
