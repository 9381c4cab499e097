package sensors

import "time"

// Line is the open port of a logger that must be spoken to. All that passes over it, in either
// direction, is journalled and shown to the logger's Decoder.
type Line interface {
	// Send writes data in one piece.
	Send(data []byte) error
	// Receive returns the next bytes that arrive, or none after wait. It fails once the port is
	// lost or recording ends.
	Receive(wait time.Duration) ([]byte, error)
}

// Overhearer is a Decoder that must know what was sent to the logger to understand its answers.
// It learns that from the journal, so that a replay decodes as the live run did.
type Overhearer interface {
	Sent(data []byte, sentNs int64)
}
