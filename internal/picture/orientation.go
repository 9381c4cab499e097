package picture

import (
	"bytes"
	"encoding/binary"
	"image"
)

// orientation is Exif's tag 274, from 1 to 8. It is 0 where a file does not say, or says it unreadably.
func orientation(format Format, data []byte) int {
	const tag, entryBytes = 274, 12
	tiff := exifOfJPEG(data)
	if format == PNG {
		tiff = exifOfPNG(data)
	}
	if len(tiff) < 8 {
		return 0
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	start := uint64(order.Uint32(tiff[4:]))
	if start+2 > uint64(len(tiff)) {
		return 0
	}
	count, entries := order.Uint16(tiff[start:]), tiff[start+2:]
	for ; count > 0 && len(entries) >= entryBytes; count, entries = count-1, entries[entryBytes:] {
		if order.Uint16(entries) == tag {
			return int(order.Uint16(entries[8:]))
		}
	}
	return 0
}

func exifOfJPEG(data []byte) []byte {
	const padding, app1, startOfScan = 0xFF, 0xE1, 0xDA
	for rest := data[2:]; len(rest) >= 4 && rest[0] == 0xFF && rest[1] != startOfScan; {
		if rest[1] == padding {
			rest = rest[1:]
			continue
		}
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			return nil
		}
		tiff, isExif := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00"))
		if rest[1] == app1 && isExif {
			return tiff
		}
		rest = rest[end:]
	}
	return nil
}

func exifOfPNG(data []byte) []byte {
	const signatureBytes, headBytes, checksumBytes = 8, 8, 4
	for rest := data[signatureBytes:]; len(rest) >= headBytes; {
		end := headBytes + uint64(binary.BigEndian.Uint32(rest))
		if end+checksumBytes > uint64(len(rest)) {
			return nil
		}
		if string(rest[4:headBytes]) == "eXIf" {
			return rest[headBytes:end]
		}
		rest = rest[end+checksumBytes:]
	}
	return nil
}

// turns say how each orientation is undone: the picture is mirrored, and then its axes are swapped.
var turns = map[int]struct{ mirrorX, mirrorY, swap bool }{
	2: {true, false, false}, 3: {true, true, false}, 4: {false, true, false},
	5: {false, false, true}, 6: {false, true, true}, 7: {true, true, true}, 8: {true, false, true},
}

func upright(from *image.RGBA, orientation int) *image.RGBA {
	turn, isTurned := turns[orientation]
	if !isTurned {
		return from
	}
	width, height := from.Rect.Dx(), from.Rect.Dy()
	bounds := from.Rect
	if turn.swap {
		bounds = image.Rect(0, 0, height, width)
	}
	to := image.NewRGBA(bounds)
	for y := range height {
		for x := range width {
			toX, toY := x, y
			if turn.mirrorX {
				toX = width - 1 - x
			}
			if turn.mirrorY {
				toY = height - 1 - y
			}
			if turn.swap {
				toX, toY = toY, toX
			}
			to.SetRGBA(toX, toY, from.RGBAAt(x, y))
		}
	}
	return to
}
