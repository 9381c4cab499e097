package pdf

// ownPhrases belongs beside the verdict, which such a phrase may have reworded.
func (w *writer) ownPhrases() {
	if notice := w.OwnPhrases(); notice != "" {
		w.doc.Caution(notice)
	}
}

func (w *writer) translationNotice() {
	if notice := w.TranslationNotice(); notice != "" {
		w.doc.Note(notice)
	}
	if deciding := w.DecidingPhrases(); len(deciding.Rows) > 0 {
		w.putShared(deciding)
	}
}
