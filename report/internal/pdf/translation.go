package pdf

func (w *writer) translationNotice() {
	if w.Code() != "en" {
		w.doc.Note(w.Text("The wording of this report was translated from English by a language model, and no native speaker has checked it. The English report of the same campaign has the same figures."))
	}
}
