package testenv

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"
)

// influxVersion is the last that builds with Go alone. It serves the v2 write and Flux query API.
const influxVersion = "v1.8.10"

// Bucket is the one that a new server has.
const Bucket = "brakes/autogen"

var influxd = sync.OnceValues(func() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "slipbrake", "influxdb-"+influxVersion)
	if path, err := exec.LookPath(filepath.Join(dir, "influxd")); err == nil {
		return path, nil
	}
	install := exec.Command("go", "install", "github.com/influxdata/influxdb/cmd/influxd@"+influxVersion)
	install.Env = append(os.Environ(), "CGO_ENABLED=0", "GOBIN="+dir)
	if out, err := install.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, out)
	}
	return exec.LookPath(filepath.Join(dir, "influxd"))
})

// InfluxDB is a real server of the test's own, on the loopback address.
type InfluxDB struct {
	URL string
	// Token is user:password, which the server insists on.
	Token   string
	t       testing.TB
	command []string
	process *exec.Cmd
	// ended is closed once process has ended.
	ended chan struct{}
}

// starting lets one server start at a time. A dozen at once would starve the tests that record.
var starting sync.Mutex

const influxConfig = `reporting-disabled = true
bind-address = %q
[meta]
dir = %q
[data]
dir = %q
wal-dir = %q
[logging]
level = "warn"
[monitor]
store-enabled = false
[http]
bind-address = %q
%s
auth-enabled = true
log-enabled = false
`

// NewInfluxDB starts a server with an empty Bucket. The first use builds it, in a minute or two.
func NewInfluxDB(t testing.TB) *InfluxDB {
	t.Helper()
	return newInfluxDB(t, "flux-enabled = true")
}

// NewInfluxDBWithoutFlux starts one that speaks only InfluxQL, and cuts an answer off after two rows
// unless it is asked for chunks.
func NewInfluxDBWithoutFlux(t testing.TB) *InfluxDB {
	t.Helper()
	return newInfluxDB(t, "flux-enabled = false\nmax-row-limit = 2")
}

func newInfluxDB(t testing.TB, httpSettings string) *InfluxDB {
	t.Helper()
	Long(t)
	program, err := influxd()
	if err != nil {
		Lack(t, "this test needs InfluxDB %s, which could not be built: %v", influxVersion, err)
	}
	dir, address := t.TempDir(), reservedAddress(t)
	config := filepath.Join(dir, "influxdb.conf")
	text := fmt.Appendf(nil, influxConfig, reservedAddress(t),
		filepath.Join(dir, "meta"), filepath.Join(dir, "data"), filepath.Join(dir, "wal"), address, httpSettings)
	if err := os.WriteFile(config, text, 0o600); err != nil {
		t.Fatal(err)
	}
	db := &InfluxDB{URL: "http://" + address, Token: "crew:s3cret-of-the-test", t: t, command: []string{program, "run", "-config", config}}
	t.Cleanup(db.Kill)
	db.Start()
	db.Query("CREATE USER crew WITH PASSWORD 's3cret-of-the-test' WITH ALL PRIVILEGES")
	db.Query("CREATE DATABASE brakes")
	return db
}

// Start starts the server again after Kill, with its data and address.
func (db *InfluxDB) Start() {
	db.t.Helper()
	starting.Lock()
	defer starting.Unlock()
	var said bytes.Buffer
	process, ended := exec.Command(db.command[0], db.command[1:]...), make(chan struct{})
	process.Stderr = &said
	if err := process.Start(); err != nil {
		db.t.Fatal(err)
	}
	db.process, db.ended = process, ended
	go func() {
		_ = process.Wait()
		close(ended)
	}()
	Eventually(db.t, "InfluxDB answers", func() bool {
		select {
		case <-ended:
			db.t.Fatalf("InfluxDB ended with %s:\n%s", process.ProcessState, &said)
		default:
		}
		response, err := http.Get(db.URL + "/ping")
		return err == nil && response.Body.Close() == nil
	})
}

// Kill ends the server without warning.
func (db *InfluxDB) Kill() {
	if db.process != nil {
		_ = db.process.Process.Kill()
		<-db.ended
		db.process = nil
	}
}

// Query runs InfluxQL, and returns the rows of all series. Numbers are json.Number, and times are in nanoseconds.
func (db *InfluxDB) Query(query string) (rows [][]any) {
	db.t.Helper()
	response, err := http.PostForm(db.URL+"/query?u=crew&p=s3cret-of-the-test", url.Values{"db": {"brakes"}, "epoch": {"ns"}, "q": {query}})
	if err != nil {
		db.t.Fatal(err)
	}
	defer response.Body.Close()
	var answer struct {
		Error   string
		Results []struct {
			Error  string
			Series []struct{ Values [][]any }
		}
	}
	decoder := json.NewDecoder(response.Body)
	decoder.UseNumber()
	if err := decoder.Decode(&answer); err != nil || len(answer.Results) == 0 || answer.Results[0].Error != "" {
		db.t.Fatalf("%s: %v %+v", query, err, answer)
	}
	for _, series := range answer.Results[0].Series {
		rows = append(rows, series.Values...)
	}
	return rows
}

// Table returns the [influx] table of a campaign that writes to a server.
func Table(url string) string { return fmt.Sprintf("\n[influx]\nurl = %q\nbucket = %q\n", url, Bucket) }

// Eventually waits for a condition. Its limit only ends a test that would hang.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > 3*time.Minute {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}
