package words

import (
	"errors"
	"fmt"
	"strings"
)

// failure is an error that keeps its message.
type failure struct {
	said Message
	// english also holds the errors that were wrapped.
	english error
}

func (f *failure) Error() string { return f.english.Error() }

func (f *failure) Unwrap() error { return f.english }

// Errorf is [fmt.Errorf] for an error that a person may read.
func Errorf(format string, args ...any) error {
	return &failure{Message{format, pack(valuesOf(format, args))}, fmt.Errorf(format, args...)}
}

// Of returns what an error says. That of a library or the system stays in its own words.
func Of(err error) Message {
	if err == nil {
		return Message{}
	}
	switch typed := err.(type) { //nolint:errorlint // what wraps an error says more than that error does
	case *failure:
		return typed.said
	case interface{ Message() Message }:
		return typed.Message()
	case interface{ Unwrap() []error }:
		var lines []Message
		for _, inner := range typed.Unwrap() {
			lines = append(lines, Of(inner))
		}
		return Join(lines, "\n").Or(err.Error())
	}
	inner := errors.Unwrap(err)
	if inner == nil {
		return Verbatim(err.Error())
	}
	before, after, wraps := strings.Cut(err.Error(), inner.Error())
	if _, isOurs := errors.AsType[*failure](err); !wraps || !isOurs {
		return Verbatim(err.Error())
	}
	return Join([]Message{Verbatim(before), Of(inner), Verbatim(after)}, "")
}
