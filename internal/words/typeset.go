package words

// Typeset returns the language, passing each of its wordings through set. A value is filled in afterwards, so a user's
// text never is.
func (l Language) Typeset(set func(wording string) string) Language {
	l.set = set
	return l
}

// Text renders a text that has no values in it, and so is no format.
func (l Language) Text(english string) string { return l.typeset(l.wording(english)) }

func (l Language) typeset(wording string) string {
	if l.set == nil {
		return wording
	}
	return l.set(wording)
}
