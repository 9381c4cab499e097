package modbus

import (
	"context"
	"errors"
	"io"
	"log"
	"math"
	"net"
	"slices"
	"testing"
	"time"

	peer "github.com/simonvetter/modbus"

	"github.com/slipbrake/slipbrake/sensors"
	dt "github.com/slipbrake/slipbrake/sensors/internal/decodetest"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var journey = sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: 100, Flying: true, CoastS: 2})

func kellers(channels ...string) sensors.Logger {
	logger := sensors.Logger{Protocol: "modbus", Baud: 9600}
	for i, channel := range channels {
		logger.Registers = append(logger.Registers, sensors.Register{Channel: channel, Address: i + 1, Preset: "keller"})
	}
	return logger
}

func converse(polled, present sensors.Logger) dt.Conversation {
	return dt.Conversation{
		Subject: dt.Subject{New: NewDecoder, Logger: polled}, Talk: Talk,
		Device: func(ctx context.Context, rw io.ReadWriter, start time.Time) {
			_ = sim.Logger{Settings: present}.Serve(ctx, rw, journey, start) // it ends with the pipe
		},
	}
}

// pipeTimesS checks each pipe pressure against the truth at its time.
func pipeTimesS(t *testing.T, frames []sensors.Frame) (timesS []float64, longestGapS float64) {
	t.Helper()
	for _, frame := range frames {
		if atS, r := float64(frame.ArrivedNs)/1e9, frame.Readings[0]; r.Channel == sensors.Pipe {
			if want := journey.At(atS).PipeBar; math.Abs(r.Value-want) > 1e-4 {
				t.Fatalf("at %.4f s: got %g bar, want %g", atS, r.Value, want)
			}
			if len(timesS) > 0 {
				longestGapS = max(longestGapS, atS-timesS[len(timesS)-1])
			}
			timesS = append(timesS, atS)
		}
	}
	return timesS, longestGapS
}

func TestPollsAtTheRateGiven(t *testing.T) {
	logger := kellers(sensors.Pipe, sensors.Cylinder)
	logger.RateHz = 20
	frames, skipped, err := converse(logger, logger).Run(t, 4990*time.Millisecond)
	if timesS, _ := pipeTimesS(t, frames); len(timesS) != 100 || len(frames) != 200 || skipped.Frames != 0 || !errors.Is(err, dt.ErrEnded) {
		t.Errorf("%d pipe values in %d frames, %+v, %v; want 100 in 200", len(timesS), len(frames), skipped, err)
	}
}

func TestSilentTransmittersDoNotStarveTheRest(t *testing.T) {
	frames, skipped, _ := converse(kellers(sensors.Pipe, "cylinder_bar.1", "cylinder_bar.2"), kellers(sensors.Pipe)).Run(t, time.Minute)
	// The analysis needs a sample every 0.21 s at the application. The first round finds both silent.
	if timesS, gapS := pipeTimesS(t, frames[1:]); len(timesS) < 45*60 || gapS > 0.2 || skipped.Frames == 0 {
		t.Errorf("%d values in a minute at 50 Hz, a gap of %.3f s, %+v", len(timesS), gapS, skipped)
	}
}

func TestTransmitterComesBack(t *testing.T) {
	for _, c := range []struct {
		outage time.Duration
		gapS   float64
	}{{20 * time.Millisecond, 0.21}, {20 * time.Second, 24.3}} {
		talk := converse(kellers(sensors.Pipe), kellers(sensors.Pipe))
		talk.Spoil = func(at time.Duration, data []byte) []byte {
			if at > time.Second && at < time.Second+c.outage {
				return nil
			}
			return data
		}
		frames, _, _ := talk.Run(t, 30*time.Second)
		if timesS, gapS := pipeTimesS(t, frames); gapS > c.gapS || timesS[len(timesS)-1] < 29.9 {
			t.Errorf("an outage of %v: a gap of %.3f s, and the last value at %.2f s", c.outage, gapS, timesS[len(timesS)-1])
		}
	}
}

