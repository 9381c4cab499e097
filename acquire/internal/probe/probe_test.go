package probe

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var journey = sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 20})

// wire is a port whose logger sends once a second. At any rate but the logger's it gives noise.
// It has no Write, so writing to it would panic.
type wire struct {
	port.Port
	sends       []byte
	baud, tuned int
	random      *rand.ChaCha8
	reads       int
}

func (w *wire) SetReadTimeout(time.Duration) error { return nil }

func (w *wire) Read(p []byte) (int, error) {
	time.Sleep(100 * time.Millisecond)
	if w.reads++; w.reads%10 != 0 {
		return 0, nil
	}
	n := copy(p, w.sends)
	if w.tuned != w.baud {
		return w.random.Read(p[:n])
	}
	return n, nil
}

func firstSecond(t *testing.T, protocol string) (data []byte) {
	rig, err := sim.Rig(protocol, time.Now())
	if err != nil {
		t.Fatal(err)
	}
	for _, chunk := range rig[0].Stream(journey)[:20] {
		data = append(data, chunk.Data...)
	}
	return data
}

func pasted(t *testing.T, text string) []sensors.Logger {
	t.Helper()
	var file struct{ Logger []sensors.Logger }
	if err := toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(&file); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return file.Logger
}

func TestFindsBaudAndProtocol(t *testing.T) {
	three := []string{"column1", "column2", "column3"}
	for told, c := range map[string]struct {
		sends []byte
		want  sensors.Logger
	}{
		"nmea at 4800 baud":     {firstSecond(t, "nmea"), sensors.Logger{Protocol: "nmea", Baud: 4800}},
		"satellites, speed_kmh": {firstSecond(t, "ubx"), sensors.Logger{Protocol: "ubx", Baud: 38400}},
		"analogue1, analogue2":  {firstSecond(t, "vbox"), sensors.Logger{Protocol: "vbox", Baud: 115200}},
		"no satellite fix":      {[]byte("$GPRMC,,V,,,,,,,,,,N*53\r\n"), sensors.Logger{Protocol: "nmea", Baud: 9600}},
		`"12,5;3,80;0,01"`:      {[]byte("12,5;3,80;0,01\r\n"), sensors.Logger{Protocol: "lines", Baud: 57600, Columns: three}},
		"Rename the columns":    {bytes.Repeat([]byte("sc 1 2 3\r"), 50), sensors.Logger{Protocol: "lines", Baud: 9600, Columns: three, Prefix: "sc"}},
		"silent":                {nil, sensors.Logger{}},
		"neither NMEA nor rows": {[]byte("P1=3.80 bar P2=5.00 bar\r\n"), sensors.Logger{Baud: 19200}},
		"in no protocol":        {make([]byte, 3000), sensors.Logger{Baud: 1200}},
	} {
		synctest.Test(t, func(t *testing.T) {
			w := &wire{sends: c.sends, baud: c.want.Baud, random: rand.NewChaCha8([32]byte{})}
			f := search(t.Context(), w, bauds, func(baud int) error { w.tuned = baud; return nil })
			f.port.Name, f.logger.Port = `\\.\COM12`, `\\.\COM12`
			text := describe([]finding{f}, words.Language{})
			var want []sensors.Logger
			if c.want.ID, c.want.Port = c.want.Protocol, f.port.Name; c.want.Protocol != "" {
				want = append(want, c.want)
			}
			if !reflect.DeepEqual(pasted(t, text), want) || !strings.Contains(text, told) {
				t.Errorf("want %+v and %q in\n%s", want, told, text)
			}
		})
	}
}

func TestDATAQIsKnownWithoutOpeningIt(t *testing.T) {
	f := examine(t.Context(), port.Info{Name: filepath.Join(t.TempDir(), "absent"), Setting: "usb:5A", VendorID: "0683", ProductID: "2107"})
	got := pasted(t, describe([]finding{f, f}, words.Language{}))
	if len(got) != 2 || got[0].Model != "DI-2108" || got[0].Port != "usb:5A" || got[1].ID != "dataq-2" {
		t.Errorf("got %+v", got)
	}
}

func TestRunWritesNothingToThePort(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	sends, received := firstSecond(t, "ubx"), make(chan string, 1)
	go func() {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer conn.Close()
		_, errWrite := conn.Write(sends)
		data, errRead := io.ReadAll(conn)
		received <- fmt.Sprint(len(data), errWrite, errRead)
	}()
	name, absent := "tcp://"+listener.Addr().String(), filepath.Join(t.TempDir(), "absent")
	var out strings.Builder
	err = Run(t.Context(), &out, []string{absent, name}, words.Language{})
	if want := []sensors.Logger{{ID: "ubx", Port: name, Protocol: "ubx"}}; err != nil || !reflect.DeepEqual(pasted(t, out.String()), want) || !strings.Contains(out.String(), "cannot open") {
		t.Fatalf("%v:\n%s", err, &out)
	}
	if got := <-received; got != "0 <nil> <nil>" {
		t.Errorf("bytes that the logger received, and its errors: %s", got)
	}
	if err := Run(t.Context(), &out, []string{absent}, words.Language{}); !errors.Is(err, ErrNothingFound) {
		t.Errorf("got %v", err)
	}
}
