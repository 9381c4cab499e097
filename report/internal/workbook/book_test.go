package workbook_test

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/trace"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
)

func written(t *testing.T, e *campaign.Evaluation) []byte {
	t.Helper()
	data, err := workbook.Bytes(e, trace.All(e, words.Language{}), words.Language{}, "1.2.3")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// book finds cells by their labels, as a reader does.
type book struct {
	*excelize.File
	t *testing.T
}

func open(t *testing.T, data []byte) book {
	t.Helper()
	f, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = f.Close() })
	return book{f, t}
}

func (b book) rows(sheet string) [][]string {
	b.t.Helper()
	rows, err := b.GetRows(sheet, excelize.Options{RawCellValue: true})
	if err != nil {
		b.t.Fatal(err)
	}
	return rows
}

// place is the cell in the first row that starts with a label, under the nearest header above
// that starts with the given words.
type place struct{ sheet, label, header string }

func (b book) find(p place) (cell, value string) {
	b.t.Helper()
	column := -1
	for r, row := range b.rows(p.sheet) {
		if column >= 0 && len(row) > 0 && row[0] == p.label {
			cell, _ = excelize.CoordinatesToCellName(column+1, r+1)
			return cell, append(row, make([]string, column+1)...)[column]
		}
		if i := slices.IndexFunc(row, func(text string) bool { return strings.HasPrefix(text, p.header) }); i > 0 {
			column = i
		}
	}
	b.t.Fatalf("there is no cell at %q", p)
	return "", ""
}

func (b book) wantNumber(p place, want, within float64) {
	b.t.Helper()
	_, text := b.find(p)
	if got, err := strconv.ParseFloat(text, 64); err != nil || !(math.Abs(got-want) <= within) {
		b.t.Errorf("%q is %q; want %v", p, text, want)
	}
}

func (b book) wantText(p place, want string) {
	b.t.Helper()
	if _, got := b.find(p); !strings.Contains(got, want) {
		b.t.Errorf("%q is %q; want %q", p, got, want)
	}
}

func (b book) says(sheet, text string) bool {
	b.t.Helper()
	return strings.Contains(strings.Join(slices.Concat(b.rows(sheet)...), "\n"), text)
}

func (b book) wantSays(sheet string, texts ...string) {
	b.t.Helper()
	for _, text := range texts {
		if !b.says(sheet, text) {
			b.t.Errorf("sheet %s does not say %q", sheet, text)
		}
	}
}
