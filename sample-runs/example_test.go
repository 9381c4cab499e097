package samples_test

import (
	"fmt"
	"io/fs"
	"log"

	samples "github.com/slipbrake/slipbrake/sample-runs"
)

// Copy one of these folders with os.CopyFS, and open the copy as a campaign.
func Example() {
	settings, err := fs.Glob(samples.Campaigns, "*/campaign.toml")
	if err != nil {
		log.Fatal(err)
	}
	for _, path := range settings {
		fmt.Println(path)
	}
	// Output:
	// accepted/campaign.toml
	// interrupted/campaign.toml
	// multiple-unit/campaign.toml
	// typed/campaign.toml
	// wagon/campaign.toml
}
