//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

const hasItAll = "InfluxDB has the whole campaign"

func (p *process) neverSaid(text string) {
	p.t.Helper()
	if strings.Contains(p.log.String()+p.out.String(), text) {
		p.t.Errorf("%q said %q", p.Args[1:], text)
	}
}

func webPage(w http.ResponseWriter, _ *http.Request) bool {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	fmt.Fprint(w, "<!doctype html>\n<title>Welcome</title>\n")
	return true
}

// redirect leads to a page that a real server answers with 204.
func redirect(status int) func(http.ResponseWriter, *http.Request) bool {
	return func(w http.ResponseWriter, r *http.Request) bool {
		if r.URL.Path == "/ping" {
			return false
		}
		http.Redirect(w, r, "/ping?session=secret", status)
		return true
	}
}

func isWrite(r *http.Request) bool { return r.URL.Path == "/api/v2/write" }

func TestAURLFromTheBrowser(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	version2 := newProxy(t, db)
	// As http/platform_handler.go of InfluxDB 2 does.
	version2.fail(func(w http.ResponseWriter, r *http.Request) bool {
		return !strings.HasPrefix(r.URL.Path, "/api/v2") && r.URL.Path != "/query" && webPage(w, r)
	})
	const page = "/orgs/0a1b2c3d4e5f6789/load-data/buckets"
	for _, server := range []string{version2.url, db.URL} {
		r, cure := sampleRig(t, "typed", db, server+page), fmt.Sprintf("copied from a browser, cut it to %q", server)
		r.run(exitFailed, "influx", "push", r.dir).says(cure)
		_, pull := r.pull(exitFailed, server+page, "sample-typed")
		pull.says(cure)
		_, pull = r.pull(exitFailed, server+page+"?lower=now", "sample-typed")
		pull.says("give only the server's address")
		r.edit(page, "/#/status")
		r.run(exitDone, "influx", "push", r.dir).says(hasItAll)
		r.wantPulled(server+"/#/status", "sample-typed")
	}
}

func TestOnlyAStoredWriteCounts(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	p := newProxy(t, db)
	r := sampleRig(t, "accepted", db, p.url)
	const cure = ", which is not how InfluxDB answers; check that the url .* sign in"
	for said, fault := range map[string]func(http.ResponseWriter, *http.Request) bool{
		`200 \(a web page\)`:                 webPage,
		`302 \(a redirect to http\S+/ping\)`: redirect(http.StatusFound),
		`308 \(a redirect to http\S+/ping\)`: redirect(http.StatusPermanentRedirect),
		`200 \(OK\)`:                         func(http.ResponseWriter, *http.Request) bool { return true },
		`202 \(Accepted\)`: func(w http.ResponseWriter, _ *http.Request) bool {
			w.WriteHeader(http.StatusAccepted)
			return true
		},
	} {
		p.fail(fault)
		r.run(exitFailed, "influx", "push", r.dir).says(said + cure)
		_, pull := r.pull(exitFailed, p.url, "sample-accepted")
		pull.says(said + cure)
	}
	p.fault.Store(nil)
	r.run(exitDone, "influx", "push", r.dir).says(hasItAll)
	r.wantPulled(p.url, "sample-accepted")
}

func TestARecorderBehindALoginPage(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	r, p := newRig(t, linesLogger("counter", "n")), newProxy(t, db)
	r.sendTo(db, p.url)
	p.fail(webPage)
	recorder := r.record()
	var c counter
	stop := c.send(r.cables[0])
	recorder.says("InfluxDB: .*a web page.*sign in")
	p.fail(redirect(http.StatusFound))
	recorder.says("InfluxDB: .*a redirect")
	p.fail(failingLog)
	recorder.says("InfluxDB: .*answered 400")
	p.fault.Store(nil)
	recorder.says("answered 400(.*\n)*InfluxDB: ok")
	stop()
	recorder.stop()
	recorder.neverSaid("refused")
	r.run(exitDone, "influx", "push", r.dir).says(hasItAll)
	wantEachOnce(t, "InfluxDB", stored(t, db, "counter", "n"), len(c.sentAt))
}

func TestPushReadsTheManifestBack(t *testing.T) {
	t.Parallel()
	t.Run("Flux", func(t *testing.T) { readsBack(t, testenv.NewInfluxDB(t)) })
	t.Run("InfluxQL", func(t *testing.T) { readsBack(t, testenv.NewInfluxDBWithoutFlux(t)) })
}

