//go:build unix

package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

// proxy stands before a real server. While it has a fault, that may answer in the server's place.
type proxy struct {
	url   string
	fault atomic.Pointer[func(http.ResponseWriter, *http.Request) (answered bool)]
}

func newProxy(t *testing.T, db *testenv.InfluxDB) *proxy {
	target, err := url.Parse(db.URL)
	check(t, err)
	p, forward := &proxy{}, httputil.NewSingleHostReverseProxy(target)
	forward.ErrorHandler = func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) }
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if fault := p.fault.Load(); fault == nil || !(*fault)(w, r) {
			forward.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(server.Close)
	p.url = server.URL
	return p
}

func (p *proxy) fail(fault func(http.ResponseWriter, *http.Request) bool) { p.fault.Store(&fault) }

// linesOf returns what a write holds, and leaves it to be read again.
func linesOf(r *http.Request) string {
	packed, _ := io.ReadAll(r.Body)
	r.Body = io.NopCloser(bytes.NewReader(packed))
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return string(packed)
	}
	lines, _ := io.ReadAll(unpacker)
	return string(lines)
}

// sampleRig is a copy of a sample campaign, which sends to an address.
func sampleRig(t *testing.T, sample string, db *testenv.InfluxDB, url string) *rig {
	r := &rig{user: user{t: t}, dir: filepath.Join(t.TempDir(), sample)}
	r.run(exitDone, "init", "--sample", sample, r.dir)
	r.sendTo(db, url)
	return r
}

// pull fetches a campaign into a new folder.
func (u user) pull(status int, url, id string) (dir string, p *process) {
	u.t.Helper()
	dir = filepath.Join(u.t.TempDir(), "pulled")
	return dir, u.run(status, "influx", "pull", dir, "--url", url, "--bucket", testenv.Bucket, "--campaign", id)
}

// wantPulled checks that a pull gives a campaign with the rig's own results.
func (r *rig) wantPulled(url, id string) (dir string) {
	r.t.Helper()
	dir, _ = r.pull(exitDone, url, id)
	here, there := r.start("evaluate", r.dir, "--json"), r.start("evaluate", dir, "--json")
	<-here.ended
	there.wait(here.ProcessState.ExitCode())
	if here.out.String() == "" || here.out.String() != there.out.String() {
		r.t.Errorf("%s evaluates differently once pulled", id)
	}
	return dir
}

func (r *rig) wantNoToken(said ...*process) {
	_, password, _ := strings.Cut(r.token, ":")
	for _, p := range said {
		if strings.Contains(p.log.String()+p.out.String(), password) {
			r.t.Errorf("%q printed the token", p.Args)
		}
	}
	check(r.t, filepath.WalkDir(r.dir, func(path string, _ fs.DirEntry, err error) error {
		if data, _ := os.ReadFile(path); strings.Contains(string(data), password) {
			r.t.Errorf("%s holds the token", path)
		}
		return err
	}))
}

func TestInfluxDBThatIsDownOrKilled(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	r := newRig(t, linesLogger("counter", "n"))
	r.sendTo(db, db.URL)
	db.Kill()
	recorder := r.record()
	var c counter
	stop := c.send(r.cables[0])
	recorder.says("InfluxDB: .* does not answer")
	db.Start()
	testenv.Eventually(t, "samples arrive", func() bool { return len(stored(t, db, "counter", "n")) > 0 })
	recorder.says("does not answer(.*\n)*InfluxDB: ok")
	db.Kill()
	recorder.says("does not answer(.*\n)*InfluxDB: ok(.*\n)*.*does not answer")
	stop()
	recorder.stop()
	recorder.says("send it later with: slipbrake influx push")
	wantEachOnce(t, "the journal", r.exported(r.dir, "counter", "n"), len(c.sentAt))

	r.run(exitFailed, "influx", "push", r.dir).says("does not answer")
	db.Start()
	r.run(exitDone, "influx", "push", r.dir)
	r.run(exitDone, "influx", "push", r.dir).says("Sent 0 samples")
	r.run(exitDone, "influx", "push", r.dir, "--all").says(fmt.Sprintf("Sent %d samples", len(c.sentAt)))
	wantEachOnce(t, "InfluxDB", stored(t, db, "counter", "n"), len(c.sentAt))
}

