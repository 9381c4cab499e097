package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/slipbrake/slipbrake/internal/words"
)

func knowsAB(l Label) bool { return l.Name() == "a" || l.Name() == "b" }

func TestNumbers(t *testing.T) {
	// The first row shows the table's decimal mark, if anything does.
	for _, c := range []struct {
		first, cell string
		want        float64
		err         error
	}{
		{"0.5", "1.234", 1.234, nil},
		{"0,5", "1,234", 1.234, nil},
		{"0,5", "1.234,5", 1234.5, nil},
		{"0.5", "1,234.5", 1234.5, nil},
		{"0.5", "1'234.5", 1234.5, nil},
		{"0,5", "1\u202f234,5", 1234.5, nil},
		{"0,5", "−1,5E-3", -0.0015, nil},
		{"0.5", "702.4 m", 702.4, nil},
		{"0.5", "702.4 km", 0, ErrNotNumber},
		{"0,5", "1.234", 0, ErrGrouping},
		{"0.5", "1,234", 0, ErrGrouping},
		{"0.5", "70 2.4", 0, ErrNotNumber},
		{"0.5", "1.2.3", 0, ErrNotNumber},
		{"0.5", "0x10", 0, ErrNotNumber},
		{"0.5", "1e999", 0, ErrNotNumber},
	} {
		table, err := Read("t", []byte("a;b [m]\n1;"+c.first+"\n2;"+c.cell+"\n"), knowsAB)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := table.Number(1, c.cell); got != c.want || !errors.Is(err, c.err) {
			t.Errorf("%s below %s gave %v, %v; want %v, %v", c.cell, c.first, got, err, c.want, c.err)
		}
	}
}

func TestQuickNumbersAgreeWithStrconv(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cell := rapid.StringMatching(`[-+]?[0-9]{1,12}\.[0-9]{0,12}`).Draw(t, "cell")
		want, _ := strconv.ParseFloat(cell, 64)
		if got, ok := plainNumber(cell, '.'); ok && math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestNumbersReadWithTheRowAgreeWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	read := 0
	for range 20000 {
		cell := make([]byte, random.IntN(22))
		for i := range cell {
			cell[i] = "01234567890123456789012345678901234567899..-+e ,\r"[random.IntN(49)]
		}
		s, row := splitter{rest: "1;" + string(cell) + "\r\n", separator: ';', marks: []byte("..")}, new(Row)
		s.next(row)
		if want := strings.TrimSpace(string(cell)); row.Cell(1) != want {
			t.Fatalf("the cell %q was cut as %q", want, row.Cell(1))
		}
		if got := row.Plain(1); !math.IsNaN(got) {
			if want, err := strconv.ParseFloat(row.Cell(1), 64); err != nil || math.Float64bits(got) != math.Float64bits(want) {
				t.Fatalf("%q gave %v; want %v, %v", cell, got, want, err)
			}
			read++
		}
	}
	if read < 2000 {
		t.Errorf("only %d cells were plain numbers", read)
	}
}

func TestQuotationMarks(t *testing.T) {
	table, err := Read("t", []byte("a,b,c\n1,2,\"wet,\n\"\"very\"\"\"\n3,4,\"\n5,6,\"\n7,8,5\" pipe\n"), knowsAB)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for row := range table.Rows() {
		got = append(got, strconv.Itoa(row.Line)+" "+strings.Join(row.Cells, "|"))
	}
	if want := []string{`2 1|2|wet, "very"`, `4 3|4|"`, `5 5|6|"`, `6 7|8|5" pipe`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSizeLimits(t *testing.T) {
	// The file is one hole, so it takes no room, and reading it would take a gigabyte.
	path := filepath.Join(t.TempDir(), "big.csv")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, 1<<30+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := Open(path, knowsAB); err == nil || !strings.Contains(err.Error(), "1024 MiB") {
		t.Errorf("a large file gave %v", err)
	}
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: 600 << 20})
	if err = errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	if _, err := Read("big.xlsx", data.Bytes(), knowsAB); err == nil || !strings.Contains(err.Error(), "unzips to more than the limit of 512 MiB") {
		t.Errorf("a large workbook gave %v", err)
	}
}

func TestTwoSheetsWithTablesAreRefusedUntilOneIsHidden(t *testing.T) {
	book := excelize.NewFile()
	defer book.Close()
	_, err := book.NewSheet("Old")
	for _, sheet := range book.GetSheetList() {
		err = errors.Join(err, book.SetSheetRow(sheet, "A1", &[]any{"a", "b"}), book.SetSheetRow(sheet, "A2", &[]any{1, 2}))
	}
	read := func() (*Table, error) {
		data, failed := book.WriteToBuffer()
		if err := errors.Join(err, failed); err != nil {
			t.Fatal(err)
		}
		return Read("t.xlsx", data.Bytes(), knowsAB)
	}
	if _, err := read(); err == nil || !strings.Contains(err.Error(), `"Sheet1", "Old" each hold a table`) {
		t.Errorf("got %v", err)
	}
	err = book.SetSheetVisible("Old", false)
	if table, err := read(); err != nil || !slices.Equal(words.Strings(table.Notes), []string{`t.xlsx: sheet "Sheet1" was read, and not "Old"`}) {
		t.Errorf("got %+v, %v", table, err)
	}
}

func TestWorkbookWiderThanTheLimitIsRefused(t *testing.T) {
	book := excelize.NewFile()
	defer book.Close()
	err := errors.Join(book.SetSheetRow("Sheet1", "A1", &[]any{"a", "b"}), book.SetCellInt("Sheet1", "XFD2", 1))
	data, failed := book.WriteToBuffer()
	if err := errors.Join(err, failed); err != nil {
		t.Fatal(err)
	}
	if _, err := Read("t.xlsx", data.Bytes(), knowsAB); err == nil || !strings.Contains(err.Error(), "row 2 lies beyond the limits of 2000 columns") {
		t.Errorf("got %v", err)
	}
}