func readsBack(t *testing.T, db *testenv.InfluxDB) {
	p := newProxy(t, db)
	r := sampleRig(t, "typed", db, p.url)
	push := func(status int, flags ...string) *process {
		t.Helper()
		return r.run(status, append([]string{"influx", "push", r.dir}, flags...)...)
	}
	swallow := func(w http.ResponseWriter, _ *http.Request) bool {
		w.WriteHeader(http.StatusNoContent)
		return true
	}
	p.fail(swallow)
	push(exitFailed).says("could not be read back: .* answered 204")
	p.fail(func(w http.ResponseWriter, r *http.Request) bool { return isWrite(r) && swallow(w, r) })
	push(exitNo, "--all").says("lacks the campaign's list of files.*push with --all")
	p.fault.Store(nil)
	push(exitDone, "--all").says(hasItAll)

	for path, said := range map[string]string{"runs.csv": "lacks runs.csv", ".manifest": "not have all of .manifest"} {
		db.Query(fmt.Sprintf(`DROP SERIES FROM files WHERE path = '%s'`, path))
		push(exitNo).says(said + ".*--all")
		push(exitDone, "--all").says(hasItAll)
	}

	other := sampleRig(t, "typed", db, db.URL)
	other.run(exitDone, "influx", "push", other.dir).says(hasItAll)
	push(exitNo).says("another state .* from another folder")
	push(exitDone, "--all").says(hasItAll)

	db.Query("CREATE USER box WITH PASSWORD 'only-writes'")
	db.Query("GRANT WRITE ON brakes TO box")
	r.token = "box:only-writes"
	writeOnly := push(exitDone, "--all")
	writeOnly.says("took every write, but what it holds is unconfirmed; push with a token that may also read")
	writeOnly.neverSaid(hasItAll)
	_, pull := r.pull(exitFailed, db.URL, "sample-typed")
	pull.says("INFLUX_TOKEN")
	// With nothing left to send, no write shows that these are wrong.
	r.token = "box:wrong"
	push(exitFailed).says("answered 401")
	r.token = db.Token
	db.Query("DROP DATABASE brakes")
	push(exitFailed).says(`that the bucket "brakes/autogen" exists`)
}

// The released program moved its cursor on for any page, so what that says may not be so.
func TestAnEarlierCursorIsNotBelieved(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	r := &rig{user: user{t: t}, dir: copyOfFormat1(t)}
	path := filepath.Join(r.dir, ".state", "influx.json")
	data, err := os.ReadFile(path)
	check(t, err)
	var cursor struct {
		Target string
		RunsNs map[string]int64 `json:"runs_ns"`
	}
	check(t, json.Unmarshal(data, &cursor))
	url := strings.Split(cursor.Target, `"`)[1]
	check(t, os.WriteFile(path, []byte(strings.Replace(string(data), url, db.URL, 1)), 0o600))
	r.edit(url, db.URL)
	r.token = db.Token

	// That is how many the released program sent, in influx.lp.gz.
	r.run(exitDone, "influx", "push", r.dir).says(`Sent 3036 samples\. ` + hasItAll)
	rows := db.Query(`SELECT status FROM runs WHERE "run" = 'R4'`)
	if len(rows) != 1 || fmt.Sprint(rows[0][0]) != fmt.Sprint(cursor.RunsNs["R4"]) {
		t.Errorf("R4, which has no date, is sent as %v; it had the time %d", rows, cursor.RunsNs["R4"])
	}
}

// failingLog answers as influxdb3_server/src/http.rs does when the write-ahead log fails.
func failingLog(w http.ResponseWriter, _ *http.Request) bool {
	const words = "write buffer error: error from wal: wal is shutdown and not accepting writes"
	w.WriteHeader(http.StatusBadRequest)
	fmt.Fprintf(w, `{"code":"invalid","message":%q}`, words)
	return true
}

// Version 3 has no Flux, and takes the bucket's whole name, slash and all, for the database's.
func TestAStandInForVersion3(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	p := newProxy(t, db)
	var writes atomic.Int64
	p.fail(func(w http.ResponseWriter, r *http.Request) bool {
		query := r.URL.Query()
		switch {
		case isWrite(r):
			return writes.Add(1) == 2 && failingLog(w, r)
		case r.URL.Path != "/query":
			http.Error(w, "not found", http.StatusNotFound)
		case query.Get("db") != testenv.Bucket:
			w.Header().Set("Content-Type", "application/json")
			fmt.Fprintf(w, `{"results":[{"statement_id":0,"error":"Database %s not found"}]}`, query.Get("db"))
		case strings.Contains(query.Get("q"), "'unknown'"):
			w.Header().Set("Content-Type", "application/json")
		default:
			query.Set("db", "brakes")
			r.URL.RawQuery = query.Encode()
			return false
		}
		return true
	})
	r := sampleRig(t, "accepted", db, p.url)
	r.run(exitDone, "influx", "push", r.dir).says(hasItAll)
	r.wantPulled(p.url, "sample-accepted")
	there := db.Query("SELECT count(pipe_bar) FROM samples")[0][1]
	if here := len(r.exported(r.dir, "logger", "pipe_bar")); fmt.Sprint(there) != fmt.Sprint(here) {
		t.Errorf("InfluxDB has %v of %d pressures", there, here)
	}
	_, pull := r.pull(exitFailed, p.url, "unknown")
	pull.says(`has no campaign "unknown"`)
}

func TestPullFromAServerThatLimitsItsRows(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDBWithoutFlux(t)
	p := newProxy(t, db)
	r := sampleRig(t, "accepted", db, db.URL)
	r.run(exitDone, "influx", "push", r.dir)
	setQuery := func(key, value string) {
		p.fail(func(_ http.ResponseWriter, r *http.Request) bool {
			query := r.URL.Query()
			query.Set(key, value)
			r.URL.RawQuery = query.Encode()
			return false
		})
	}
	setQuery("chunk_size", "1")
	r.wantPulled(p.url, "sample-accepted")
	setQuery("chunked", "false")
	dir, pull := r.pull(exitFailed, p.url, "sample-accepted")
	pull.says("its answer was cut short")
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("a pull that failed left %v", left)
	}
}
