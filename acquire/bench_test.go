package acquire

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/rehearsal"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
)

// deviceServer sends a clock in ms and two constants to each caller, and counts those that are connected.
func deviceServer(t *testing.T) (setting string, callers *atomic.Int32) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	callers, start := new(atomic.Int32), time.Now()
	send := func(connection net.Conn) {
		callers.Add(1)
		defer callers.Add(-1)
		defer connection.Close()
		for err := error(nil); err == nil; time.Sleep(20 * time.Millisecond) {
			_, err = fmt.Fprintf(connection, "%d,0.25,5\n", time.Since(start).Milliseconds())
		}
	}
	go func() {
		for connection, err := listener.Accept(); err == nil; connection, err = listener.Accept() {
			go send(connection)
		}
	}()
	return "tcp://" + listener.Addr().String(), callers
}

func TestALookLastsOnlyWhileThePageAsks(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	setting, callers := deviceServer(t)
	s := &station{ctx: t.Context()}
	testenv.Eventually(t, "the columns and the clock's pace are known", func() bool {
		seen, err := s.Look(setting, nil)
		must(t, err)
		if len(seen.Inputs) != 3 || seen.Inputs[0].RisePerS == nil || seen.Inputs[1].Value == nil {
			return false
		}
		pace := *seen.Inputs[0].RisePerS
		return seen.Protocol == "lines" && *seen.Inputs[1].Value == 0.25 && pace > 900 && pace < 1100
	})
	testenv.Eventually(t, "the port is let go", func() bool { return callers.Load() == 0 })
}

func TestALookOpensNoFileAndNoPortThatIsRecorded(t *testing.T) {
	setting, callers := deviceServer(t)
	s, folder := rehearsalWith(t, "sim:gnss", filepath.ToSlash(t.TempDir())+"/absent", "sim:pressure", setting)
	file := filepath.Join(t.TempDir(), "notes.txt")
	must(t, os.WriteFile(file, nil, 0o600))
	if _, err := s.Look(file, nil); err == nil || !strings.Contains(err.Error(), "is not a port") {
		t.Errorf("a file: %v", err)
	}
	must(t, s.Start(folder))
	testenv.Eventually(t, "the recorder has the port", func() bool { return callers.Load() == 1 })
	for _, name := range []string{setting, strings.Replace(setting, "127.0.0.1", "localhost", 1)} {
		if _, err := s.Look(name, nil); err == nil || !strings.Contains(err.Error(), "is being recorded") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestNoRestartInMidRun(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	s, folder := rehearsalWith(t)
	must(t, s.Start(folder))
	r := s.current.Load()
	testenv.Eventually(t, "the wagon runs", func() bool { return isMoving(r.take.Status()) })
	if err := s.Restart(); err == nil || s.current.Load() != r {
		t.Errorf("the take was ended (%v)", err)
	}
}

func TestSimulatedLoggersServeOverLoopback(t *testing.T) {
	rig := rehearsal.New(time.Now())
	rig.TCP = true
	p, err := rig.Open(sensors.Logger{Port: "sim:gnss"})
	must(t, err)
	defer p.Close()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	go rig.Play(ctx)
	lines := bufio.NewScanner(p)
	for range 10 {
		if !lines.Scan() || !strings.HasPrefix(lines.Text(), "$GN") {
			t.Fatalf("got %q (%v)", lines.Text(), lines.Err())
		}
	}
}
