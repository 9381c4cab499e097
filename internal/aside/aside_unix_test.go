//go:build unix

package aside

import (
	"os/exec"
	"strconv"
	"strings"
	"testing"
)

func TestAProgramRunsAtLowPriority(t *testing.T) {
	t.Parallel()
	var said strings.Builder
	command := exec.Command("sh", "-c", "read line; nice")
	command.Stdout = &said
	in, err := command.StdinPipe()
	if err == nil {
		err = Start(command)
	}
	if err != nil {
		t.Fatal(err)
	}
	_ = in.Close()
	err = command.Wait()
	if got, _ := strconv.Atoi(strings.TrimSpace(said.String())); err != nil || got < niceness {
		t.Errorf("its niceness is %q (%v); want at least %d", said.String(), err, niceness)
	}
}
