// Package manifest reads and writes lists of SHA-256 checksums in the format of sha256sum.
package manifest

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Entry is one file. Path has forward slashes, and is relative to the folder that the list is about.
type Entry struct{ Path, SHA256 string }

// Of returns the entry of a file with this content.
func Of(path string, content []byte) Entry { return Entry{filepath.ToSlash(path), Sum(content)} }

// Sum returns the SHA-256 of data, as sha256sum prints it.
func Sum(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// Read returns the entry of a file in a folder: of at most its first mostBytes, unless that is negative.
func Read(dir, path string, mostBytes int64) (Entry, error) {
	name := filepath.Join(dir, filepath.FromSlash(path))
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return Entry{}, words.Errorf("%s is not a file", name)
	}
	file, err := os.Open(name)
	if err != nil {
		return Entry{}, err
	}
	defer file.Close()
	var content io.Reader = file
	if mostBytes >= 0 {
		content = io.LimitReader(file, mostBytes)
	}
	sum := sha256.New()
	_, err = io.Copy(sum, content)
	return Entry{path, hex.EncodeToString(sum.Sum(nil))}, err
}

var (
	escape   = strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\r", `\r`)
	unescape = strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\r`, "\r")
	line     = regexp.MustCompile(`^(\\?)([0-9a-f]{64})  ([^\r\n]+)\n$`)
)

// Format returns the list. A line whose path needs escaping begins with a backslash.
func Format(entries []Entry) []byte {
	var list bytes.Buffer
	for _, e := range entries {
		path := escape.Replace(e.Path)
		if path != e.Path {
			list.WriteByte('\\')
		}
		fmt.Fprintf(&list, "%s  %s\n", e.SHA256, path)
	}
	return list.Bytes()
}

// Parse returns a list's entries, and the numbers of the lines that Format cannot have written or
// that lead out of the folder.
func Parse(list []byte) (entries []Entry, damaged []int) {
	var number int
	for text := range strings.Lines(string(list)) {
		number++
		parts := line.FindStringSubmatch(text)
		if parts != nil && parts[1] != "" {
			parts[3] = unescape.Replace(parts[3])
		}
		if parts == nil || !filepath.IsLocal(filepath.FromSlash(parts[3])) {
			damaged = append(damaged, number)
			continue
		}
		entries = append(entries, Entry{parts[3], parts[2]})
	}
	return entries, damaged
}
