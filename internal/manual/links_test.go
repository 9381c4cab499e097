// Package manual holds only the tests of README.md and docs.
package manual

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

var (
	fenced  = regexp.MustCompile("(?ms)^```.*?^```")
	code    = regexp.MustCompile("`[^`\n]*`")
	link    = regexp.MustCompile(`\]\(([^)\s]+)[^)]*\)`)
	heading = regexp.MustCompile(`(?m)^#+ +(.*?)\s*$`)
	// unkept is what GitHub leaves out of a heading's anchor.
	unkept = regexp.MustCompile(`[^\pL\pN _-]`)
)

// prose returns a page without its blocks of code, whose comments look like headings.
func prose(root fs.FS, page string) (string, error) {
	text, err := fs.ReadFile(root, page)
	return fenced.ReplaceAllString(string(text), ""), err
}

func anchors(text string) (all []string) {
	seen := map[string]int{}
	for _, found := range heading.FindAllStringSubmatch(text, -1) {
		anchor := strings.ReplaceAll(unkept.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-")
		repeats := seen[anchor]
		seen[anchor]++
		if repeats > 0 {
			anchor = fmt.Sprint(anchor, "-", repeats)
		}
		all = append(all, anchor)
	}
	return all
}

// faults follows the links from README.md. It names those that lead nowhere, and the pages that none leads to.
func faults(root fs.FS) (all []string, err error) {
	reached := []string{"README.md"}
	for i := 0; i < len(reached); i++ {
		page := reached[i]
		text, err := prose(root, page)
		if err != nil {
			return nil, err
		}
		for _, found := range link.FindAllStringSubmatch(code.ReplaceAllString(text, ""), -1) {
			if strings.Contains(found[1], "://") {
				continue
			}
			file, resolves := follow(root, page, found[1])
			switch {
			case !resolves:
				all = append(all, fmt.Sprintf("%s: %s leads nowhere", page, found[1]))
			case path.Ext(file) == ".md" && !slices.Contains(reached, file):
				reached = append(reached, file)
			}
		}
	}
	pages, err := fs.Glob(root, "docs/*.md")
	for _, page := range pages {
		if !slices.Contains(reached, page) {
			all = append(all, page+": no link leads here")
		}
	}
	return all, err
}

func follow(root fs.FS, page, target string) (file string, resolves bool) {
	name, anchor, hasAnchor := strings.Cut(target, "#")
	file = page
	if name != "" {
		file = path.Join(path.Dir(page), name)
	}
	if !hasAnchor {
		_, err := fs.Stat(root, file)
		return file, err == nil
	}
	text, err := prose(root, file)
	return file, err == nil && slices.Contains(anchors(text), anchor)
}

func TestEveryLinkOfTheManualResolves(t *testing.T) {
	found, err := faults(os.DirFS(testenv.Root()))
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range found {
		t.Error(fault)
	}
}

func TestBrokenLinksAreFound(t *testing.T) {
	root := fstest.MapFS{
		"README.md": {Data: []byte("[a](docs/a.md#λ-and-braked_mass-s13) [b](docs/a.md#keys-1) [c](https://example.org)\n" +
			"`[code](none.md)` ![picture](docs/none.png) [comment](docs/a.md#comment)\n")},
		"docs/a.md": {Data: []byte("# λ and `braked_mass` (S.1.3)\n## Keys\n## Keys\n```toml\n# comment\n```\n" +
			"[up](../README.md) [here](#keys) [third](#keys-2)\n")},
		"docs/lost.md": {},
	}
	want := []string{
		"README.md: docs/none.png leads nowhere",
		"README.md: docs/a.md#comment leads nowhere",
		"docs/a.md: #keys-2 leads nowhere",
		"docs/lost.md: no link leads here",
	}
	got, err := faults(root)
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
