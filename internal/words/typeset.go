package words

// Typeset returns the language, passing each of its wordings through set. A value is filled in afterwards, so a user's
// text never is.
func (l Language) Typeset(set func(wording string) string) Language {
	l.set = set
	return l
}

// Text renders a text that has no values in it, and so is no format.
func (l Language) Text(english string) string {
	text := l.wording(english)
	if l.report == nil {
		return l.typeset(text)
	}
	e, known := entries().byEnglish[english]
	switch {
	case !known:
		return l.typeset(text)
	case isFormat(english):
		return l.typeset(l.reportFormat(e))
	}
	return l.Render(Message{format: english})
}

func (l Language) typeset(wording string) string {
	if l.set == nil {
		return wording
	}
	return l.set(wording)
}
