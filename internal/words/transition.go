package words

// Message translates finished English through the frozen table.
func (l Language) Message(english string) string { return l.Render(Released(english)) }

// Messages is Message for several that are joined by semicolons.
func (l Language) Messages(english string) string {
	if l.code == "" || english == "" {
		return english
	}
	strict := reader{Language: l, known: map[string]string{}}
	if translated, whole := strict.several(english); whole {
		return translated
	}
	return l.Message(english)
}

// Place translates a place in a file.
func (l Language) Place(english string) string { return l.place(english) }
