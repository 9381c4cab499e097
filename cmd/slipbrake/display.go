package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/term"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// display shows a recording. On a terminal its state stays at the foot, redrawn each second.
// Elsewhere, as in a service's log, each line of it is printed when its news changes.
type display struct {
	streams
	// queue keeps a terminal that is paused, as by selecting text in it, from holding up the recorder.
	queue chan func()
	done  sync.WaitGroup
	foot  []statusLine
	drawn int
}

// statusLine is news, and the whole line, whose figures change too often to be news.
type statusLine struct{ news, whole words.Message }

func newDisplay(s streams) *display {
	d := &display{streams: s, queue: make(chan func(), 4096)}
	d.done.Go(func() {
		for show := range d.queue {
			d.erase()
			show()
			d.draw()
		}
		d.erase()
	})
	return d
}

func (d *display) close() {
	close(d.queue)
	d.done.Wait()
}

func (d *display) options() acquire.Options {
	post := func(show func()) {
		select {
		case d.queue <- show:
		default:
		}
	}
	return acquire.Options{
		Version:  version(),
		Language: d.lang.Code(),
		OnNews:   func(news string) { post(func() { d.say("%s", news) }) },
		OnRun:    func(e *campaign.Evaluation, id string) { post(func() { _ = d.terminal().Run(e, id) }) },
		OnStatus: func(status acquire.Status) {
			if len(d.queue) == 0 {
				post(func() { d.update(statusLines(status)) })
			}
		},
	}
}

// terminalWidth is 0 for what is no terminal, or one that may not understand cursor movements.
func terminalWidth(w io.Writer) int {
	file, isFile := w.(*os.File)
	if !isFile || os.Getenv("TERM") == "dumb" || runtime.GOOS == "windows" && os.Getenv("WT_SESSION") == "" {
		return 0
	}
	width, _, _ := term.GetSize(int(file.Fd()))
	return max(width, 0)
}

func (d *display) update(lines []statusLine) {
	for _, line := range lines {
		// Figures that differ only beyond what is printed are no news.
		told := func(old statusLine) bool { return old.news.String() == line.news.String() }
		if terminalWidth(d.log) == 0 && !slices.ContainsFunc(d.foot, told) {
			d.say("%s", printable(d.lang.Render(line.whole)))
		}
	}
	d.foot = lines
}

func (d *display) erase() {
	if d.drawn > 0 {
		fmt.Fprintf(d.log, "\x1b[%dA\r\x1b[J", d.drawn)
		d.drawn = 0
	}
}

func (d *display) draw() {
	width := terminalWidth(d.log)
	if width < 2 {
		return
	}
	var text strings.Builder
	for _, line := range d.foot {
		for part := range slices.Chunk([]rune(printable(d.lang.Render(line.whole))), width-1) {
			text.WriteString(string(part) + "\n")
			d.drawn++
		}
	}
	fmt.Fprint(d.log, text.String())
}

// printable keeps a logger's noise from driving the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, text)
}

func newsLine(news words.Message) statusLine { return statusLine{news, news} }

func statusLines(s acquire.Status) (lines []statusLine) {
	for _, logger := range s.Loggers {
		lines = append(lines, loggerLine(logger))
		if logger.Unread != "" {
			news := words.Say("%s sends messages that hold a speed, but are not read: %s", logger.ID, logger.Unread)
			lines = append(lines, newsLine(news))
		}
	}
	for _, c := range s.Uncheckable {
		lines = append(lines, newsLine(words.Say("This rig cannot check %s: %s", c.Code, c.Words())))
	}
	if s.Influx != nil {
		lines = append(lines, influxLines(*s.Influx)...)
	}
	for _, warning := range s.SaidWarnings {
		lines = append(lines, newsLine(words.Say("! %s", warning)))
	}
	for _, alarm := range s.SaidAlarms {
		lines = append(lines, newsLine(words.Say("!!! %s", alarm)))
	}
	return append(lines, readinessLine(s))
}

func loggerLine(logger acquire.LoggerStatus) statusLine {
	line := newsLine(words.Say("%s: %s", logger.ID, logger.StateWords()))
	switch {
	case !logger.Said.IsZero():
		line.whole = words.Say("%s: %s", line.news, logger.Said)
	case logger.RateHz > 0:
		parts := []words.Message{words.Say("%s, %.0f Hz, %d bad frames", line.news, logger.RateHz, logger.BadFrames)}
		for _, v := range logger.Values {
			if !v.Stale {
				parts = append(parts, words.Say("%s %.2f", v.Channel, v.Value))
			}
		}
		line.whole = words.Join(parts, ", ")
	}
	return line
}

func influxLines(influx acquire.InfluxStatus) []statusLine {
	state := cmp.Or(influx.SaidProblem, words.Say("ok"))
	lines := []statusLine{{state, words.Say("InfluxDB: %s (%.1f MB to send)", state, float64(influx.BacklogBytes)/1e6)}}
	if n := len(influx.SaidRefused); n > 0 {
		refused := func(i int) words.Message { return words.Say("InfluxDB refused %s", influx.SaidRefused[i]) }
		// Only the first refusal is news.
		lines = append(lines, statusLine{refused(0), refused(n - 1)})
	}
	return lines
}

func readinessLine(s acquire.Status) statusLine {
	into := words.Say("Runs go to series %s", s.Series)
	if s.Series == "" {
		into = words.Say("Each run's speed decides its series")
	}
	if len(s.SaidNotReady) == 0 {
		return newsLine(words.Say("Recording. %s. READY for a run", into))
	}
	news := words.Say("Recording. %s. NOT READY", into)
	return statusLine{news, words.Say("%s: %s", news, words.Join(s.SaidNotReady, "; "))}
}
