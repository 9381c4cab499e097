package workbench

import (
	"context"
	"errors"
	"net/http"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestClosingLeavesNoReportHalfMade(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	begun, answered := make(chan string), make(chan error)
	s.desk.WriteReport = func(ctx context.Context, _, out, _ string) error {
		begun <- filepath.Dir(out)
		<-ctx.Done()
		// A child process takes a moment to end.
		time.Sleep(50 * time.Millisecond)
		return ctx.Err()
	}
	s.Start()
	go func() {
		response, err := http.Post(s.Link()+"api/report", "application/json", strings.NewReader("{}"))
		if err == nil {
			err = response.Body.Close()
		}
		answered <- err
	}()
	scratch := <-begun
	s.Close()
	if left, _ := filepath.Glob(scratch); len(left) > 0 {
		t.Errorf("%s is left", left)
	}
	if <-answered == nil {
		t.Error("the browser was waited for")
	}
}

// failedBench records nothing.
type failedBench struct {
	Bench
	err error
}

func (*failedBench) Recording() (string, Recorder) { return "", nil }
func (b *failedBench) Failure() error              { return b.err }

func TestATakeThatEndedBadlyIsAnAlarmEverywhere(t *testing.T) {
	s, _ := open(t, "127.0.0.1:0")
	bench := &failedBench{}
	s.desk.Station = bench
	for _, name := range []string{"", "."} {
		for want, err := range map[string]error{`not all was saved: disk full"]`: errors.New("disk full"), `"alarms":[]`: nil} {
			bench.err = err
			got := ask(s.handler(), "POST", "/api/2/live?campaign="+name, "{}").Body.String()
			if !strings.Contains(got, want) {
				t.Errorf("in %q: %s; want %s", name, got, want)
			}
		}
	}
}
