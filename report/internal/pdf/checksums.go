package pdf

import "github.com/slipbrake/slipbrake/report/internal/page"

func (w *writer) checksums() {
	w.doc.Heading(w.Text("Checksums"))
	w.doc.Paragraph(w.Text("The folder of this report lists the SHA-256 of its files in manifest.sha256, and that of every input in inputs.sha256. The command “slipbrake verify OUT --campaign DIR” checks both, and derives the results again from the raw data. That shows that the files agree with each other. It does not show who made them: only the signature on this report, with the checksums below, does that."))
	t := w.newTable("File", "SHA-256")
	for _, entry := range w.Checksums {
		t.add(plain(entry.Path), page.Cell{Text: entry.SHA256, Look: page.Digest})
	}
	w.putAs(w.Text("Checksums of the inputs and the results"), t)
	w.translationNotice()
}
