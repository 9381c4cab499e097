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
	"github.com/slipbrake/slipbrake/report"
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

// statusLine is news, with figures that change too often to be news.
type statusLine struct{ news, figures string }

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
		Version: version(),
		OnNews:  func(news string) { post(func() { d.say("%s", news) }) },
		OnRun:   func(e *campaign.Evaluation, id string) { post(func() { _ = report.RunText(d.out, e, id) }) },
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
		if terminalWidth(d.log) == 0 && !slices.ContainsFunc(d.foot, func(old statusLine) bool { return old.news == line.news }) {
			d.say("%s", printable(line.news+line.figures))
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
		for part := range slices.Chunk([]rune(printable(line.news+line.figures)), width-1) {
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

func statusLines(s acquire.Status) (lines []statusLine) {
	for _, logger := range s.Loggers {
		line := statusLine{news: fmt.Sprintf("%s: %s", logger.ID, logger.State)}
		if logger.Detail != "" {
			line.figures = ": " + logger.Detail
		} else if logger.RateHz > 0 {
			line.figures = fmt.Sprintf(", %.0f Hz, %d bad frames", logger.RateHz, logger.BadFrames)
			for _, v := range logger.Values {
				if !v.Stale {
					line.figures += fmt.Sprintf(", %s %.2f", v.Channel, v.Value)
				}
			}
		}
		lines = append(lines, line)
		if logger.Unread != "" {
			news := fmt.Sprintf("%s sends messages that hold a speed, but are not read: %s", logger.ID, logger.Unread)
			lines = append(lines, statusLine{news: news})
		}
	}
	for _, c := range s.Uncheckable {
		lines = append(lines, statusLine{news: fmt.Sprintf("This rig cannot check %s: %s", c.Code, c.Message)})
	}
	if influx := s.Influx; influx != nil {
		lines = append(lines, statusLine{"InfluxDB: " + cmp.Or(influx.Problem, "ok"), fmt.Sprintf(" (%.1f MB to send)", float64(influx.BacklogBytes)/1e6)})
		if n := len(influx.Refused); n > 0 {
			lines = append(lines, statusLine{"InfluxDB refused ", influx.Refused[n-1]})
		}
	}
	for _, warning := range s.Warnings {
		lines = append(lines, statusLine{news: "! " + warning})
	}
	for _, alarm := range s.Alarms {
		lines = append(lines, statusLine{news: "!!! " + alarm})
	}
	into := "Runs go to series " + s.Series
	if s.Series == "" {
		into = "Each run's speed decides its series"
	}
	if len(s.NotReady) > 0 {
		return append(lines, statusLine{"Recording. " + into + ". NOT READY", ": " + strings.Join(s.NotReady, "; ")})
	}
	return append(lines, statusLine{news: "Recording. " + into + ". READY for a run"})
}
