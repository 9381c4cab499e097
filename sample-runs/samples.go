// Package samples holds small campaigns to try the program on. All their data is simulated.
package samples

import "embed"

//go:generate go run ../acquire/internal/demo/makesamples

// Campaigns has the folders accepted, interrupted, typed, wagon and multiple-unit. Traces are left
// out, since evaluating derives them.
//
//go:embed */campaign.toml */runs/*/run.json */runs/index.json accepted/journal interrupted/imports */runs.csv
var Campaigns embed.FS
