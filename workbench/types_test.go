package workbench

import (
	"flag"
	"os"
	"testing"

	"github.com/slipbrake/slipbrake/workbench/internal/typescript"
)

var update = flag.Bool("update", false, "write the page's types anew")

func TestThePagesTypesAreCurrent(t *testing.T) {
	const path = "internal/page/src/core/types.ts"
	want := typescript.Of(new(Server).routes())
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s is not what the routes give (%v); run: npm run build", path, err)
	}
}
