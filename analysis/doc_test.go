package analysis_test

import (
	"os"
	"regexp"
	"testing"
)

func TestTheMapOfClausesNamesFilesThatExist(t *testing.T) {
	text, err := os.ReadFile("doc.go")
	if err != nil {
		t.Fatal(err)
	}
	names := regexp.MustCompile(`[a-z0-9_/]+\.go`).FindAllString(string(text), -1)
	if len(names) == 0 {
		t.Fatal("doc.go names no file")
	}
	for _, name := range names {
		_, err := os.Stat(name)
		if err != nil {
			t.Error(err)
		}
	}
}
