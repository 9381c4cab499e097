// Package probe finds out what is on a port by listening to it. It never writes: an unknown
// device may take any byte for a command.
package probe

import (
	"context"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// ErrNothingFound is returned by Run, after its report, if it recognised no logger.
var ErrNothingFound = words.Errorf("no logger was recognised")

// bauds is in order of likelihood.
var bauds = []int{115200, 9600, 38400, 57600, 19200, 230400, 460800, 921600, 4800}

const (
	// window holds a whole epoch of a 1 Hz logger. Silence, or text that is not yet understood, is
	// given up to mostWindows of them: some loggers restart when their port is opened.
	window      = 1200 * time.Millisecond
	mostWindows = 4
	mostBytes   = 1 << 16
)

// finding is what was heard on one port. Its logger has no Protocol if nothing was recognised.
type finding struct {
	port   port.Info
	logger sensors.Logger
	// remarks are for the user, a line each.
	remarks []words.Message
}

// unknown is a port on which nothing was recognised.
func unknown(remarks ...words.Message) finding { return finding{remarks: remarks} }

// Run listens to the named ports, or with none named to all that the system lists, and writes a
// [[logger]] block for each logger that it recognises. All else that it writes is TOML comments.
func Run(ctx context.Context, w io.Writer, names []string, lang words.Language) error {
	var ports []port.Info
	for i, name := range names {
		if slices.Index(names, name) == i {
			ports = append(ports, port.Info{Name: name, Setting: name})
		}
	}
	if len(names) == 0 {
		var err error
		if ports, err = port.List(); err != nil {
			return err
		}
	}
	findings := make([]finding, len(ports))
	var group sync.WaitGroup
	for i, info := range ports {
		group.Go(func() { findings[i] = examine(ctx, info) })
	}
	group.Wait()
	if err := ctx.Err(); err != nil {
		return err
	}
	if _, err := io.WriteString(w, describe(findings, lang)); err != nil {
		return err
	}
	if !slices.ContainsFunc(findings, func(f finding) bool { return f.logger.Protocol != "" }) {
		return ErrNothingFound
	}
	return nil
}

func examine(ctx context.Context, info port.Info) finding {
	if f, isDATAQ := dataqByID(info); isDATAQ {
		return f
	}
	rates := ratesFor(info.Name)
	p, err := port.Open(sensors.Logger{Port: info.Name, Baud: rates[0]})
	if err != nil {
		return finding{port: info, remarks: []words.Message{words.Of(err)}}
	}
	defer p.Close()
	f := search(ctx, p, rates, func(baud int) error { return port.Retune(p, sensors.Logger{Port: info.Name, Baud: baud}) })
	f.port, f.logger.Port = info, info.Setting
	return f
}

func ratesFor(name string) []int {
	if port.IsNetwork(name) {
		return []int{0}
	}
	return bauds
}

func lostWhileListening(err error) words.Message {
	return words.Say("the port was lost while listening (%v); check the cable", err)
}

// search tries each rate until one gives a protocol.
func search(ctx context.Context, p port.Port, rates []int, retune func(baud int) error) finding {
	var heardBytes int
	var refused []words.Message
	for i, baud := range rates {
		if err := retune(baud); err != nil {
			refused = append(refused, words.Of(err))
			continue
		}
		var data []byte
		for n := 0; n == 0 || n < mostWindows && (len(data) == 0 && i == 0 || mostlyText(data)); n++ {
			var err error
			if data, err = listen(ctx, p, data); err != nil {
				return unknown(lostWhileListening(err))
			}
			if f, known := identify(data); known {
				f.logger.Baud = baud
				return f
			}
		}
		// A device that sends at all gives at least noise at the first rate.
		if heardBytes += len(data); heardBytes == 0 {
			return unknown(words.Say("silent. Check its power and that its output is on. " +
				"Modbus transmitters and DATAQ loggers speak only when asked, and are not found by listening."))
		}
		if mostlyText(data) && len(data) > 40 {
			said := words.Say("%s, but neither NMEA nor rows of numbers:", atBaud(words.Say("text"), baud))
			return unknown(append([]words.Message{said}, samples(data)...)...)
		}
	}
	said := words.Say("%d bytes came, in no protocol that is read. "+
		"Look up the logger's baud, parity and output format.", heardBytes)
	return unknown(append(refused, said)...)
}

// listen appends what arrives in one window.
func listen(ctx context.Context, p port.Port, data []byte) ([]byte, error) {
	if err := p.SetReadTimeout(window / 12); err != nil {
		return data, err
	}
	buffer := make([]byte, 4096)
	for end := time.Now().Add(window); time.Until(end) > 0 && len(data) < mostBytes && ctx.Err() == nil; {
		n, err := p.Read(buffer)
		if data = append(data, buffer[:n]...); err != nil {
			return data, err
		}
	}
	return data, ctx.Err()
}
