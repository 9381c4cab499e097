package report_test

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

// A campaign's report is written in French, and then checked against its checksums.
func ExampleWrite() {
	dir, err := os.MkdirTemp("", "simulated-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	if err := os.CopyFS(dir, samples.Campaigns); err != nil {
		panic(err)
	}
	out := filepath.Join(dir, "report")

	folder, err := campaign.Open(filepath.Join(dir, "typed"))
	if err != nil {
		panic(err)
	}
	evaluation, err := folder.Evaluate()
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
