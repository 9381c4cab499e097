package campaign

import (
	"bytes"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/filenames"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/text"
)

// This file tells what else lies in a folder of recordings. In doubt, a file is a recording.

const (
	// notesBytes is more than notes take.
	notesBytes = 64 << 10
	// leastSampleRows is fewer than any stop has.
	leastSampleRows = 30
)

// IsNoRecording says that a file is a picture, a document or notes. The siblings are the files that came with it.
func IsNoRecording(path string, siblings []string) bool {
	if filenames.IsDocument(path) {
		return true
	}
	head := headOf(path)
	// The marks of other kinds, such as the "BM" of a bitmap, may also begin a header.
	pictures := []string{"image/jpeg", "image/png", "image/gif", "image/webp", "application/pdf", "video/avi"}
	if slices.Contains(pictures, http.DetectContentType(head)) {
		return true
	}
	if len(head) == 0 || len(head) > notesBytes || !isNotes(head, path, siblings) {
		return false
	}
	recording, err := Read(Source{Path: path})
	if err == nil {
		_, err = recording.Measure(analysis.Options{})
	}
	return err != nil
}

// headOf is empty for a file that cannot be read, which importing then reports.
func headOf(path string) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, notesBytes+1))
	return head
}

// isNotes says that a file is a text or a workbook with no run of samples, or a list of the files beside it.
func isNotes(data []byte, path string, siblings []string) bool {
	content := textOf(data)
	isControl := func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }
	if len(bytes.TrimSpace(content)) == 0 || bytes.ContainsFunc(content, isControl) {
		return false
	}
	named := 0
	for _, other := range siblings {
		if other != path && bytes.Contains(content, []byte(filepath.Base(other))) {
			named++
		}
	}
	lines := bytes.FieldsFunc(content, func(r rune) bool { return r == '\n' || r == '\r' })
	samples := slices.DeleteFunc(lines, func(line []byte) bool { return !isSampleRow(line) })
	isIndex := named > 1 && len(samples) <= 2*named
	return isIndex || len(samples) < leastSampleRows && (table.IsWorkbook(data) || !isCutShort(data, path, siblings))
}

// textOf has a line for each row of a workbook. It is empty for a file that is neither that nor a text.
func textOf(data []byte) (content []byte) {
	if !table.IsWorkbook(data) {
		content, _, _ = text.Decode(data)
		return content
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: 100 * notesBytes})
	if err != nil {
		return nil
	}
	defer book.Close()
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		if err != nil {
			return nil
		}
		for _, cells := range rows {
			content = append(content, strings.Join(cells, "\t")+"\n"...)
		}
	}
	return content
}

// isSampleRow says that a line has numbers, and no more words than those.
func isSampleRow(line []byte) bool {
	numbers := bytes.FieldsFunc(line, func(r rune) bool { return !unicode.IsDigit(r) })
	worded := bytes.FieldsFunc(line, func(r rune) bool { return !unicode.IsLetter(r) })
	return len(numbers) > 0 && len(numbers) >= len(worded)
}

// isCutShort says that a file begins as a large one beside it does, and so is likely a recording that broke off.
func isCutShort(data []byte, path string, siblings []string) bool {
	const alikeBytes = 16
	start := data[:min(len(data), alikeBytes)]
	return slices.ContainsFunc(siblings, func(other string) bool {
		if other == path || !strings.EqualFold(filepath.Ext(other), filepath.Ext(path)) {
			return false
		}
		head := headOf(other)
		return len(head) > 10*len(data) && bytes.HasPrefix(head, start)
	})
}
