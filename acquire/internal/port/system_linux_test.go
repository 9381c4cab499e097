package port

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sys/unix"

	"github.com/slipbrake/slipbrake/sensors"
)

// deviceTree is a /sys and a /dev, laid out as the kernel does.
type deviceTree struct {
	t    *testing.T
	root string
}

func (d deviceTree) check(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d deviceTree) path(name string) string {
	path := filepath.Join(d.root, name)
	d.check(os.MkdirAll(filepath.Dir(path), 0o700))
	return path
}

func (d deviceTree) write(name, text string) {
	d.check(os.WriteFile(d.path(name), []byte(text+"\n"), 0o600))
}

// add makes a terminal of a device below /sys/devices, with a node in /dev if one is given.
func (d deviceTree) add(name, device, node string) {
	dir := filepath.Join("sys/devices", device, "tty", name)
	d.write(dir+"/dev", "4:64")
	d.check(os.Symlink(d.path(dir), d.path("sys/class/tty/"+name)))
	if device != "virtual" {
		d.check(os.Symlink("../..", d.path(dir+"/device")))
	}
	if node != "" {
		d.check(os.Symlink(node, d.path("dev/"+name)))
	}
}

func wantBaudCode(t *testing.T, device *os.File, want uint32) {
	t.Helper()
	settings, err := unix.IoctlGetTermios(int(device.Fd()), unix.TCGETS)
	if err != nil {
		t.Fatal(err)
	}
	if got := settings.Cflag & unix.CBAUD; got != want {
		t.Errorf("the line's baud code is %#o; want %#o", got, want)
	}
}

func TestListingOpensNoPort(t *testing.T) {
	device, name := terminal(t)
	tree := deviceTree{t, t.TempDir()}
	tree.add("tty1", "virtual", name)
	tree.add("ttyS0", "pnp0/00:04", name)
	tree.add("ttyS1", "platform/serial8250", name)
	tree.add("ttyUSB0", "usb1/1-2/1-2:1.0/ttyUSB0", name)
	tree.add("ttyACM0", "usb1/1-3/1-3:1.0", name)
	tree.add("ttyACM1", "usb1/1-4/1-4:1.0", "")
	for name, text := range map[string]string{
		"pnp0/00:04/tty/ttyS0/type": "4", "platform/serial8250/tty/ttyS1/type": "0",
		"usb1/idVendor": "1d6b", "usb1/serial": "0000:00:14.0",
		"usb1/1-2/idVendor": "0403", "usb1/1-2/idProduct": "6001",
		"usb1/1-2/serial": "A50285BI", "usb1/1-2/product": "FT232R USB UART",
		"usb1/1-3/idVendor": "1546", "usb1/1-3/idProduct": "01a8",
	} {
		tree.write("sys/devices/"+name, text)
	}
	recording, err := Open(sensors.Logger{Port: name, Baud: 115200})
	tree.check(err)
	defer recording.Close()
	watch, err := unix.InotifyInit1(unix.IN_NONBLOCK | unix.IN_CLOEXEC)
	tree.check(err)
	defer unix.Close(watch)
	_, err = unix.InotifyAddWatch(watch, name, unix.IN_OPEN)
	tree.check(err)

	list := func() ([]Info, error) { return sysfsPorts(tree.root) }
	got, err := list()
	tree.check(err)
	want := []Info{
		{Name: tree.path("dev/ttyACM0"), VendorID: "1546", ProductID: "01A8"},
		{Name: tree.path("dev/ttyS0")},
		{
			Name: tree.path("dev/ttyUSB0"), VendorID: "0403", ProductID: "6001",
			SerialNumber: "A50285BI", Product: "FT232R USB UART",
		},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	_, err = open(sensors.Logger{Port: "usb:ABSENT", Baud: 9600}, list)
	wantError(t, err, "no USB port has that serial number")
	if n, _ := unix.Read(watch, make([]byte, 256)); n > 0 {
		t.Error("a port was opened")
	}
	wantBaudCode(t, device, unix.B115200)
}

func TestAPortInUseIsLeftAlone(t *testing.T) {
	device, name := terminal(t)
	recording, err := Open(sensors.Logger{Port: name, Baud: 115200})
	if err != nil {
		t.Fatal(err)
	}
	_, err = Open(sensors.Logger{Port: name, Baud: 9600})
	wantError(t, err, "close the program that is using it")
	wantBaudCode(t, device, unix.B115200)
	checkContract(t, recording, device.Write)
}

func TestBytesFromBeforeEachOpeningAreDiscarded(t *testing.T) {
	device, name := terminal(t)
	for range 3 {
		_, err := device.WriteString("stale\n")
		if err != nil {
			t.Fatal(err)
		}
		p, err := Open(sensors.Logger{Port: name, Baud: 115200})
		if err != nil {
			t.Fatal(err)
		}
		checkContract(t, p, device.Write)
		p.Close()
	}
}
