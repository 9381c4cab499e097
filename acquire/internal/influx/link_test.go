package influx

import (
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

// throttle is one direction of a link of 64 kbit/s, which all connections share.
type throttle struct {
	// turn comes once for each 400 bytes.
	turn         <-chan time.Time
	carriedBytes atomic.Int64
}

func newThrottle() *throttle { return &throttle{turn: time.Tick(50 * time.Millisecond)} }

func (th *throttle) copy(to, from net.Conn) {
	defer to.Close()
	for packet := make([]byte, 400); ; {
		n, err := from.Read(packet)
		if err != nil {
			return
		}
		<-th.turn
		th.carriedBytes.Add(int64(n))
		if _, err := to.Write(packet[:n]); err != nil {
			return
		}
	}
}

// slowLink returns the address of a server as seen over 64 kbit/s, and the way towards it.
func slowLink(b *testing.B, db *testenv.InfluxDB) (url string, up *throttle) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(b, err)
	b.Cleanup(func() { _ = listener.Close() })
	up, down := newThrottle(), newThrottle()
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			far, err := net.Dial("tcp", strings.TrimPrefix(db.URL, "http://"))
			if err != nil {
				_ = near.Close()
				continue
			}
			go up.copy(far, near)
			go down.copy(near, far)
		}
	}()
	return "http://" + listener.Addr().String(), up
}

// BenchmarkPushOver64kbit sends the sample campaign "accepted", and reads its manifest back.
func BenchmarkPushOver64kbit(b *testing.B) {
	db, dir := testenv.NewInfluxDB(b), b.TempDir()
	url, up := slowLink(b, db)
	sample, err := fs.Sub(samples.Campaigns, "accepted")
	must(b, err)
	must(b, os.CopyFS(dir, sample))
	settings, err := fs.ReadFile(sample, campaign.SettingsFile)
	must(b, err)
	must(b, os.WriteFile(filepath.Join(dir, campaign.SettingsFile), append(settings, testenv.Table(url)...), 0o600))
	folder, err := campaign.Open(dir)
	must(b, err)
	for b.Loop() {
		f, err := Open(folder, db.Token, true)
		must(b, err)
		receipt, err := f.Push(b.Context())
		must(b, err)
		must(b, f.Close())
		if !receipt.Lacks.IsZero() || !receipt.Unconfirmed.IsZero() {
			b.Fatalf("%+v", receipt)
		}
		b.ReportMetric(float64(f.Status().Samples), "samples")
		b.ReportMetric(float64(up.carriedBytes.Swap(0))/1e3, "kB-sent")
	}
}
