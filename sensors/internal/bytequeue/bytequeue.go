// Package bytequeue holds the undecoded bytes of a binary protocol, and when each arrived.
package bytequeue

import (
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Queue is a stream's bytes from the first that is neither taken nor skipped.
type Queue struct {
	Skipped sensors.Skipped

	data   []byte
	chunks []chunk
	// skipping is set between a skip and the next good frame.
	skipping bool
}

type chunk struct {
	bytes     int
	arrivedNs int64
}

// Add copies a chunk onto the end.
func (q *Queue) Add(data []byte, arrivedNs int64) {
	if len(data) > 0 {
		q.data, q.chunks = append(q.data, data...), append(q.chunks, chunk{len(data), arrivedNs})
	}
}

// Bytes returns what is waiting. It stays valid after Take and Skip.
func (q *Queue) Bytes() []byte { return q.data }

// Take removes a good frame of n > 0 bytes, and returns the arrival of its first.
func (q *Queue) Take(n int) (arrivedNs int64) {
	arrivedNs, q.skipping = q.chunks[0].arrivedNs, false
	q.drop(n)
	return arrivedNs
}

// Skip removes n damaged bytes. An unbroken stretch of them counts as one frame with its first
// cause, so that the count does not depend on how the stream was split.
func (q *Queue) Skip(n int, cause words.Message) {
	if n == 0 {
		return
	}
	if q.skipping {
		q.Skipped.Bytes += n
	} else {
		q.Skipped.Count(n, cause)
	}
	q.skipping = true
	q.drop(n)
}

// Reject is Skip for the start of a frame that proved damaged, which always counts as one more.
func (q *Queue) Reject(n int, cause words.Message) {
	q.skipping = false
	q.Skip(n, cause)
}

func (q *Queue) drop(n int) {
	q.data = q.data[n:]
	for n > 0 && n >= q.chunks[0].bytes {
		n, q.chunks = n-q.chunks[0].bytes, q.chunks[1:]
	}
	if n > 0 {
		q.chunks[0].bytes -= n
	}
}
