package influx

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func standIn(t *testing.T, answer http.HandlerFunc) *server {
	peer := httptest.NewServer(answer)
	t.Cleanup(peer.Close)
	s, err := connect(campaign.Influx{URL: peer.URL, Bucket: "brakes"}, "")
	must(t, err)
	return s
}

// link never answers a request that is larger than it carries in time.
type link struct {
	mu           sync.Mutex
	carriesBytes int64
	largestBytes int64
	lines        map[string]bool
}

func (l *link) carry(r *http.Request) bool {
	unpacker, err := gzip.NewReader(r.Body)
	if err != nil {
		return false
	}
	lines, err := io.ReadAll(unpacker)
	l.mu.Lock()
	defer l.mu.Unlock()
	if err != nil || r.ContentLength > l.carriesBytes {
		return false
	}
	l.largestBytes = max(l.largestBytes, r.ContentLength)
	for line := range bytes.Lines(lines) {
		l.lines[string(line)] = true
	}
	return true
}

func (l *link) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if l.carry(r) {
		w.WriteHeader(http.StatusNoContent)
		return
	}
	<-r.Context().Done()
}

func TestWritesShrinkAfterATimeOutAndGrowAgain(t *testing.T) {
	const count = 10000
	random := rand.New(rand.NewPCG(2, 2))
	var lines []byte
	for i := range count {
		lines = fmt.Appendf(lines, "samples,campaign=test,logger=a n=%v %d\n", random.Float64(), i)
	}
	l := &link{carriesBytes: 6000, lines: map[string]bool{}}
	s := standIn(t, l.ServeHTTP)
	s.pace.patience = 200 * time.Millisecond
	// Each growth ends in a time-out, so the slow part is kept short.
	rest := follower{batch: bytes.Clone(lines[:bytes.LastIndexByte(lines[:100000], '\n')+1])}
	want, timeOuts := bytes.Count(rest.batch, []byte("\n")), 0
	for ; len(rest.batch) > 0 && timeOuts < 100; timeOuts++ {
		done, refused, err := s.write(t.Context(), rest.batch)
		if !refused.IsZero() || err != nil && !failureIn(err).isSlow() {
			t.Fatalf("refused %q, with the error %v", refused, err)
		}
		rest.drop(done)
	}
	l.mu.Lock()
	if len(l.lines) != want || timeOuts < 2 {
		t.Errorf("%d of %d lines arrived in %d attempts", len(l.lines), want, timeOuts)
	}
	l.carriesBytes = 1 << 20
	l.mu.Unlock()

	s.pace.patience = time.Hour
	done, _, err := s.write(t.Context(), lines)
	l.mu.Lock()
	defer l.mu.Unlock()
	if err != nil || done != count || len(l.lines) != count || l.largestBytes < 24000 {
		t.Errorf("on a fast link, %d lines arrived in requests of up to %d bytes: %v", len(l.lines), l.largestBytes, err)
	}
}

// The servers' words are those of the InfluxDB sources.
func TestOnlyLinesAtFaultAreGivenUp(t *testing.T) {
	const buffer = `{"code":"invalid","message":"write buffer error: `
	for _, c := range []struct {
		from, body string
		status     int
		isRefused  bool
	}{
		{"1", `{"error":"partial write: points beyond retention policy dropped=1"}`, 400, true},
		{"1", `{"error":"unable to parse 'samples n=NaN 1': invalid number"}`, 400, true},
		{"1", `{"error":"unexpected EOF"}`, 400, false},
		{"2", `{"message":"failure writing points to database: partial write: field type conflict"}`, 422, true},
		{"2", `{"code":"invalid","message":"unable to read data: gzip: invalid checksum"}`, 400, false},
		{"3", buffer + `line protocol parse failed: invalid column type for column 'n'"}`, 400, true},
		{"3", buffer + `error from wal: wal buffer full with 100000 ops"}`, 400, false},
		{"3", buffer + `error from wal: object store error: No space left on device"}`, 400, false},
		{"3", buffer + `cannot write to a compactor-only server"}`, 400, false},
		{"a proxy", `<html><title>400 The plain HTTP request was sent to HTTPS port</title></html>`, 400, false},
		{"a proxy", `<html><title>The form has expired</title></html>`, 422, false},
		{"a proxy", ``, 400, false},
	} {
		s := standIn(t, func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(c.status)
			fmt.Fprint(w, c.body)
		})
		done, refused, err := s.write(t.Context(), []byte("samples n=1 1\n"))
		isRefused, isKept := done == 1 && !refused.IsZero() && err == nil, done == 0 && refused.IsZero() && err != nil
		if isRefused != c.isRefused || isKept == c.isRefused {
			t.Errorf("%d %s from %s: %d done, refused %q, with %v", c.status, c.body, c.from, done, refused, err)
		}
	}
}
