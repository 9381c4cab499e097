package store

import (
	"os"
	"testing"

	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
)

func TestAnIndexThatStaysOpenCostsNoRun(t *testing.T) {
	s := &Store{Dir: t.TempDir()}
	t.Cleanup(func() { atomicfile.Discard(s.Dir) }) // the testing package cannot, under Wine 8
	var take Take
	take.Number = 1
	if _, err := s.Keep(take, pipeline.Span{}); err != nil {
		t.Fatal(err)
	}
	held, err := os.Open(s.path(RunsDir, IndexFile))
	if err != nil {
		t.Fatal(err)
	}
	_, err = s.Keep(take, pipeline.Span{})
	_ = held.Close()
	if err != nil {
		t.Fatal(err)
	}
	third, err := s.Keep(take, pipeline.Span{})
	runs, _ := s.Runs()
	if err != nil || third.ID != "R3" || len(runs) != 3 {
		t.Errorf("the next run is %s (%v), of %d; want R3 of 3", third.ID, err, len(runs))
	}
}
