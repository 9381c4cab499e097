// Package picture reads a laboratory's logos and photographs, and gives each upright, on white, and small enough for a
// page. Nothing of a file but its pixels is kept: not the place where a phone took it either.
package picture

import (
	"bytes"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"regexp"
	"runtime"
	"sync"

	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// maxPixels admits the "50 megapixels" of a phone, which are a little more.
const maxPixels = 52_000_000

// Format is how a picture is stored. It serves as the ending of a file's name.
type Format string

// The formats that are read and written.
const (
	JPEG Format = "jpg"
	PNG  Format = "png"
)

// Picture is opaque and upright.
type Picture struct {
	*image.RGBA
	// From is the format of its file.
	From Format
}

type decoder struct {
	format Format
	magic  string
	config func(io.Reader) (image.Config, error)
	decode func(io.Reader) (image.Image, error)
}

var decoders = []decoder{
	{JPEG, "\xff\xd8\xff", jpeg.DecodeConfig, jpeg.Decode},
	{PNG, "\x89PNG\r\n\x1a\n", png.DecodeConfig, png.Decode},
}

// decoding lets only one picture be in memory at its full size.
var decoding sync.Mutex

// Read goes by a file's content, whatever its name ends in. The longer side gets at most so many pixels.
// The name is for messages.
func Read(name string, data []byte, longestPx int) (Picture, error) {
	if len(data) > setting.MaxFileBytes {
		return Picture{}, setting.TooLarge(name)
	}
	for _, d := range decoders {
		if bytes.HasPrefix(data, []byte(d.magic)) {
			return d.read(name, data, longestPx)
		}
	}
	return Picture{}, unknown(name, data)
}

func (d decoder) read(name string, data []byte, longestPx int) (Picture, error) {
	damaged := words.Errorf("%s is damaged, cut short or of a rare kind; "+
		"copy it again, or open it and save it as an ordinary JPEG or PNG", name)
	size, err := d.config(bytes.NewReader(data))
	if err != nil || size.Width < 1 || size.Height < 1 {
		return Picture{}, damaged
	}
	if int64(size.Width)*int64(size.Height) > maxPixels {
		return Picture{}, words.Errorf("%s has %d × %d pixels, more than the limit of %d megapixels; save a smaller copy",
			name, size.Width, size.Height, maxPixels/1_000_000)
	}
	decoding.Lock()
	defer decoding.Unlock()
	whole, err := d.decode(bytes.NewReader(data))
	if err != nil {
		return Picture{}, damaged
	}
	small := shrunk(whole, longestPx)
	// Else the collector would let the heap grow to twice the size of the whole picture.
	runtime.GC()
	return Picture{upright(small, orientation(d.format, data)), d.format}, nil
}

// others are the formats that people are likely to bring, by how their files begin.
var others = []struct {
	name   string
	begins *regexp.Regexp
}{
	{"AVIF", regexp.MustCompile(`(?s)^.{4}ftypavi`)},
	{"HEIC", regexp.MustCompile(`(?s)^.{4}ftyp(hei|hev|mif1|msf1)`)},
	{"WebP", regexp.MustCompile(`(?s)^RIFF.{1,4}WEBP`)},
	{"GIF", regexp.MustCompile(`^GIF8`)},
	{"TIFF", regexp.MustCompile(`^(II\*\x00|MM\x00\*)`)},
	{"BMP", regexp.MustCompile(`(?s)^BM.{1,4}\x00{4}`)},
	{"PDF", regexp.MustCompile(`^%PDF`)},
	{"EPS", regexp.MustCompile(`^%!PS`)},
	{"SVG", regexp.MustCompile(`<svg[\s>]`)},
}

func unknown(name string, data []byte) error {
	const headBytes = 2048
	for _, other := range others {
		if other.begins.Match(data[:min(len(data), headBytes)]) {
			return words.Errorf("%s is in the format %s, which the report cannot take; export it as JPEG or PNG",
				name, other.name)
		}
	}
	return words.Errorf("%s is no JPEG or PNG picture; choose one that is", name)
}

// Encode keeps a drawing, such as a logo, exact. A photograph becomes a JPEG, even if it came as a PNG.
func (p Picture) Encode() ([]byte, Format, error) {
	const mostExactBytes, quality = 300_000, 80
	var file bytes.Buffer
	if p.From == PNG {
		err := png.Encode(&file, p.RGBA)
		if err != nil || file.Len() <= mostExactBytes {
			return file.Bytes(), PNG, err
		}
		file.Reset()
	}
	err := jpeg.Encode(&file, p.RGBA, &jpeg.Options{Quality: quality})
	return file.Bytes(), JPEG, err
}
