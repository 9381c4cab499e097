package manifest

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
)

// Prefix returns the length of the beginning of a file that has an entry's checksum, for a file that may have been
// added to since. Only a length that ends with the byte last is tried, or every length if last is [AnyByte].
func Prefix(dir string, want Entry, last int) (lengthBytes int64, found bool) {
	wanted, err := hex.DecodeString(want.SHA256)
	if err != nil {
		return 0, false
	}
	name := filepath.Join(dir, filepath.FromSlash(want.Path))
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	file, err := os.Open(name)
	if err != nil {
		return 0, false
	}
	defer file.Close()
	sum, got := sha256.New(), make([]byte, 0, sha256.Size)
	isWanted := func() bool { return bytes.Equal(sum.Sum(got), wanted) }
	if isWanted() {
		return 0, true
	}
	buffer := make([]byte, 1<<16)
	for {
		count, err := file.Read(buffer)
		for rest := buffer[:count]; len(rest) > 0; {
			step := stepIn(rest, last)
			sum.Write(rest[:step])
			rest, lengthBytes = rest[step:], lengthBytes+int64(step)
			if isWanted() {
				return lengthBytes, true
			}
		}
		if err != nil {
			return 0, false
		}
	}
}

// AnyByte lets a prefix end anywhere.
const AnyByte = -1

// stepIn returns how far the next length to try lies.
func stepIn(data []byte, last int) int {
	if last == AnyByte {
		return 1
	}
	if i := bytes.IndexByte(data, byte(last)); i >= 0 {
		return i + 1
	}
	return len(data)
}
