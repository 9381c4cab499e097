package influx

import (
	"bytes"
	"compress/gzip"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

// batchBytes is about the most line protocol that is held, and sent in one request.
const batchBytes = 512 << 10

// pace fits the size of a write to the link. Its sizes are those after compression.
type pace struct {
	// patience is how long a write may take.
	patience time.Duration
	// nowBytes is the present limit. It never passes mostBytes, which falls when the server asks for that.
	nowBytes, mostBytes int
	packer              *gzip.Writer
}

// newPace starts with what 64 kbit/s carries in 4 s.
func newPace() pace {
	return pace{patience: 20 * time.Second, nowBytes: 32 << 10, mostBytes: batchBytes}
}

func (p *pace) stored(sentBytes int, took time.Duration) {
	if took < p.patience/4 {
		p.nowBytes = min(max(p.nowBytes, 2*sentBytes), p.mostBytes)
	}
}

func (p *pace) timedOut(sentBytes int) {
	const leastBytes = 2 << 10
	p.nowBytes = min(p.nowBytes, max(sentBytes/4, leastBytes))
}

func (p *pace) tooLarge(sentBytes int) { p.nowBytes, p.mostBytes = sentBytes/2, sentBytes/2 }

// pack compresses as many of the first lines as fit the limit, and at least one.
func (p *pace) pack(lines []byte) (taken, packed []byte) {
	if p.packer == nil {
		// This level takes a third of the default's time, and leaves 6 % more of samples.
		p.packer, _ = gzip.NewWriterLevel(nil, 4)
	}
	firstBytes := bytes.IndexByte(lines, '\n') + 1
	for {
		var out bytes.Buffer
		// Writing to memory cannot fail.
		p.packer.Reset(&out)
		_, _ = p.packer.Write(lines)
		_ = p.packer.Close()
		if out.Len() <= p.nowBytes || len(lines) == firstBytes {
			return lines, out.Bytes()
		}
		share := 0.95 * float64(p.nowBytes) / float64(out.Len())
		fitting := lines[:int(share*float64(len(lines)))]
		lines = lines[:max(bytes.LastIndexByte(fitting, '\n')+1, firstBytes)]
	}
}

// write sends lines, and counts those that need not be sent again, even if it then fails. What the
// server will never take is among them, and refused says why in the server's words.
func (s *server) write(ctx context.Context, lines []byte) (done int, refused words.Message, err error) {
	for len(lines) > 0 {
		taken, packed := s.pace.pack(lines)
		count, start := bytes.Count(taken, []byte("\n")), time.Now()
		err := s.post(ctx, packed)
		failed := failureIn(err)
		isTooLarge := failed.status == http.StatusRequestEntityTooLarge
		switch {
		case err == nil:
			s.pace.stored(len(packed), time.Since(start))
		case isTooLarge && count > 1:
			s.pace.tooLarge(len(packed))
			continue
		case isTooLarge || failed.isAboutData():
			refused = s.scrub(failed.answer)
		case failed.isSlow():
			s.pace.timedOut(len(packed))
			return done, refused, err
		default:
			return done, refused, err
		}
		lines, done = lines[len(taken):], done+count
	}
	return done, refused, nil
}

// post does without the maker's client, which takes any 2xx for a write that is stored.
func (s *server) post(ctx context.Context, packed []byte) error {
	address := s.address("api/v2/write", url.Values{"org": {s.Org}, "bucket": {s.Bucket}, "precision": {"ns"}})
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, address, bytes.NewReader(packed))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "text/plain; charset=utf-8")
	request.Header.Set("Content-Encoding", "gzip")
	response, err := s.do(request, success{status: http.StatusNoContent}, s.pace.patience)
	if err != nil {
		return err
	}
	return response.Body.Close()
}

// dataFaults are the words with which the servers refuse the lines themselves.
var dataFaults = []string{
	// Versions 1 and 2
	"partial write", "unable to parse '", "field type conflict",
	// Version 3
	"line protocol", "column type", "would exceed number of columns",
}

// isAboutData says that the same lines would be refused again. The status does not tell: version 3
// answers 400 when its own log fails, version 1 when an upload is cut off, and a proxy for reasons
// of its own. Lines are given up only for words that are known, since waiting loses nothing.
func (f *failure) isAboutData() bool {
	answer := strings.ToLower(f.answer.String())
	isSaid := func(fault string) bool { return strings.Contains(answer, fault) }
	isRefusal := f.status == http.StatusBadRequest || f.status == http.StatusUnprocessableEntity
	return isRefusal && slices.ContainsFunc(dataFaults, isSaid)
}
