// Package catalogue holds the texts of [words]. As a package of its own, it lets a text change
// without everything that speaks being compiled again.
package catalogue

import "embed"

// Files are the TOML files of this folder.
//
//go:embed *.toml
var Files embed.FS
