package reporting

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
)

// mostBytesInMemory is the zip file of about a hundred runs.
const mostBytesInMemory = 16 << 20

// Archive is a zip file, which lasts as long as anything refers to it.
type Archive struct {
	Size    int64
	content io.ReaderAt
}

// Open returns a reader of its own, so that several can fetch the archive at once.
func (a Archive) Open() *io.SectionReader { return io.NewSectionReader(a.content, 0, a.Size) }

// pack zips a folder into a file beside it. A small archive moves into memory, so as not to hold the disk.
func pack(dir string, mostInMemory int64) (Archive, error) {
	file, err := os.CreateTemp(filepath.Dir(dir), scratchPrefix)
	if err != nil {
		return Archive{}, err
	}
	// The open file lives on without its name. Windows refuses that, and leaves it to the next sweep.
	_ = os.Remove(file.Name())
	zipped := zip.NewWriter(file)
	err = cmp.Or(zipped.AddFS(os.DirFS(dir)), zipped.Close())
	size, errSize := file.Seek(0, io.SeekCurrent)
	err = cmp.Or(err, errSize)
	if err == nil && size > mostInMemory {
		return Archive{size, file}, nil
	}
	defer atomicfile.Discard(file.Name())
	defer file.Close()
	if err != nil {
		return Archive{}, err
	}
	content := make([]byte, size)
	_, err = file.ReadAt(content, 0)
	return Archive{size, bytes.NewReader(content)}, err
}
