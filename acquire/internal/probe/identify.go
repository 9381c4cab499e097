package probe

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/nmea"
	"github.com/slipbrake/slipbrake/sensors/protocols"
	"github.com/slipbrake/slipbrake/sensors/ubx"
)

// identify tries the protocols that have checksums first.
func identify(data []byte) (finding, bool) {
	var protocol string
	vboxFrames, _ := decode(sensors.Logger{Protocol: "vbox"}, data)
	switch {
	case len(vboxFrames) > 0:
		protocol = "vbox"
	case ubx.Matches(data):
		protocol = "ubx"
	case nmea.Matches(data):
		protocol = "nmea"
	default:
		return identifyLines(data)
	}
	f := finding{logger: sensors.Logger{Protocol: protocol}}
	frames, skipped := decode(f.logger, data)
	channels, noFix := map[string]bool{}, false
	for _, frame := range frames {
		noFix = noFix || frame.NoFix
		for _, reading := range frame.Readings {
			channels[reading.Channel] = true
		}
	}
	if len(channels) > 0 {
		f.remarks = append(f.remarks, words.Say("It gives %s.", strings.Join(slices.Sorted(maps.Keys(channels)), ", ")))
	}
	if noFix {
		f.remarks = append(f.remarks, words.Say("It has no satellite fix yet, and so gives no speed."))
	} else if !channels[sensors.Speed] {
		f.remarks = append(f.remarks,
			words.Say("It sends no speed. If it should, turn that message on in its own software."))
	}
	if skipped.Unread != "" {
		f.remarks = append(f.remarks,
			words.Say("It sends messages that hold a speed, but are not read: %s.", skipped.Unread))
	}
	return f, true
}

func decode(logger sensors.Logger, data []byte) (frames []sensors.Frame, skipped sensors.Skipped) {
	protocol, err := protocols.Named(logger.Protocol)
	if err != nil {
		return nil, skipped
	}
	decoder, err := protocol.NewDecoder(logger)
	if err != nil {
		return nil, skipped
	}
	decoder.Decode(data, 0, func(frame sensors.Frame) { frames = append(frames, frame) })
	return frames, decoder.Skipped()
}

// wholeLines leaves out the first and the last, which may be cut short.
func wholeLines(data []byte) []string {
	lines := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\r' || r == '\n' })
	if len(lines) < 3 {
		return nil
	}
	return lines[1 : len(lines)-1]
}

var prefixForm = regexp.MustCompile(`^[$#@>]?[A-Za-z]+[:=]?`)

// identifyLines looks for the layout that the real decoder accepts for nearly every recent line.
// The columns get names that mean nothing, since only the user knows what they hold.
func identifyLines(data []byte) (finding, bool) {
	const leastLines, mostLines, mostColumns = 2, 20, 64
	lines := wholeLines(data)
	if lines = lines[max(0, len(lines)-mostLines):]; len(lines) < leastLines {
		return finding{}, false
	}
	text, last := []byte(strings.Join(lines, "\n")+"\n"), lines[len(lines)-1]
	logger := sensors.Logger{Protocol: "lines", Prefix: prefixForm.FindString(strings.TrimSpace(last))}
	for n := 1; n <= mostColumns; n++ {
		logger.Columns = append(logger.Columns, fmt.Sprintf("column%d", n))
		frames, _ := decode(logger, text)
		frames = slices.DeleteFunc(frames, func(f sensors.Frame) bool { return len(f.Readings) == 0 })
		if len(frames) >= leastLines && 10*len(frames) >= 8*len(lines) {
			return finding{logger: logger, remarks: append(samples(data),
				words.Say("Rename the columns to what they hold: "+
					"time_s, speed_kmh, distance_m, cylinder_bar, pipe_bar, trigger, or - to skip one."),
				words.Say("Give other units under [logger.channels]."))}, true
		}
	}
	return finding{}, false
}

// samples quotes the last few whole lines, or else the start of the data.
func samples(data []byte) (quoted []words.Message) {
	lines := wholeLines(data)
	if len(lines) == 0 {
		lines = []string{string(data)}
	}
	for _, line := range lines[max(0, len(lines)-3):] {
		quoted = append(quoted, words.Verbatim(fmt.Sprintf("  %.100q", line)))
	}
	return quoted
}

func mostlyText(data []byte) bool {
	others := 0
	for _, b := range data {
		if b > '~' || b < ' ' && bytes.IndexByte([]byte("\t\r\n"), b) < 0 {
			others++
		}
	}
	return len(data) > 0 && 20*others <= len(data)
}

// dataqByID knows DATAQ loggers by their USB identity in serial mode, since they say nothing unasked.
func dataqByID(info port.Info) (finding, bool) {
	model := map[string]string{"0683:1101": "DI-1100", "0683:2107": "DI-2108"}[info.VendorID+":"+info.ProductID]
	return finding{
		port:   info,
		logger: sensors.Logger{Port: info.Setting, Baud: bauds[0], Protocol: "dataq", Model: model, Inputs: []string{"analogue0"}},
		remarks: []words.Message{words.Say("Known by its USB identity. " +
			"List the wired inputs, and say what each holds under [logger.channels].")},
	}, model != ""
}
