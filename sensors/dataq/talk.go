package dataq

import (
	"bytes"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

const (
	echoWait = 2 * time.Second
	// decaWait is for the answer to a command that a device may not know.
	decaWait = 500 * time.Millisecond
	// quiet is the silence that shows that nothing more is on its way.
	quiet = 30 * time.Millisecond
	// longestSilence is beyond the 0.8 s in which one input at 10 Hz fills a packet.
	longestSilence = 1500 * time.Millisecond
)

type session struct {
	line sensors.Line
	// heard tells when to restart. What it decodes is thrown away: values come from the journal.
	heard decoder
	// lacksDeca spares a restart the wait for an answer that does not come.
	lacksDeca bool
}

// Talk sets the device up and keeps it scanning, until the line fails. It starts the device afresh
// after an overflow, a lost byte or a silence.
func Talk(logger sensors.Logger, line sensors.Line) error {
	p, err := newPlan(logger)
	if err != nil {
		return err
	}
	s := session{line: line, heard: decoder{plan: p}}
	for err == nil {
		if err = s.start(p); err == nil {
			err = s.watch()
		}
	}
	return err
}

func (s *session) start(p plan) error {
	// The device may still be scanning for an earlier program.
	if _, err := s.command("stop"); err != nil {
		return err
	}
	if err := s.drain(); err != nil {
		return err
	}
	number, err := s.command("info 1")
	if err != nil {
		return err
	}
	if number != p.number {
		return words.Errorf("model is DI-%s, but the device says that it is a %q; correct model or port",
			p.number, number)
	}
	if err := s.resetDeca(); err != nil {
		return err
	}
	for _, command := range p.commands() {
		if _, err := s.command(command); err != nil {
			return err
		}
	}
	// The rest of an echo must not be taken for the first scan.
	if err := s.drain(); err != nil {
		return err
	}
	return s.send("start 0")
}

// resetDeca undoes the divisor that another program may have left, as the maker's examples do. A
// device whose firmware is older than 1.21 has none, and answers "command not found" or nothing.
func (s *session) resetDeca() error {
	wait := decaWait
	if s.lacksDeca {
		wait = quiet
	}
	answer, answered, err := s.ask("deca 1", "deca", wait)
	if err != nil {
		return err
	}
	s.lacksDeca = !answered
	if factor, _ := strconv.Atoi(answer); factor > 1 {
		return words.Errorf("the device keeps deca at %d, which divides its rate; unplug it and plug it in again",
			factor)
	}
	return nil
}

func (s *session) send(command string) error {
	data := []byte(command + "\r")
	s.heard.Sent(data, 0)
	return s.line.Send(data)
}

// command waits for the echo, and returns the answer that follows it on its line.
func (s *session) command(command string) (string, error) {
	answer, answered, err := s.ask(command, command, echoWait)
	if err == nil && !answered {
		err = words.Errorf("the device does not echo %q; check that the port is a DATAQ logger's, "+
			"and that it is in CDC mode (its light blinks yellow)", command)
	}
	return answer, err
}

// ask sends a command, and returns the rest of the first line that holds echo.
func (s *session) ask(command, echo string, wait time.Duration) (answer string, answered bool, err error) {
	if err := s.send(command); err != nil {
		return "", false, err
	}
	var text []byte
	for end := time.Now().Add(wait); time.Until(end) > 0; {
		data, err := s.line.Receive(time.Until(end))
		if err != nil {
			return "", false, err
		}
		text = append(text, bytes.ReplaceAll(data, []byte{0}, nil)...)
		_, rest, _ := bytes.Cut(text, []byte(echo))
		if answer, _, ended := bytes.Cut(rest, []byte("\r")); ended {
			return strings.TrimSpace(string(answer)), true, nil
		}
	}
	return "", false, nil
}

func (s *session) drain() error {
	for end := time.Now().Add(echoWait); time.Until(end) > 0; {
		if data, err := s.line.Receive(quiet); err != nil || len(data) == 0 {
			return err
		}
	}
	return words.Errorf("the device goes on sending %v after it was told to stop; unplug it and plug it in again",
		echoWait)
}

// watch returns nil when the device must be started again.
func (s *session) watch() error {
	for last := time.Now(); !s.heard.needsRestart() && time.Since(last) < longestSilence; {
		data, err := s.line.Receive(longestSilence)
		if err != nil {
			return err
		}
		if len(data) > 0 {
			last = time.Now()
			s.heard.Decode(data, 0, func(sensors.Frame) {})
		}
	}
	return nil
}
