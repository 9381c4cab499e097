package plots

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"io"
	"sync"

	"github.com/klauspost/compress/zlib"

	"github.com/slipbrake/slipbrake/internal/words"
)

// WritePNG writes the content of the file Name + ".png".
func (f *Figure) WritePNG(w io.Writer) error {
	err := f.withPicture(func(picture *image.RGBA) error { return encodePNG(w, picture, mark(f.Name+".png")) })
	if err != nil {
		return words.Errorf("drawing %s.png: %w", f.Name, err)
	}
	return nil
}

var spareCompressors = sync.Pool{New: func() any {
	const level = 2 // the first is no faster on so much white
	compressor, _ := zlib.NewWriterLevel(nil, level)
	return compressor
}}

// encodePNG stores the rows of an opaque picture unfiltered. The package image/png tries five filters
// on each, which takes longer than all else and gains little on lines and letters.
func encodePNG(w io.Writer, picture *image.RGBA, comment []byte) error {
	const bitDepth, withAlpha, perMetre, dotsPerMetre = 8, 6, 1, dotsPerInch * 10000 / 254
	var rows bytes.Buffer
	compressor := spareCompressors.Get().(*zlib.Writer)
	defer spareCompressors.Put(compressor)
	compressor.Reset(&rows)
	noFilter := []byte{0}
	for y := range picture.Rect.Dy() {
		// The compressor keeps its first error for Close.
		_, _ = compressor.Write(noFilter)
		_, _ = compressor.Write(picture.Pix[y*picture.Stride:][:picture.Stride])
	}
	err := compressor.Close()
	if err != nil {
		return err
	}
	pair := func(x, y int) []byte {
		return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(x)), uint32(y))
	}
	file := []byte("\x89PNG\r\n\x1a\n")
	file = appendChunk(file, "IHDR", append(pair(picture.Rect.Dx(), picture.Rect.Dy()), bitDepth, withAlpha, 0, 0, 0))
	file = appendChunk(file, "tEXt", append([]byte("Comment\x00"), comment...))
	file = appendChunk(file, "pHYs", append(pair(dotsPerMetre, dotsPerMetre), perMetre))
	file = appendChunk(file, "IDAT", rows.Bytes())
	_, err = w.Write(appendChunk(file, "IEND", nil))
	return err
}

// appendChunk adds its length, type, content and checksum.
func appendChunk(file []byte, kind string, content []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(content)))
	from := len(file)
	file = append(append(file, kind...), content...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[from:]))
}
