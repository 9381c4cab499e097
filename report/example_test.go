package report_test

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report"
)

// A campaign's report is written in French, and then checked against its checksums.
func ExampleWrite() {
	out, err := os.MkdirTemp("", "report")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(out)

	folder, err := campaign.Open(filepath.Join("..", "sample-runs", "typed"))
	if err != nil {
		panic(err)
	}
	evaluation, err := folder.Evaluate()
	if err != nil {
		panic(err)
	}
	// The samples of recorded runs are loaded apart, since only the plots and the workbook need them.
	err = folder.LoadTraces(evaluation)
	if err != nil {
		panic(err)
	}
	err = report.Write(out, evaluation, report.Options{Language: "fr"})
	if err != nil {
		panic(err)
	}
	entries, err := os.ReadDir(out)
	if err != nil {
		panic(err)
	}
	for _, entry := range entries {
		fmt.Println(entry.Name())
	}

	verification, err := report.Verify(out, "", "")
	if err != nil {
		panic(err)
	}
	fmt.Println(len(verification.Problems), "problems")
	// Output:
	// inputs.sha256
	// issue.json
	// manifest.sha256
	// plots
	// report.pdf
	// report.xlsx
	// results.json
	// 0 problems
}
