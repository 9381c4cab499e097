package report

import (
	"bytes"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/slipbrake/slipbrake/internal/manifest"
)

// A tool signs a PDF by appending to it (ISO 32000-1, 7.5.6), which leaves the issued bytes as they were.

// appendedTo checks a report.pdf that does not have its checksum, and says whether it was only appended to.
func (v *verifier) appendedTo(issued manifest.Entry) bool {
	switch {
	case v.beginsWith(issued, pdfFile):
		return true
	case bytes.Contains(v.content(pdfFile), []byte("/ByteRange")):
		v.problem("%s was altered: it has a signature, but does not begin with the issued report. "+
			"Sign the issued file with a tool that appends, and do not save it anew", pdfFile)
	default:
		v.problem("%s was altered: it does not have the checksum in %s", pdfFile, manifestFile)
	}
	return false
}

// foreign names a file that the manifest does not list. Most tools save a signed copy under a name of its own.
func (v *verifier) foreign(name string) {
	issued, listed := find(v.listed, pdfFile)
	if !listed || !strings.EqualFold(path.Ext(name), ".pdf") || !v.beginsWith(issued, name) {
		v.unchecked("%s, which is no part of the report", name)
	}
}

// beginsWith says whether a file holds the issued report, and records what of it was checked.
func (v *verifier) beginsWith(issued manifest.Entry, name string) bool {
	issuedBytes, found := manifest.Prefix(v.out, manifest.Entry{Path: name, SHA256: issued.SHA256}, '\n')
	info, err := os.Stat(filepath.Join(v.out, filepath.FromSlash(name)))
	if !found || issuedBytes == 0 || err != nil {
		return false
	}
	v.confirm(len(v.Problems), "the issued report is intact: the first %d bytes of %s have the checksum in %s",
		issuedBytes, name, manifestFile)
	if appendedBytes := info.Size() - issuedBytes; appendedBytes > 0 {
		v.unchecked("the %d bytes that were appended to %s, as signing does. They can change what a viewer shows: "+
			"check the signature, and what it covers, in a PDF viewer", appendedBytes, name)
	}
	return true
}
