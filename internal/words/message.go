package words

import (
	"fmt"
	"strings"
)

// Message is something to say, in no language yet. It is comparable, and its zero value says nothing.
type Message struct {
	// format is the English of a catalogue's entry, or one of the forms below.
	format string
	// values are packed, so that equal messages are ==.
	values string
}

// These forms have no entry in the catalogue.
const (
	verbatimForm = "\x00text"
	listForm     = "\x00list"
	releasedForm = "\x00released"
	codeForm     = "\x00code"
)

// Say returns a message. Of its values, a string is never translated, since it may be a user's own.
// Words of the program's are passed as a Message or as an error.
func Say(format string, args ...any) Message {
	if false {
		_ = fmt.Sprintf(format, args...) // makes go vet check the calls
	}
	return Message{format, pack(valuesOf(format, args))}
}

// Verbatim returns text that is the same in every language, such as a user's.
func Verbatim(text string) Message {
	if text == "" {
		return Message{}
	}
	return Message{verbatimForm, pack([]value{{textKind, text}})}
}

// Code returns a status, a level or the like. English shows it as the JSON has it, and the other
// languages as its [Language.Term].
func Code[T ~string](code T) Message {
	return Message{codeForm, pack([]value{{textKind, string(code)}})}
}

// Join returns messages one after the other. The separator is translated if the catalogue has it.
func Join(all []Message, separator string) Message {
	switch len(all) {
	case 0:
		return Message{}
	case 1:
		return all[0]
	}
	values := []value{{textKind, separator}}
	for _, m := range all {
		values = append(values, m.asValue())
	}
	return Message{listForm, pack(values)}
}

// List joins texts that are the same in every language, as with " or ".
func List(texts []string, separator string) Message {
	all := make([]Message, len(texts))
	for i, text := range texts {
		all[i] = Verbatim(text)
	}
	return Join(all, separator)
}

// String is the English.
func (m Message) String() string { return Language{}.Render(m) }

// Strings returns the English of each.
func Strings(all []Message) []string { return Language{}.RenderAll(all) }

// IsZero says that there is nothing to say.
func (m Message) IsZero() bool { return m == Message{} }

// Equal is ==, for go-cmp.
func (m Message) Equal(other Message) bool { return m == other }

// SameKind says that two messages differ at most in their numbers.
func (m Message) SameKind(other Message) bool {
	kind := func(m Message) string {
		parts := []string{m.format}
		for _, v := range unpack(m.values) {
			if v.kind != numberKind && v.kind != integerKind {
				parts = append(parts, v.data)
			}
		}
		return strings.Join(parts, "\x00")
	}
	return kind(m) == kind(other)
}

// Or serves an exported English field that has its message beside it. Another program may have set
// only the English, which then holds.
func (m Message) Or(english string) Message {
	if m.String() == english {
		return m
	}
	return Verbatim(english)
}

// Replace changes a part of every text among the values, such as a folder's name.
func (m Message) Replace(old, by string) Message {
	values := unpack(m.values)
	for i, v := range values {
		switch v.kind {
		case messageKind:
			values[i] = v.asMessage().Replace(old, by).asValue()
		case textKind, printedKind:
			values[i].data = strings.ReplaceAll(v.data, old, by)
		case numberKind, integerKind:
		}
	}
	return Message{m.format, pack(values)}
}
