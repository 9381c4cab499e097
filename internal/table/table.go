// Package table reads tables as people and loggers save them: delimited text in any usual
// encoding and dialect, and .xlsx. It finds the header, splits rows and reads numbers. What the
// columns mean is the caller's business.
package table

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/text"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Limits lie far above real use. They turn the wrong file into a quick refusal.
const (
	MaxFileBytes     = 1 << 30
	MaxColumns       = 2000
	maxLineBytes     = text.MaxLineBytes
	maxUnzippedBytes = 512 << 20
)

// Spaces is the separator of a table whose cells are parted by any run of blanks.
const Spaces = ' '

// Table is a header and the rows below it.
type Table struct {
	Name    string
	Columns []Label
	// HeaderLine is 0 if the table has no header.
	HeaderLine int
	Rate       Rate
	// Simulated says that a title or a comment has that word. Comments among the rows count once
	// Rows has passed them.
	Simulated bool
	// Notes say what was skipped or assumed. They are complete once Rows has run to its end.
	Notes []words.Message

	// body is the text below the header. With a source, it goes on after that source's head.
	body      string
	source    *Source
	firstLine int
	separator byte
	// headings are the header's rows, which files joined end to end repeat.
	headings [][]string
	known    func(Label) bool
	// hashIsData says that the first column holds values such as "#1".
	hashIsData bool
	styles     []numberStyle
	// marks are the decimal marks with which the splitter may read each column, or noMark.
	marks    []byte
	workbook bool
}

// Open reads the table in a file. See Read.
func Open(path string, known func(Label) bool) (*Table, error) {
	data, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Read(filepath.Base(path), data, known)
}

// OpenFile is os.Open, with plain words for a missing file and a refusal of a folder.
func OpenFile(name string) (*os.File, fs.FileInfo, error) {
	file, err := os.Open(name)
	if os.IsNotExist(err) {
		return nil, nil, missingFile(name)
	} else if err != nil {
		return nil, nil, err
	}
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		err = words.Errorf("%s is a folder; name a file in it", name)
	}
	if err != nil {
		_ = file.Close()
		return nil, nil, err
	}
	return file, info, nil
}

// ReadFile is os.ReadFile, with a quick refusal of a folder or of a file far too large.
func ReadFile(name string) ([]byte, error) {
	file, info, err := OpenFile(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if err := CheckSize(name, info.Size()); err != nil {
		return nil, err
	}
	// A pipe has no size, and a logger's file may still be growing.
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, MaxFileBytes+1)); err != nil {
		return nil, err
	}
	return data.Bytes(), CheckSize(name, int64(data.Len()))
}

// missingFile is [fs.ErrNotExist] in plain words.
type missingFile string

func (name missingFile) Error() string { return name.Message().String() }

func (name missingFile) Message() words.Message {
	return words.Say("%s: there is no such file; check the name and the folder", string(name))
}

func (missingFile) Unwrap() error { return fs.ErrNotExist }

// CheckSize refuses a file that is too large to read.
func CheckSize(name string, size int64) error {
	if size > MaxFileBytes {
		return words.Errorf("%s: the file is larger than the limit of %d MiB; split it", name, MaxFileBytes>>20)
	}
	return nil
}

// Read finds the table in a file's content. Known says whether the caller understands a column,
// which tells the header from the titles above it.
func Read(name string, data []byte, known func(Label) bool) (*Table, error) {
	if err := CheckSize(name, int64(len(data))); err != nil {
		return nil, err
	}
	if IsWorkbook(data) {
		return readWorkbook(name, data, known)
	}
	source, err := wholeSource(name, data)
	if err != nil {
		return nil, err
	}
	t, err := FromText(name, source.Head, known)
	if err == nil {
		t.Notes = append(t.Notes, source.Notes()...)
	}
	return t, err
}

// FromText is Read for the head of a [Source].
func FromText(name, content string, known func(Label) bool) (*Table, error) {
	return locate(name, content, separators, known)
}

// New makes a table of rows whose header the caller has read. The body starts at firstLine.
func New(name string, columns []Label, body string, firstLine int, separator byte) (*Table, error) {
	t := &Table{Name: name, Columns: columns, HeaderLine: firstLine - 1, body: body, firstLine: firstLine, separator: separator}
	return t, t.prepare()
}

// SetHeadings gives a table from [New] the rows that joined files repeat, and the test by which
// [Table.IsHeading] knows a different header.
func (t *Table) SetHeadings(known func(Label) bool, rows ...[]string) {
	t.known = known
	for _, cells := range rows {
		t.headings = append(t.headings, trimEnd(cells))
	}
}

func (t *Table) prepare() error {
	if len(t.Columns) > MaxColumns {
		return t.Errorf(t.HeaderLine, "%d columns are more than the limit of %d; export only those of the brake test",
			len(t.Columns), MaxColumns)
	}
	t.learnNumberStyles()
	return nil
}

// Place names a line for a message, as in "runs.csv line 7". Line 0 is the whole file.
func (t *Table) Place(line int) words.Message {
	switch {
	case line == 0:
		return words.Verbatim(t.Name)
	case t.workbook:
		return words.Say("%s row %d", t.Name, line)
	}
	return words.Say("%s line %d", t.Name, line)
}

// Errorf returns an error that begins with a line's place.
func (t *Table) Errorf(line int, format string, args ...any) error {
	cause := words.Errorf(format, args...)
	return LineError{words.Errorf("%s: %w", t.Place(line), cause), line, cause}
}

// LineError lets a caller show the Cause at the Line, without the place in words.
type LineError struct {
	error
	Line  int
	Cause error
}

func (e LineError) Unwrap() error { return e.error }

// Message is the error for any language.
func (e LineError) Message() words.Message { return words.Of(e.error) }

// Notef adds a note that begins with a line's place.
func (t *Table) Notef(line int, format string, args ...any) {
	t.Notes = append(t.Notes, words.Say("%s: %s", t.Place(line), words.Say(format, args...)))
}

// Quote shows a user's text in a message, shortened if need be.
func Quote(s string) words.Message {
	const most = 60
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return words.Verbatim(strconv.Quote(s))
}
