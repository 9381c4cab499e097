package influx

import (
	"encoding/json"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/store"
)

// cursor is what a server is known to have. Losing it costs only time, since sending again is harmless.
type cursor struct {
	// Target names the server, bucket and campaign. With another, nothing has been sent.
	Target string             `json:"target"`
	Takes  map[int]sentTake   `json:"takes"`
	Files  map[string]content `json:"files"`
	// Manifest is the version of the latest list of files, and ManifestNs its time.
	Manifest   string `json:"manifest"`
	ManifestNs int64  `json:"manifest_ns"`
	// Results is the manifest whose runs were sent. RunsNs has the time given to each run that has no date.
	Results string           `json:"results"`
	RunsNs  map[string]int64 `json:"runs_ns"`
	Refused []string         `json:"refused"`
}

// sentTake counts the samples of a take, which a replay always gives in the same order.
type sentTake struct {
	Version string `json:"version"`
	Samples int64  `json:"samples"`
	// Bytes is the size of the take once it is finished and all sent.
	Bytes int64 `json:"bytes,omitempty"`
}

// content is one version of a file.
type content struct {
	// Version is a SHA-256, or for a journal segment, which only grows, its take's start.
	Version string `json:"version"`
	Bytes   int64  `json:"bytes"`
}

func cursorPath(dir string) string { return filepath.Join(dir, store.StateDir, "influx.json") }

func newCursor(target string) cursor {
	return cursor{Target: target, Takes: map[int]sentTake{}, Files: map[string]content{}, RunsNs: map[string]int64{}}
}

func loadCursor(dir, target string) cursor {
	c := newCursor("")
	data, err := os.ReadFile(cursorPath(dir))
	if err != nil || json.Unmarshal(data, &c) != nil || c.Target != target || c.Takes == nil || c.Files == nil || c.RunsNs == nil {
		fresh := newCursor(target)
		fresh.ManifestNs = c.ManifestNs
		return fresh
	}
	return c
}

func (c cursor) save(dir string) error {
	data, err := json.Marshal(c)
	if err != nil {
		return err
	}
	return atomicfile.Write(cursorPath(dir), data)
}
