package workbench_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	samples "github.com/slipbrake/slipbrake/sample-runs"
	"github.com/slipbrake/slipbrake/workbench"
)

// Serve a simulated campaign for review, and ask for what its page shows.
func ExampleOpen() {
	dir, err := os.MkdirTemp("", "simulated-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	if err := os.CopyFS(dir, samples.Campaigns); err != nil {
		panic(err)
	}
	folder, err := campaign.Open(filepath.Join(dir, "typed"))
	if err != nil {
		panic(err)
	}

	var address string
	options := workbench.Options{OnNews: func(news string) { address = strings.TrimPrefix(news, "Console: ") }}
	server, err := workbench.Open("127.0.0.1:0", folder, options)
	if err != nil {
		panic(err)
	}
	defer server.Close()
	server.Start()

	answer, err := http.Get(address + "api/campaign")
	if err != nil {
		panic(err)
	}
	defer answer.Body.Close()
	var shown struct{ Evaluation campaign.Evaluation }
	if err := json.NewDecoder(answer.Body).Decode(&shown); err != nil {
		panic(err)
	}
	fmt.Println("complete:", shown.Evaluation.Complete)
	// Output: complete: true
}
