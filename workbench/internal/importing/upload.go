package importing

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/disk"
	"github.com/slipbrake/slipbrake/internal/filenames"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors/recording"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Offer is a file that a person has dropped, before it is sent.
type Offer struct {
	Name  string `json:"name"`
	Bytes int64  `json:"bytes"`
}

// Sorted is what its name and size say of an offer.
type Sorted struct {
	// Offer is its index.
	Offer int `json:"offer"`
	// Document says that it is no recording, and Problem why it cannot be taken.
	Document bool          `json:"document"`
	Problem  words.Message `json:"problem"`
}

// sort puts offers in the order in which they count as made, and leaves out hidden and system files.
func (s *Shelf) sort(_ api.Call, offers []Offer) (sorted []Sorted, err error) {
	var names []string
	byName := map[string][]int{}
	for i, offer := range offers {
		if !filenames.IsSystems(offer.Name) {
			names, byName[offer.Name] = append(names, offer.Name), append(byName[offer.Name], i)
		}
	}
	for _, name := range filenames.InNaturalOrder(names) {
		i := byName[name][0]
		byName[name] = byName[name][1:]
		problem := words.Of(s.checkOffer(offers[i]))
		sorted = append(sorted, Sorted{Offer: i, Document: filenames.IsDocument(name), Problem: problem})
	}
	return sorted, nil
}

func (s *Shelf) checkOffer(offer Offer) error {
	// A campaign's copy is written under a name that is a little longer.
	const mostNameBytes = 200
	isOdd := func(r rune) bool { return unicode.IsControl(r) || r == '/' || r == '\\' }
	name := offer.Name
	if name == "." || !filepath.IsLocal(name) || len(name) > mostNameBytes || strings.ContainsFunc(name, isOdd) {
		return words.Errorf("%q cannot be kept under that name; give the file a short and plain one", name)
	}
	if err := recording.CheckSize(name, offer.Bytes); err != nil {
		return err
	}
	return s.checkRoom(name, offer.Bytes)
}

// The room that is left alone. A recorder raises its alarm at half of its share.
const spareBytes, recordingSpareBytes = 64 << 20, 2 << 30

func (s *Shelf) checkRoom(name string, sizeBytes int64) error {
	const megabyte = 1 << 20
	free, known := disk.FreeBytes(s.desk.Root)
	_, recorder := s.desk.Recording()
	switch neededBytes := uint64(max(0, sizeBytes)); {
	case known && recorder != nil && free < neededBytes+recordingSpareBytes:
		return words.Errorf("%s needs %d MB, and the disk has %d MB free, of which %d MB are kept for the recording; "+
			"make room, or import it later", name, neededBytes/megabyte+1, free/megabyte, recordingSpareBytes/megabyte)
	case known && free < neededBytes+spareBytes:
		return words.Errorf("%s needs %d MB, and the disk has only %d MB free; make room first",
			name, (neededBytes+spareBytes)/megabyte, free/megabyte)
	}
	return nil
}

// upload takes the call's body as the file that its query names.
func (s *Shelf) upload(c api.Call) (File, error) {
	file := File{ID: newID(), Name: c.URL.Query().Get("name")}
	// A form on another page cannot send this type.
	if c.Header.Get("Content-Type") != "application/octet-stream" {
		return File{}, words.Errorf("the request must be application/octet-stream")
	}
	if err := s.checkOffer(Offer{file.Name, c.ContentLength}); err != nil {
		return File{}, err
	}
	dir, err := s.folder()
	if err != nil {
		return File{}, err
	}
	file.path = filepath.Join(dir, file.ID, file.Name)
	err = atomicfile.Fill(file.path, func(out *os.File) error { return s.receive(out, c.Body, &file) })
	if err != nil {
		atomicfile.Discard(filepath.Dir(file.path))
		return File{}, err
	}
	s.put(file)
	return file, nil
}

// receive goes in steps, since a body may not state its size, and a recorder may need the disk meanwhile.
func (s *Shelf) receive(out *os.File, body io.Reader, file *File) error {
	const stepBytes = 16 << 20
	sum := sha256.New()
	for {
		n, err := io.CopyN(io.MultiWriter(out, sum), body, stepBytes)
		file.Bytes += n
		if errors.Is(err, io.EOF) {
			file.SHA256 = hex.EncodeToString(sum.Sum(nil))
			return recording.CheckSize(file.Name, file.Bytes)
		}
		if err != nil {
			return words.Errorf("%s did not arrive whole (%w); add it again", file.Name, err)
		}
		// Gigabytes that wait to be written would hold up the journal's own writes.
		err = errors.Join(out.Sync(), recording.CheckSize(file.Name, file.Bytes), s.checkRoom(file.Name, stepBytes))
		if err != nil {
			return err
		}
	}
}
