package journal

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Take is the files of one start of the recorder.
type Take struct {
	Dir    string
	Number int
	// Segments are the numbers of the files that exist, in order.
	Segments []int
	Bytes    int64
}

var segmentName = regexp.MustCompile(`^(\d{4,9})-(\d{4,9})\.sbj$`)

// Path returns that of one of the take's segments.
func (t Take) Path(segment int) string {
	return filepath.Join(t.Dir, fmt.Sprintf("%04d-%04d.sbj", t.Number, segment))
}

// Takes lists the takes in a folder, oldest first. A folder that does not exist has none.
func Takes(dir string) ([]Take, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var takes []Take
	for _, entry := range entries {
		match := segmentName.FindStringSubmatch(entry.Name())
		if match == nil {
			continue
		}
		// On Windows, a listing lags behind the size of a file that is being written.
		info, err := os.Stat(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		number, _ := strconv.Atoi(match[1])
		segment, _ := strconv.Atoi(match[2])
		i := slices.IndexFunc(takes, func(t Take) bool { return t.Number == number })
		if i < 0 {
			i, takes = len(takes), append(takes, Take{Dir: dir, Number: number})
		}
		takes[i].Segments, takes[i].Bytes = append(takes[i].Segments, segment), takes[i].Bytes+info.Size()
		slices.Sort(takes[i].Segments)
	}
	slices.SortFunc(takes, func(a, b Take) int { return a.Number - b.Number })
	return takes, nil
}

// ErrNoHeader is returned for a take that was cut or damaged before it said what its loggers were.
var ErrNoHeader = words.Errorf("no intact header")

// Header returns the first intact copy of the take's header.
func (t Take) Header() (Header, error) {
	for _, segment := range t.Segments {
		header, err := readHeader(t.Path(segment))
		if !errors.Is(err, ErrNoHeader) {
			return header, err
		}
	}
	return Header{}, words.Errorf("%s: %w", t.Path(t.Segments[0]), ErrNoHeader)
}

func readHeader(path string) (Header, error) {
	file, err := os.Open(path)
	if err != nil {
		return Header{}, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, 2*maxHeaderBytes+1024))
	if err != nil {
		return Header{}, err
	}
	// The checked copy of the version outranks the first line, in which a bit may have flipped.
	var header Header
	line, _, _ := strings.Cut(string(data[:min(len(data), 40)]), "\n")
	format, _ := strconv.Atoi(strings.TrimPrefix(line, magic))
	found := false
	for at := 0; at < len(data) && !found; at++ {
		if r, size := parse(data[at:]); size > 0 && r.Kind == Begin && json.Unmarshal(r.Data, &header) == nil {
			format, found = header.Format, true
		}
	}
	switch {
	case format > Format:
		return header, words.Errorf("%s: this is journal format %d, and this program reads up to format %d; use a newer slipbrake", path, format, Format)
	case !found:
		return header, ErrNoHeader
	}
	return header, nil
}

// LastNs returns the time of the take's last intact record, or 0 if it has none.
func (t Take) LastNs() (int64, error) {
	for i := range slices.Backward(t.Segments) {
		tail := t
		tail.Segments = t.Segments[i : i+1]
		var lastNs int64
		if err := tail.Replay(func(r Record) { lastNs = max(lastNs, r.TimeNs) }); err != nil || lastNs > 0 {
			return lastNs, err
		}
	}
	return 0, nil
}

// Replay gives every record of the take as it now stands. See [Reader.Next].
func (t Take) Replay(each func(Record)) error {
	r := t.Reader()
	defer r.Close()
	for {
		record, err := r.Next(true)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		each(record)
	}
}
