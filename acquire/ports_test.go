//go:build unix

package acquire

import (
	"context"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/pseudoterm"
)

func TestAPortIsOpenedWithin2sOfItsReturn(t *testing.T) {
	dir, ports, loggers := t.TempDir(), t.TempDir(), demo.Loggers(dawn)[:1]
	logger, away := &loggers[0].Settings, filepath.Join(ports, "away")
	logger.Port, logger.Baud = filepath.Join(ports, "gnss"), 115200
	must(t, demo.Create(dir, "test", loggers))
	folder, err := campaign.Open(dir)
	must(t, err)
	cable, err := pseudoterm.Open(away)
	must(t, err)
	defer cable.Close()

	synctest.Test(t, func(t *testing.T) {
		take, err := folder.Record(campaign.RecordOptions{})
		must(t, err)
		feed, err := take.Feed(logger.ID)
		must(t, err)
		const absence = 61 * time.Second
		time.AfterFunc(absence, func() { _ = os.Rename(away, logger.Port) })
		ctx, cancel := context.WithTimeout(t.Context(), 10*absence)
		defer cancel()
		start := time.Now()
		// The first entry after the return ends the test.
		r := &recorder{stamper: newStamper(take, func() (time.Duration, int) {
			if time.Since(start) >= absence {
				cancel()
			}
			return time.Since(start), 0
		})}
		r.keepOpen(ctx, feed, *logger)
		waited := time.Since(start) - absence
		must(t, take.Close())
		if state := take.Status().Loggers[0].State; waited > 2*time.Second || state == "absent" {
			t.Errorf("%s after its return, the logger is %s", waited, state)
		}
	})
}
