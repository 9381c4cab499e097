package port

import (
	"io/fs"
	"net"
	"reflect"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"go.bug.st/serial"

	"github.com/slipbrake/slipbrake/sensors"
)

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want %q", err, words)
	}
}

func TestCheck(t *testing.T) {
	for words, logger := range map[string]sensors.Logger{
		"port is missing":     {Baud: 9600},
		"baud is missing":     {Port: "COM4"},
		"no serial number":    {Port: "usb:", Baud: 9600},
		`port is "tcp://box"`: {Port: "tcp://box"},
		`port is "udp://a:1"`: {Port: "udp://a:1"},
		`parity is "E"`:       {Port: "COM4", Baud: 9600, Parity: "E"},
		"stop_bits is 3":      {Port: "COM4", Baud: 9600, StopBits: 3},
		"data_bits is 9":      {Port: "COM4", Baud: 9600, DataBits: 9},
	} {
		wantError(t, Check(logger), words)
	}
}

// A pseudo-terminal ignores parity, so this is as far as a test can follow it.
func TestMode(t *testing.T) {
	got := mode(sensors.Logger{Baud: 19200, Parity: "even", StopBits: 2, DataBits: 7})
	if want := (serial.Mode{BaudRate: 19200, DataBits: 7, Parity: serial.EvenParity, StopBits: serial.TwoStopBits}); *got != want {
		t.Errorf("got %+v", got)
	}
}

func TestCures(t *testing.T) {
	busy := &serial.PortError{}
	for words, got := range map[string]string{
		"dialout": cure(fs.ErrPermission, "linux").String(), "close the program": cure(busy, "linux").String(),
		"own software":       cure(fs.ErrPermission, "windows").String(),
		"plug the logger in": cure(fs.ErrNotExist, "darwin").String(),
	} {
		if !strings.Contains(got, words) {
			t.Errorf("got %q, want %q", got, words)
		}
	}
}

func TestListing(t *testing.T) {
	list := func() ([]Info, error) {
		return []Info{{Name: "COM5", SerialNumber: "TWIN"}, {}, {Name: "COM3", SerialNumber: "A1"}, {Name: "COM4", SerialNumber: "TWIN"}}, nil
	}
	ports, err := listWithin(time.Minute, list)
	if err != nil || len(ports) != 3 || ports[0].Setting != "usb:A1" || ports[1].Setting != "COM4" {
		t.Errorf("got %+v, %v", ports, err)
	}
	_, err = open(sensors.Logger{Port: "usb:twin", Baud: 9600}, list)
	wantError(t, err, "COM5 and COM4 share")
	_, err = open(sensors.Logger{Port: "usb:B2", Baud: 9600}, list)
	wantError(t, err, "cannot open usb:B2: no USB port")

	got := fromMacNames([]string{"/dev/cu.usbserial-A50285BI", "/dev/tty.usbserial-A50285BI", "/dev/cu.usbserial-1410"})
	if want := []Info{{Name: "/dev/cu.usbserial-A50285BI", SerialNumber: "A50285BI"}, {Name: "/dev/cu.usbserial-1410"}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestListingThatHangs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, err := listWithin(10*time.Second, func() ([]Info, error) {
			<-t.Context().Done()
			return nil, nil
		})
		wantError(t, err, "Bluetooth")
	})
}

// checkContract holds a port to what the recorder relies on. It closes the port.
func checkContract(t *testing.T, p Port, send func([]byte) (int, error)) {
	t.Helper()
	buffer := make([]byte, 8)
	read := func(timeout time.Duration) (string, error) {
		if err := p.SetReadTimeout(timeout); err != nil {
			return "", err
		}
		n, err := p.Read(buffer)
		return string(buffer[:n]), err
	}
	if got, err := read(5 * time.Millisecond); got != "" || err != nil {
		t.Errorf("a time-out gave %q, %v", got, err)
	}
	if _, err := send([]byte("\r")); err != nil {
		t.Fatal(err)
	}
	if got, err := read(time.Minute); got != "\r" || err != nil {
		t.Errorf("got %q, %v; want the byte as it was sent", got, err)
	}
	time.AfterFunc(20*time.Millisecond, func() { p.Close() })
	if _, err := p.Read(buffer); err == nil {
		t.Error("closing did not fail a blocked read")
	}
}

func TestDeviceServer(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	logger := sensors.Logger{Port: "tcp://" + listener.Addr().String()}
	connect := func() (Port, net.Conn) {
		p, err := Open(logger)
		if err != nil {
			t.Fatal(err)
		}
		server, err := listener.Accept()
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { p.Close(); server.Close() })
		return p, server
	}
	p, server := connect()
	checkContract(t, p, server.Write)

	p, server = connect()
	got := make([]byte, 1)
	if _, err := p.Write([]byte("?")); err != nil {
		t.Fatal(err)
	}
	if _, err := server.Read(got); err != nil || got[0] != '?' {
		t.Errorf("the server got %q, %v", got, err)
	}
	server.Close()
	if _, err := p.Read(got); err == nil {
		t.Error("a lost server passed for a silence")
	}
	listener.Close()
	_, err = Open(logger)
	wantError(t, err, "raw TCP server mode")
}