func TestInfluxDBThatAnswersBadly(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	r, p := newRig(t, linesLogger("counter", "n")), newProxy(t, db)
	r.sendTo(db, p.url)
	recorder := r.record()
	var c counter
	stop := c.send(r.cables[0])
	for _, status := range []int{http.StatusUnauthorized, http.StatusNotFound, http.StatusServiceUnavailable} {
		p.fail(func(w http.ResponseWriter, r *http.Request) bool {
			http.Error(w, "not for "+r.Header.Get("Authorization"), status)
			return true
		})
		recorder.says(fmt.Sprintf("InfluxDB: .* answered %d", status))
	}

	// How long it then waits is tested on a simulated clock, beside the forwarder.
	var asked atomic.Int64
	p.fail(func(w http.ResponseWriter, _ *http.Request) bool {
		if asked.Add(1) > 1 {
			return false
		}
		w.Header().Set("Retry-After", "11")
		w.WriteHeader(http.StatusTooManyRequests)
		return true
	})
	recorder.says("answered 429(.*\n)*InfluxDB: ok")

	p.fail(func(_ http.ResponseWriter, r *http.Request) bool {
		_, _ = io.Copy(io.Discard, r.Body)
		<-r.Context().Done()
		return true
	})
	recorder.says("InfluxDB: .* does not answer")

	var tooLarge atomic.Int64
	p.fail(func(w http.ResponseWriter, r *http.Request) bool {
		// Like the servers' own limit, this one is on the lines, and not on what compression leaves of them.
		isTooLarge := len(linesOf(r)) > 60000
		if isTooLarge {
			tooLarge.Add(1)
			w.WriteHeader(http.StatusRequestEntityTooLarge)
		}
		return isTooLarge
	})
	recorder.says("does not answer(.*\n)*InfluxDB: ok")
	stop()
	recorder.stop()
	r.run(exitDone, "influx", "push", r.dir)
	wantEachOnce(t, "the journal", r.exported(r.dir, "counter", "n"), len(c.sentAt))
	wantEachOnce(t, "InfluxDB", stored(t, db, "counter", "n"), len(c.sentAt))
	if tooLarge.Load() == 0 {
		t.Error("no request was too large")
	}
	r.wantNoToken(recorder, r.run(exitDone, "report", r.dir))
}

func TestInfluxDBThatRefusesSome(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	r := newRig(t, linesLogger("counter", "n"), linesLogger("other", "taken"))
	r.sendTo(db, db.URL)
	// Somebody else has stored text in a field of that name.
	response, err := http.Post(db.URL+"/write?db=brakes&u=crew&p="+strings.TrimPrefix(db.Token, "crew:"), "", strings.NewReader(`samples,campaign=theirs taken="text"`))
	check(t, err)
	check(t, response.Body.Close())
	recorder := r.record()
	var good, refused counter
	stopGood, stopRefused := good.send(r.cables[0]), refused.send(r.cables[1])
	recorder.says(`InfluxDB refused some or all of the samples from \S+ to \S+: .*field type conflict.*taken`)
	stopGood()
	stopRefused()
	recorder.stop()
	r.run(exitNo, "influx", "push", r.dir).says("InfluxDB lacks what it refused")
	wantEachOnce(t, "InfluxDB", stored(t, db, "counter", "n"), len(good.sentAt))

	db.Query("DROP MEASUREMENT samples")
	r.run(exitDone, "influx", "push", r.dir, "--all")
	wantEachOnce(t, "InfluxDB", stored(t, db, "other", "taken"), len(refused.sentAt))
}

func TestPushAndPull(t *testing.T) {
	t.Parallel()
	t.Run("Flux", func(t *testing.T) { pushAndPull(t, testenv.NewInfluxDB(t)) })
	t.Run("InfluxQL", func(t *testing.T) { pushAndPull(t, testenv.NewInfluxDBWithoutFlux(t)) })
}

func pushAndPull(t *testing.T, db *testenv.InfluxDB) {
	for _, sample := range []string{"accepted", "interrupted", "typed"} {
		r := sampleRig(t, sample, db, db.URL)
		id := sample + ` "β" ${x}, a=b; it's $y`
		r.edit(fmt.Sprintf("%q", r.evaluate(r.dir).Inputs.ID), fmt.Sprintf("%q", id))
		r.run(exitDone, "influx", "push", r.dir).says(hasItAll)
		run := r.evaluate(r.dir).Series[0].Runs[0]
		r.run(exitDone, "amend", r.dir, run.ID, "--strike-out", "--reason", `a "wet" rail\`)
		r.run(exitDone, "influx", "push", r.dir)
		rows := db.Query(fmt.Sprintf(`SELECT reason FROM runs WHERE campaign =~ /^%s/ AND status = 'invalid'`, sample))
		if !slices.ContainsFunc(rows, func(row []any) bool { return row[1] == `a "wet" rail\` }) {
			t.Errorf("%s: the struck-out runs are %v", sample, rows)
		}

		pulled := r.wantPulled(db.URL, id)
		r.run(exitFailed, "influx", "pull", pulled, "--url", db.URL, "--bucket", testenv.Bucket, "--campaign", id).
			says("not an empty folder")
		r.run(exitDone, "influx", "push", pulled).says(hasItAll)
		counted := db.Query(fmt.Sprintf(`SELECT count(status) FROM runs WHERE campaign =~ /^%s/`, sample))[0][1]
		if runs := len(r.evaluate(r.dir).Runs()); fmt.Sprint(counted) != fmt.Sprint(runs) {
			t.Errorf("%s: after a push of the pulled folder, InfluxDB has %v results of %d runs", sample, counted, runs)
		}
	}

	u := user{t: t, token: db.Token}
	for _, id := range []string{"unknown", "2026-06-30", `x' OR campaign != '`, `x" or r.campaign != "`, "x\\", "x\n"} {
		_, p := u.pull(exitFailed, db.URL, id)
		p.says("has no campaign " + regexp.QuoteMeta(fmt.Sprintf("%q", id)))
	}
	u.run(exitFailed, "influx", "pull", t.TempDir(), "--url", db.URL, "--bucket", "breaks/autogen", "--campaign", "x").
		says(`could not read the bucket "breaks/autogen" .*check its name`)
	_, p := user{t: t, token: "crew:wrong"}.pull(exitFailed, db.URL, "x")
	p.says("answered 401 .*set INFLUX_TOKEN")
}
