package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
)

// privateBus starts a message bus, and returns its address.
func privateBus(t *testing.T) string {
	config := filepath.Join(t.TempDir(), "bus.conf")
	check(t, os.WriteFile(config, fmt.Appendf(nil, `<busconfig><listen>unix:dir=%s</listen><policy context="default">
		<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>`, sockets), 0o600))
	daemon := exec.Command(testenv.Program(t, "dbus-daemon"), "--config-file", config, "--print-address")
	out, err := daemon.StdoutPipe()
	check(t, err)
	check(t, daemon.Start())
	t.Cleanup(func() {
		_ = daemon.Process.Kill()
		_ = daemon.Wait()
	})
	address, err := bufio.NewReader(out).ReadString('\n')
	check(t, err)
	return strings.TrimSpace(address)
}

// logind stands in for systemd's. A lock is one end of a pipe, and lasts until every copy of that is closed.
type logind struct {
	refuses string
	granted chan lock
}

type lock struct {
	what, mode string
	ours, its  *os.File
}

func (l logind) Inhibit(what, _, _, mode string) (dbus.UnixFD, *dbus.Error) {
	if strings.Contains(what, l.refuses) {
		return 0, dbus.NewError("org.freedesktop.DBus.Error.AccessDenied", []any{"Access denied"})
	}
	ours, its, err := os.Pipe()
	if err != nil {
		return 0, dbus.MakeFailedError(err)
	}
	fd := dbus.UnixFD(its.Fd())
	l.granted <- lock{what, mode, ours, its}
	return fd, nil
}

// underLogind returns a rig whose recorder runs the real systemd-inhibit against a stand-in.
func underLogind(t *testing.T, refuses string) (*rig, <-chan lock) {
	testenv.Program(t, "systemd-inhibit")
	address, l := privateBus(t), logind{refuses, make(chan lock, 8)}
	bus, err := dbus.Connect(address)
	check(t, err)
	t.Cleanup(func() { _ = bus.Close() })
	check(t, bus.Export(l, "/org/freedesktop/login1", "org.freedesktop.login1.Manager"))
	_, err = bus.RequestName("org.freedesktop.login1", 0)
	check(t, err)
	r := newRig(t, linesLogger("box", sensors.Speed))
	r.prefix = []string{"env", "DBUS_SYSTEM_BUS_ADDRESS=" + address}
	return r, l.granted
}

func (l lock) endsWithin(t *testing.T, wait time.Duration) bool {
	check(t, l.ours.SetReadDeadline(time.Now().Add(wait)))
	_, err := l.ours.Read(make([]byte, 1))
	return errors.Is(err, io.EOF)
}

func TestTheComputerIsKeptAwakeUntilTheRecorderEnds(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		refuses, want string
		end           func(*process)
	}{
		{"nothing", "sleep:idle:handle-lid-switch", (*process).kill},
		{"handle-lid-switch", "sleep:idle", (*process).stop},
	} {
		r, granted := underLogind(t, test.refuses)
		recorder := r.record()
		recorder.says("This computer is kept awake")
		l := <-granted
		check(t, l.its.Close())
		if l.what != test.want || l.mode != "block" || l.endsWithin(t, time.Second) {
			t.Errorf("the lock is %q in mode %q, or it has ended; want %q to be blocked", l.what, l.mode, test.want)
		}
		test.end(recorder)
		if !l.endsWithin(t, time.Minute) {
			t.Error("the lock outlives the recorder")
		}
		if strings.Contains(recorder.log.String(), "cannot be kept awake") {
			t.Error("the recorder warns all the same")
		}
	}
}

func TestTheCrewIsToldOfSleep(t *testing.T) {
	t.Parallel()
	r, _ := underLogind(t, "sleep")
	recorder, b := r.record(), newBrowser(t)
	b.open(recorder)
	const refused = `cannot be kept awake \(systemd-inhibit: .*Access denied\): turn off sleep`
	recorder.says(refused)
	b.sees("#state", refused)

	// This is what Modern Standby does to a program.
	check(t, recorder.Process.Signal(syscall.SIGSTOP))
	time.Sleep(6 * time.Second)
	check(t, recorder.Process.Signal(syscall.SIGCONT))
	lasted := recorder.says(`!!! THIS COMPUTER SLEPT for (\d+\.\d s)`)
	b.sees("#alerts", "THIS COMPUTER SLEPT for "+lasted)
	b.look("slept")
	recorder.stop()
	r.run(exitNo, "evaluate", r.dir).says(`the\s+computer\s+slept\s+for\s+` + lasted)
}
