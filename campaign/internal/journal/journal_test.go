package journal

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
)

var noon = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)

// Each numbered record takes this much, and holds the mark to tempt a reader that resynchronises.
const recordBytes = headBytes + 8 + sumBytes

func numbered(i int) Record {
	return Record{Kind: Received, TimeNs: noon.UnixNano() + int64(i), Data: fmt.Appendf(nil, "%s%06d", mark, i)}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func create(t testing.TB, dir string, wall time.Time) *Writer {
	t.Helper()
	w, err := Create(dir, Header{Wall: wall, Loggers: []sensors.Logger{{ID: "gnss", Protocol: "nmea"}}})
	must(t, err)
	return w
}

func lastTake(t testing.TB, dir string) Take {
	t.Helper()
	takes, err := Takes(dir)
	must(t, err)
	return takes[len(takes)-1]
}

func written(t testing.TB, records int, rollBytes int64) Take {
	t.Helper()
	dir := t.TempDir()
	w := create(t, dir, noon)
	w.rollBytes = rollBytes
	for i := range records {
		w.Append(numbered(i))
		must(t, w.Flush())
	}
	must(t, w.Close())
	return lastTake(t, dir)
}

// contents returns the numbers of the records that a take still has, and its holes.
func contents(t testing.TB, take Take) (numbers []int, holes []string) {
	t.Helper()
	must(t, take.Replay(func(r Record) {
		switch i := int(r.TimeNs - noon.UnixNano()); r.Kind {
		case Hole:
			holes = append(holes, r.Said().String())
		case Received:
			if !bytes.Equal(r.Data, numbered(i).Data) {
				t.Fatalf("record %d holds %q", i, r.Data)
			}
			numbers = append(numbers, i)
		}
	}))
	return numbers, holes
}

func upTo(n int) (numbers []int) {
	for i := range n {
		numbers = append(numbers, i)
	}
	return numbers
}

func TestRecordsComeBackInOrderAcrossSegments(t *testing.T) {
	take := written(t, 200, 1000)
	numbers, holes := contents(t, take)
	if len(take.Segments) < 5 || !slices.Equal(numbers, upTo(200)) || holes != nil {
		t.Errorf("%d segments gave %v with holes %v", len(take.Segments), numbers, holes)
	}
}

func TestACutAtAnyByteKeepsEveryWholeRecord(t *testing.T) {
	take := written(t, 12, segmentBytes)
	whole, err := os.ReadFile(take.Path(1))
	must(t, err)
	start := len(whole) - 12*recordBytes
	for size := range len(whole) {
		must(t, os.WriteFile(take.Path(1), whole[:size], 0o644))
		numbers, holes := contents(t, take)
		if want := upTo(max(0, size-start) / recordBytes); !slices.Equal(numbers, want) {
			t.Fatalf("cut to %d bytes: %v; want %v", size, numbers, want)
		}
		if size >= start && (len(holes) == 1) != ((size-start)%recordBytes != 0) {
			t.Fatalf("cut to %d bytes: holes %v", size, holes)
		}
	}
}

func TestAFlippedByteCostsOneRecordAndIsReported(t *testing.T) {
	take := written(t, 12, segmentBytes)
	whole, err := os.ReadFile(take.Path(1))
	must(t, err)
	start := len(whole) - 12*recordBytes
	for at := range whole {
		for _, bits := range []byte{0x02, 0xff} {
			flipped := slices.Clone(whole)
			flipped[at] ^= bits
			must(t, os.WriteFile(take.Path(1), flipped, 0o644))
			want := slices.DeleteFunc(upTo(12), func(i int) bool { return at >= start && i == (at-start)/recordBytes })
			numbers, holes := contents(t, take)
			if !slices.Equal(numbers, want) || len(holes) != 1 || !strings.HasPrefix(holes[0], "0001-0001.sbj is damaged") {
				t.Fatalf("byte %d flipped: %v with holes %v; want %v and one hole", at, numbers, holes, want)
			}
			if header, err := take.Header(); err != nil || header.Loggers[0].ID != "gnss" {
				t.Fatalf("byte %d flipped: header %v, %v", at, header, err)
			}
		}
	}
}

func TestAMissingSegmentIsAHole(t *testing.T) {
	take := written(t, 100, 1000)
	must(t, os.Remove(take.Path(1)))
	take = lastTake(t, take.Dir)
	numbers, holes := contents(t, take)
	if _, err := take.Header(); err != nil || numbers[len(numbers)-1] != 99 || !slices.Equal(holes, []string{"0001-0001.sbj is missing"}) {
		t.Errorf("got %v with holes %v, and header error %v", numbers, holes, err)
	}
}

func TestANewerFormatIsRefusedByName(t *testing.T) {
	take := written(t, 1, segmentBytes)
	must(t, os.WriteFile(take.Path(1), []byte("slipbrake journal 2\nanything"), 0o644))
	if _, err := take.Header(); err == nil || !strings.Contains(err.Error(), "journal format 2") {
		t.Errorf("got %v", err)
	}
}

func TestTimeGoesOnWhenTheWallClockHasGoneBack(t *testing.T) {
	take := written(t, 3, segmentBytes)
	w := create(t, take.Dir, noon.Add(-time.Hour))
	defer w.Close()
	if w.Number() != 2 || w.Header().StartNs <= numbered(2).TimeNs {
		t.Errorf("take %d starts at %d, and the one before ended at %d", w.Number(), w.Header().StartNs, numbered(2).TimeNs)
	}
}

func TestAFollowerWaitsForTheRestOfARecord(t *testing.T) {
	take := written(t, 0, segmentBytes)
	file, err := os.OpenFile(take.Path(1), os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	defer file.Close()
	r := take.Reader()
	defer r.Close()
	var kinds []Kind
	for _, b := range numbered(1).appendTo(numbered(0).appendTo(nil)) {
		_, err := file.Write([]byte{b})
		must(t, err)
		for record, err := r.Next(false); !errors.Is(err, io.EOF); record, err = r.Next(false) {
			must(t, err)
			kinds = append(kinds, record.Kind)
		}
	}
	if !slices.Equal(kinds, []Kind{Begin, Begin, Received, Received}) {
		t.Errorf("got %q", kinds)
	}
}

func TestWhatAFullDiskRefusedIsWrittenLater(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("this system has no /dev/full")
	}
	defer full.Close()
	dir := t.TempDir()
	w := create(t, dir, noon)
	disk := w.file
	for i := range 30 {
		if w.file = disk; i >= 10 && i < 20 {
			w.file = full
		}
		w.Append(numbered(i))
		if err := w.Flush(); (err != nil) != (w.file == full) {
			t.Fatalf("record %d: %v", i, err)
		}
	}
	must(t, w.Close())
	if numbers, holes := contents(t, lastTake(t, dir)); !slices.Equal(numbers, upTo(30)) || holes != nil {
		t.Errorf("got %v with holes %v", numbers, holes)
	}
}
