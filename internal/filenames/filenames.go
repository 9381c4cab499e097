// Package filenames knows what the names in a folder of recordings say.
package filenames

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// InNaturalOrder leaves the endings aside at first, so that run2.csv comes before run2-again.csv.
func InNaturalOrder(paths []string) []string {
	order := collate.New(language.Und, collate.Numeric, collate.IgnoreCase)
	stem := func(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }
	return slices.SortedStableFunc(slices.Values(paths), func(a, b string) int {
		if byStem := order.CompareString(stem(a), stem(b)); byStem != 0 {
			return byStem
		}
		return order.CompareString(a, b)
	})
}

// systemNames are those of the files that Windows, macOS and Office leave in a folder.
var systemNames = regexp.MustCompile(
	`(?i)^(\.|~\$|(thumbs\.db|desktop\.ini|\$recycle\.bin|__macosx|lost\+found|system\svolume\sinformation)$)`)

// IsSystems says that a name is that of a hidden file, or of one that no person made.
func IsSystems(name string) bool { return systemNames.MatchString(name) }

// documentEndings are those of documents, pictures and indexes whose content says too little.
var documentEndings = []string{
	".doc", ".docx", ".odt", ".rtf", ".ppt", ".pptx", ".odp", ".msg", ".eml", ".lnk", ".url",
	".heic", ".tif", ".tiff", ".svg", ".mov", ".mp4", ".m4a", ".mp3", ".tdms_index",
}

// IsDocument says that a file's ending alone shows it to be no recording.
func IsDocument(path string) bool {
	return slices.Contains(documentEndings, strings.ToLower(filepath.Ext(path)))
}
