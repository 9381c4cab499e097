// Package ubx decodes u-blox receivers: speed from HNR-PVT, NAV-PVT or NAV-VELNED, and a trigger
// from TIM-TM2. NMEA and RTCM 3 may share the line. Nothing is ever sent to the receiver.
//
// The NAV layouts follow gpsd's and SparkFun's public descriptions, and were checked on real
// captures, as was HNR-PVT, which follows the M8 protocol description (UBX-13003221).
// TIM-TM2 follows the ZED-F9P interface description (UBX-18010854), and was checked on
// no capture. NAV-ODO is not read: it counts whole metres.
package ubx

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/bytequeue"
	"github.com/slipbrake/slipbrake/sensors/nmea"
)

// nmeaAfter is how many NMEA speeds in a row, with no UBX speed between, make NMEA the source again.
const nmeaAfter = 25

// sameEpochS allows for NMEA, which rounds its time to 10 ms.
const sameEpochS = 0.006

// unreadSpeeds are the other messages that hold a speed, by class and ID.
var unreadSpeeds = map[[2]byte]string{
	{0x01, 0x06}: "NAV-SOL", {0x01, 0x11}: "NAV-VELECEF", {0x01, 0x17}: "NAV-PVAT",
	{0x29, 0x07}: "NAV2-PVT", {0x29, 0x11}: "NAV2-VELECEF", {0x29, 0x12}: "NAV2-VELNED", {0x29, 0x17}: "NAV2-PVAT",
	{0x21, 0x0B}: "LOG-RETRIEVEPOS", {0x21, 0x11}: "LOG-BATCH",
}

type decoder struct {
	queue   bytequeue.Queue
	nmea    sensors.Decoder
	clock   clock
	trigger trigger
	merger  merger

	// nmeaMuted counts down the NMEA speeds still to be passed over.
	nmeaMuted int
	// ubxOnly passes over all of them, in a file known to have UBX speeds.
	ubxOnly bool
	// epochS is the clock of the latest speed, and ubxSpeeds counts those that came from UBX.
	epochS    float64
	hasEpoch  bool
	ubxSpeeds int
	// pvtTowMs is the epoch of the latest NAV-PVT, whose verdict on the fix holds for NAV-VELNED too.
	pvtTowMs         uint32
	hasPVT, pvtNoFix bool
	simulated        bool
}

// Settings are the protocol's keys in a [[logger]] block.
type Settings struct {
	// TriggerEdge is the edge, "rising" or "falling", that marks the application. Left out, none is wired.
	TriggerEdge string `toml:"trigger_edge"`
}

// NewDecoder returns a decoder for the logger's [Settings].
func NewDecoder(logger sensors.Logger) (sensors.Decoder, error) {
	settings, err := sensors.SettingsOf[Settings](logger)
	if err != nil {
		return nil, err
	}
	d, err := newDecoder(settings)
	if err != nil {
		return nil, err
	}
	return d, nil
}

func newDecoder(settings Settings) (*decoder, error) {
	edges, known := edgeFlags[settings.TriggerEdge]
	if !known {
		return nil, words.Errorf(`trigger_edge is %q; expected "rising" or "falling", `+
			`whichever the switch gives at the application`, settings.TriggerEdge)
	}
	sentences, err := nmea.NewDecoder(sensors.Logger{})
	return &decoder{nmea: sentences, trigger: trigger{edges: edges, wired: settings.TriggerEdge != ""}}, err
}

func (d *decoder) Skipped() sensors.Skipped {
	all, sentences := d.queue.Skipped, d.nmea.Skipped()
	all.Frames, all.Bytes = all.Frames+sentences.Frames, all.Bytes+sentences.Bytes
	if all.Last == "" {
		all.Last, all.Said = sentences.Last, sentences.Said
	}
	all.PassOver(sentences.Unread)
	return all
}

func (d *decoder) Decode(chunk []byte, arrivedNs int64, emit func(sensors.Frame)) {
	d.queue.Add(chunk, arrivedNs)
	for len(d.queue.Bytes()) > 0 {
		data := d.queue.Bytes()
		switch kind, size := classify(data); kind {
		case partial:
			if len(chunk) > 0 {
				return
			}
			// Good messages may wait behind a false start.
			d.queue.Skip(1, words.Say("a message was cut short"))
		case noise:
			d.queue.Skip(1, words.Say("bytes outside any message: if there are many, check the baud rate"))
		case damaged:
			d.queue.Reject(1, words.Say("the UBX message %02X %02X fails its checksum", data[2], data[3]))
		case corrections:
			d.queue.Take(size)
		case sentence:
			d.nmea.Decode(data[:size], d.queue.Take(size), func(frame sensors.Frame) { d.fromNMEA(frame, emit) })
		case message:
			d.message(data[:size], d.queue.Take(size), emit)
		}
	}
}

func (d *decoder) message(data []byte, arrivedNs int64, emit func(sensors.Frame)) {
	payload := data[headerBytes : len(data)-2]
	long := func(name string, least int) bool {
		if len(payload) < least {
			d.queue.Skipped.Count(len(data), words.Say("a %s message has %d bytes; expected at least %d",
				name, len(payload), least))
		}
		return len(payload) >= least
	}
	switch id := [2]byte(data[2:4]); {
	case id == [2]byte{0x01, 0x07} && long("NAV-PVT", 84):
		d.nmeaMuted = nmeaAfter
		d.pvt(payload, arrivedNs, emit)
	case id == [2]byte{0x01, 0x12} && long("NAV-VELNED", 36):
		d.nmeaMuted = nmeaAfter
		d.velned(payload, arrivedNs, emit)
	case id == [2]byte{0x28, 0x00} && long("HNR-PVT", 72):
		d.hnr(payload, arrivedNs, emit)
	case id == [2]byte{0x0D, 0x03} && long("TIM-TM2", 28):
		d.trigger.hear(payload, &d.queue.Skipped)
	default:
		d.queue.Skipped.PassOver(unreadSpeeds[id])
	}
}

// fromNMEA passes on what UBX does not give better.
func (d *decoder) fromNMEA(frame sensors.Frame, emit func(sensors.Frame)) {
	d.simulated = d.simulated || frame.Simulated
	gives := func(channel string) bool {
		return slices.ContainsFunc(frame.Readings, func(r sensors.Reading) bool { return r.Channel == channel })
	}
	switch muted := d.nmeaMuted > 0 || d.ubxOnly; {
	case muted && (frame.NoFix || gives(sensors.Speed)):
		d.nmeaMuted--
	case muted && gives(satellites):
	case gives(sensors.Speed) && frame.HasClock:
		d.speed(frame, epoch{utcS: frame.ClockS, hasUTC: frame.UTC}, emit)
	default:
		emit(frame)
	}
}

// speed emits the first speed of each epoch, with any trigger that came before it.
func (d *decoder) speed(frame sensors.Frame, at epoch, emit func(sensors.Frame)) {
	if d.hasEpoch && frame.ClockS > d.epochS-sameEpochS && frame.ClockS < d.epochS+sameEpochS {
		return
	}
	d.epochS, d.hasEpoch = frame.ClockS, true
	if ageS := d.trigger.ageS(at, &d.queue.Skipped); d.trigger.wired {
		frame.Readings = append(frame.Readings, sensors.Reading{Channel: sensors.EventAge, Value: ageS})
	}
	frame.Simulated = d.simulated
	emit(frame)
}
