package text

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

var lineEnd = regexp.MustCompile(`\r\r\n|\r\n|\r|\n`)

// Rewrite saves an edited text, whose lines end in line feeds, in the way that its original was saved.
// A line that has not changed keeps its very bytes. A letter that the encoding lacks is lost, so read the result back.
func Rewrite(original []byte, edited string) []byte {
	// The original has been decoded before, and these encodings replace what they cannot take.
	decoded, _, _ := Decode(original)
	wide, encode := wideEncoding(original), func(line string) string { return line }
	if wide != nil {
		original, _ = wide.NewDecoder().Bytes(original)
	}
	body, marked := bytes.CutPrefix(bytes.TrimRight(original, trailing), []byte(byteOrderMark))
	if !utf8.Valid(body) {
		encoder := encoding.ReplaceUnsupported(likelyPage(body).NewEncoder())
		encode = func(line string) string { line, _ = encoder.String(line); return line }
	}
	old, raw := lineEnd.Split(string(decoded), -1), lineEnd.Split(string(body), -1)
	ends := append(lineEnd.FindAllString(string(body), -1), "")
	usualEnd := cmp.Or(ends[0], "\n")

	var out []byte
	if marked {
		out = []byte(byteOrderMark)
	}
	if len(decoded) > 0 && old[len(old)-1] != "" {
		edited = strings.TrimSuffix(edited, "\n")
	}
	lines := strings.Split(edited, "\n")
	// A new line ends like the old one in its place.
	place := -1
	for i, was := range origins(old, lines) {
		line := encode(lines[i])
		place++
		if was >= 0 && len(raw) == len(old) {
			line, place = raw[was], was
		}
		end := cmp.Or(ends[min(place, len(ends)-1)], usualEnd)
		if i == len(lines)-1 {
			end = ""
		}
		out = append(out, line+end...)
	}
	if wide != nil {
		out, _ = wide.NewEncoder().Bytes(out)
	}
	return out
}

// origins gives for each line its index among the old ones, or -1, by their longest common subsequence.
func origins(old, lines []string) []int {
	from := slices.Repeat([]int{-1}, len(lines))
	first, oldEnd, end := 0, len(old), len(lines)
	for ; first < min(oldEnd, end) && old[first] == lines[first]; first++ {
		from[first] = first
	}
	for ; first < min(oldEnd, end) && old[oldEnd-1] == lines[end-1]; oldEnd, end = oldEnd-1, end-1 {
		from[end-1] = oldEnd - 1
	}
	old, lines = old[first:oldEnd], lines[first:end]
	common := make([][]int32, len(old)+1)
	common[len(old)] = make([]int32, len(lines)+1)
	for i := len(old) - 1; i >= 0; i-- {
		common[i] = make([]int32, len(lines)+1)
		for j := len(lines) - 1; j >= 0; j-- {
			common[i][j] = max(common[i+1][j], common[i][j+1])
			if old[i] == lines[j] {
				common[i][j] = common[i+1][j+1] + 1
			}
		}
	}
	for i, j := 0, 0; i < len(old) && j < len(lines); {
		switch {
		case old[i] == lines[j]:
			from[first+j] = first + i
			i, j = i+1, j+1
		case common[i+1][j] >= common[i][j+1]:
			i++
		default:
			j++
		}
	}
	return from
}
