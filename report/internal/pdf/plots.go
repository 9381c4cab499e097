package pdf

func (w *writer) plots() {
	for _, figure := range w.Figures {
		w.doc.Figure(figure)
	}
}
