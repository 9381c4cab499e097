package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

const (
	public = `package p
import "m/internal/link"
type Status = link.Status
type Finding struct{ Code string; said *int }
func Watch(func(Status)) []Finding { return nil }
`
	hidden = `package link
type Status struct{ Samples int64; Last *Batch }
type Batch struct{ Lines int }
func (Status) Done() bool { return false }
func Dial() {}
`
)

// checkout writes a module with its internal package in a folder, after replacing some of its text.
func checkout(t *testing.T, folder string, replacements ...string) string {
	edit := strings.NewReplacer(append(replacements, "internal/link", folder)...).Replace
	dir := t.TempDir()
	err := os.CopyFS(dir, fstest.MapFS{
		"go.mod":            {Data: []byte("module m\ngo 1.26\n")},
		"p/p.go":            {Data: []byte(edit(public))},
		folder + "/link.go": {Data: []byte(edit(hidden))},
	})
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestOnlyWhatBreaksAnImporterIsABreak(t *testing.T) {
	released := checkout(t, "internal/link")
	for _, c := range []struct{ name, old, now, want string }{
		{"only moved", "Dial", "Dial", ""},
		{"an internal function goes", "func Dial() {}", "", ""},
		{"an internal type is renamed", "Batch", "Write", ""},
		{"a field is added", "Samples int64", "Samples, Bytes int64", ""},
		{"a field behind an alias", "Samples int64", "Samples int", "Status.Samples: changed from int64 to int"},
		{"a field behind that", "Lines int", "Rows int", "Batch.Lines: removed"},
		{"a method behind an alias", "Done()", "Done(int)", "Status.Done: changed"},
		{"a receiver", "(Status) Done", "(*Status) Done", "Status.Done: removed"},
		{"no longer comparable", "said *int", "said []int", "p.Finding: old is comparable, new is not"},
		{"a function goes", "Watch", "Follow", "p.Watch: removed"},
	} {
		found, err := breaks(released, checkout(t, "p/internal/link", c.old, c.now))
		got := strings.Join(found, "\n")
		if err != nil || !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
	}
}
