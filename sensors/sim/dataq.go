package sim

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"time"
)

// dataqDevice is a DI-2108 or DI-1100. It scans what it is told to, at the rate that it is told to,
// and keeps each setting until it is given another.
type dataqDevice struct {
	Logger
	journey *Journey
	random  *rand.Rand

	list                          []int
	srate, dec, deca, packetBytes int
	scanning                      bool
	// startS is the journey's time of the first scan, and unsent is what has not filled a packet.
	startS float64
	scans  int
	unsent []byte
}

func (l Logger) playDATAQ(ctx context.Context, rw io.ReadWriter, j *Journey, start time.Time) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	commands := make(chan string)
	go func() {
		for reader := bufio.NewReader(rw); ctx.Err() == nil; {
			command, err := reader.ReadString('\r')
			if err != nil {
				cancel(err)
				return
			}
			select {
			case commands <- strings.TrimSpace(command):
			case <-ctx.Done():
			}
		}
	}()
	d := dataqDevice{
		Logger: l, journey: j, random: rand.New(rand.NewPCG(l.Seed, 3)),
		list: []int{0}, srate: 60000, dec: 1, deca: 1, packetBytes: 16,
	}
	for {
		var due <-chan time.Time
		if d.scanning {
			due = time.After(time.Until(start.Add(l.delivery(d.nextS()))))
		}
		var out []byte
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case command := <-commands:
			out = d.obey(command, time.Since(start).Seconds())
		case <-due:
			out = d.scanUntil(time.Since(start))
		}
		if len(out) == 0 {
			continue
		}
		if _, err := rw.Write(out); err != nil {
			return err
		}
	}
}

func (d *dataqDevice) basic() bool { return d.Settings.Model == "DI-1100" }

func (d *dataqDevice) leastSrate() int {
	if d.basic() {
		return 1000 + 500*len(d.list)
	}
	return 375
}

// obey returns a command's echo.
func (d *dataqDevice) obey(command string, nowS float64) []byte {
	var name string
	var a, b uint16
	count, _ := fmt.Sscan(command, &name, &a, &b) // the count says how many arguments there are
	switch {
	case name == "stop":
		d.scanning = false
	case d.scanning:
		return nil
	case name == "start":
		d.scanning, d.startS, d.scans, d.unsent = true, nowS, 0, nil
		return nil
	case command == "info 1":
		command += " " + strings.TrimPrefix(d.Settings.Model, "DI-")
	case name == "slist" && count == 3 && int(a) <= len(d.list):
		d.list = append(d.list[:a], int(b))
	case name == "srate" && int(a) >= d.leastSrate():
		d.srate = int(a)
	case name == "dec" && a >= 1 && a <= 512 && !d.basic():
		d.dec = int(a)
	case name == "deca" && a >= 1 && a <= 40000:
		d.deca = int(a)
	case name == "ps" && a <= 7:
		d.packetBytes = 16 << a
	}
	return []byte(command + "\r")
}

func (d *dataqDevice) nextS() float64 {
	return d.startS + float64(d.scans)*float64(d.srate*d.dec)*float64(d.deca)/60e6/(1+d.DriftPpm/1e6)
}

// scanUntil returns the packets that are due. If nobody has taken them for too long, it overflows.
func (d *dataqDevice) scanUntil(now time.Duration) []byte {
	if now-d.delivery(d.nextS()) > stale {
		d.scanning = false
		return []byte("stop 01")
	}
	for ; d.delivery(d.nextS()) <= now; d.scans++ {
		s := d.Noise.sense(d.journey.At(d.nextS()), d.random)
		for i, entry := range d.list {
			d.unsent = little.AppendUint16(d.unsent, d.word(entry, i == 0, s))
		}
	}
	whole := len(d.unsent) / d.packetBytes * d.packetBytes
	out := d.unsent[:whole]
	d.unsent = d.unsent[whole:]
	return out
}

func (d *dataqDevice) word(entry int, first bool, s State) uint16 {
	pins := func(count int) (levels uint16) {
		for pin := range count {
			if d.level("digital"+strconv.Itoa(pin), s) > 0.5 {
				levels |= 1 << pin
			}
		}
		return levels
	}
	switch entry & 0xFF {
	case 8:
		return pins(7) << 8
	case 9:
		rangesHz := []float64{50000, 20000, 10000, 5000, 2000, 1000, 500, 200, 100, 50, 20, 10}
		return uint16(min(65535, max(0, d.level("frequency", s)/rangesHz[(entry>>8+11)%12]*65536))) ^ 0x8000
	case 10:
		return uint16(int64(d.level("counter", s))) ^ 0x8000
	}
	share := d.level("analogue"+strconv.Itoa(entry), s) / 10
	if !d.basic() {
		return uint16(int16(min(32767, max(-32768, math.Round(share*32768)))))
	}
	word := uint16(int16(min(2047, max(-2048, math.Round(share*2048))))) << 4
	if first {
		word |= pins(2)
	}
	return word
}