// The independent library has an RTU client but no RTU server. So it and the driver read the same
// simulated transmitters: its requests must be the driver's, byte for byte, and so must its values.
func TestAgreesWithAnIndependentImplementation(t *testing.T) {
	logger := sensors.Logger{Protocol: "modbus", Channels: map[string]sensors.Calibration{}}
	for i, r := range []sensors.Register{
		{Type: "float32", Order: "ABCD"}, {Type: "float32", Order: "CDAB", Table: "input"}, {Type: "float32", Order: "BADC"}, {Type: "float32", Order: "DCBA"},
		{Type: "int32", Order: "CDAB"}, {Type: "uint32", Order: "ABCD"}, {Type: "int16", Table: "input"}, {Type: "uint16"},
	} {
		r.Channel, r.Address, r.Register = sensors.Pipe+"."+string(rune('a'+i)), 240+i, new(300*i)
		logger.Registers = append(logger.Registers, r)
		logger.Channels[r.Channel] = sensors.Calibration{Scale: new(map[byte]float64{'f': 0.3, 'i': -0.0002, 'u': 0.0001}[r.Type[0]])}
	}
	want := map[byte]float64{'f': float64(float32(5 / 0.3)), 'i': -25000, 'u': 50000}
	client, wire := independentClient(t, logger)
	b, err := newBus(logger)
	if err != nil {
		t.Fatal(err)
	}
	for i, r := range logger.Registers {
		theirs, err := independentRead(client, r)
		if err != nil {
			t.Fatal(err)
		}
		request, reply := <-wire, <-wire
		if !slices.Equal(request, b.points[i].request) {
			t.Errorf("%s %s: it sends % X, and the driver % X", r.Type, r.Order, request, b.points[i].request)
		}
		frames, _ := dt.Subject{New: NewDecoder, Logger: logger, Sent: request}.Decode(t, reply)
		dt.Near(t, append(dt.Values(frames, r.Channel), theirs), want[r.Type[0]], want[r.Type[0]])
	}
	if _, err := client.ReadRegister(9, peer.HOLDING_REGISTER); !errors.Is(err, peer.ErrIllegalDataAddress) {
		t.Errorf("an absent register gave %v", err)
	}
}

func independentRead(client *peer.ModbusClient, r sensors.Register) (float64, error) {
	table, at, bytesOrder, wordsOrder := peer.HOLDING_REGISTER, uint16(*r.Register), peer.BIG_ENDIAN, peer.HIGH_WORD_FIRST
	if r.Table == "input" {
		table = peer.INPUT_REGISTER
	}
	if r.Order == "BADC" || r.Order == "DCBA" {
		bytesOrder = peer.LITTLE_ENDIAN
	}
	if r.Order == "CDAB" || r.Order == "DCBA" {
		wordsOrder = peer.LOW_WORD_FIRST
	}
	if err := errors.Join(client.SetUnitId(uint8(r.Address)), client.SetEncoding(bytesOrder, wordsOrder)); err != nil {
		return 0, err
	}
	if r.Type == "float32" {
		value, err := client.ReadFloat32(at, table)
		return float64(value), err
	}
	if r.Order == "" {
		value, err := client.ReadRegister(at, table)
		return map[string]float64{"int16": float64(int16(value)), "uint16": float64(value)}[r.Type], err
	}
	value, err := client.ReadUint32(at, table)
	return map[string]float64{"int32": float64(int32(value)), "uint32": float64(value)}[r.Type], err
}

// tap copies each request and reply to a channel.
type tap struct {
	net.Conn
	wire chan []byte
}

func (t tap) Read(p []byte) (int, error) {
	n, err := io.ReadFull(t.Conn, p)
	t.wire <- slices.Clone(p[:n])
	return n, err
}

func (t tap) Write(p []byte) (int, error) {
	t.wire <- slices.Clone(p)
	return t.Conn.Write(p)
}

func independentClient(t *testing.T, logger sensors.Logger) (*peer.ModbusClient, chan []byte) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	wire := make(chan []byte, 8)
	go func() {
		if conn, err := listener.Accept(); err == nil {
			defer conn.Close()
			// Before its journey begins, the wagon's pipe stands at 5 bar.
			_ = sim.Logger{Settings: logger}.Serve(t.Context(), tap{conn, wire}, journey, time.Now().Add(time.Hour))
		}
	}()
	client, err := peer.NewClient(&peer.ClientConfiguration{URL: "rtuovertcp://" + listener.Addr().String(), Timeout: 20 * time.Second, Logger: log.New(io.Discard, "", 0)})
	if err == nil {
		err = client.Open()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { client.Close() })
	return client, wire
}
