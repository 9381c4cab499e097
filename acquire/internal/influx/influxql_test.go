package influx

import (
	"slices"
	"strings"
	"testing"
)

func TestOnlyAWholeAnswerIsRead(t *testing.T) {
	const (
		open  = `{"results":[{"statement_id":0,"series":[{"name":"files","columns":["time","manifest"],"values":`
		first = open + `[[1782813600000000001,"a"]],"partial":true}],"partial":true}]}` + "\n"
		last  = open + `[[1782813600000000002,"b"]]}]}]}` + "\n"
	)
	rows, err := readChunks(strings.NewReader(first + last))
	want := []row{{value: "a", timeNs: 1782813600000000001}, {value: "b", timeNs: 1782813600000000002}}
	if err != nil || !slices.Equal(rows, want) {
		t.Errorf("two chunks give %v, %v", rows, err)
	}
	for answer, fault := range map[string]string{
		first:                                  "cut short",
		first + last[:40]:                      "cut short",
		open + `[[1,"a"]],"partial":true}]}]}`: "cut short",
		open + `[[1,"a"]]}],"partial":true}]}`: "cut short",
		`{"status":"sign in"}`:                 "cut short",
		first + `{"error":"timeout"}`:          "timeout",
		first + `{"results":[{"statement_id":0,"error":"max-select-point limit exceeed"}]}`: "max-select-point",
	} {
		rows, err := readChunks(strings.NewReader(answer))
		if err == nil || rows != nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("%s gives %v, %v; want an error with %q", answer, rows, err, fault)
		}
	}
}
