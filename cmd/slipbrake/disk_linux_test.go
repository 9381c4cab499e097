package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

// A limit on the size of the recorder's files refuses writes as a full disk does, in mid-record.
func TestADiskThatRefusesWrites(t *testing.T) {
	t.Parallel()
	r := newRig(t, linesLogger("counter", "n"))
	var c counter
	limit := func(p *process, bytes uint64) {
		check(t, unix.Prlimit(p.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: bytes, Max: unix.RLIM_INFINITY}, nil))
	}
	recorder := r.record()
	limit(recorder, 9001)
	stop := c.send(r.cables[0])
	recorder.says("!!! THE JOURNAL CANNOT BE WRITTEN: .* make room")
	limit(recorder, unix.RLIM_INFINITY)
	time.Sleep(time.Second)
	stop()
	recorder.stop()
	wantEachOnce(t, "the journal, once there was room again", r.exported(r.dir, "counter", "n"), len(c.sentAt))

	// Stopped while it is still full, it says what it lost, and harms nothing.
	stored := len(c.sentAt)
	recorder = r.record()
	limit(recorder, 9001)
	stop = c.send(r.cables[0])
	recorder.says("THE JOURNAL CANNOT BE WRITTEN")
	stop()
	check(t, recorder.Process.Signal(os.Interrupt))
	recorder.wait(exitFailed).says(`\d+ bytes could not be written`)
	kept := r.exported(r.dir, "counter", "n")
	wantEachOnce(t, "the journal", kept, max(len(kept), stored+1))
}

func TestASmallDisk(t *testing.T) {
	t.Parallel()
	r, small := newRig(t, linesLogger("counter", "n")), t.TempDir()
	// The disk exists only for the recorder, in a namespace of its own.
	mount := []string{"unshare", "--map-root-user", "--mount", "sh", "-c", `mount -t tmpfs -o size=256k none "$0" && cp "$1/campaign.toml" "$0" && shift && exec "$@"`, small, r.dir}
	if out, err := exec.Command(mount[0], append(mount[1:], "true")...).CombinedOutput(); err != nil {
		t.Skipf("this system lets no test make a small disk: %v %s", err, out)
	}
	recorder := user{t: t, prefix: mount}.start("record", small, "--no-console")
	recorder.says("!!! THE DISK IS NEARLY FULL")
	var c counter
	stop := c.send(r.cables[0])
	inside := fmt.Sprintf("/proc/%d/root%s", recorder.Process.Pid, small)
	if os.WriteFile(filepath.Join(inside, "filler"), make([]byte, 256<<10), 0o600) == nil {
		t.Fatal("the disk did not fill")
	}
	recorder.says("THE JOURNAL CANNOT BE WRITTEN: .*no space left")
	stop()
	time.Sleep(time.Second)
	check(t, os.Remove(filepath.Join(inside, "filler")))
	testenv.Eventually(t, "what was held back is written", func() bool {
		return len(r.exported(inside, "counter", "n")) >= len(c.sentAt)
	})
	wantEachOnce(t, "the journal", r.exported(inside, "counter", "n"), len(c.sentAt))
	recorder.stop()
}
