package words

import (
	"encoding/json"
	"strconv"
	"strings"
)

// stored is a message on disk. Its English is for people who open the file, and for a version of the
// program that lacks the identifier.
type stored struct {
	ID      string        `json:"id"`
	Values  []storedValue `json:"values,omitempty"`
	English string        `json:"english,omitempty"`
}

// storedValue has one of its fields. A number is a string, since JSON has no NaN.
type storedValue struct {
	Number *string `json:"number,omitempty"`
	// Limits go with a number that is held [Against] them.
	Limits  string  `json:"limits,omitempty"`
	Integer *int64  `json:"integer,omitempty"`
	Text    *string `json:"text,omitempty"`
	Printed *string `json:"printed,omitempty"`
	Message *stored `json:"message,omitempty"`
}

var formsByID = map[string]string{
	"": "", "text": verbatimForm, "list": listForm, "released": releasedForm, "code": codeForm,
}

// MarshalJSON writes the identifier and the values, so that a later wording reaches what was stored.
func (m Message) MarshalJSON() ([]byte, error) {
	s := m.stored()
	s.English = m.String()
	return json.Marshal(s)
}

// UnmarshalJSON also takes a plain string, which is how format 1 first stored its texts.
func (m *Message) UnmarshalJSON(data []byte) error {
	var english string
	if json.Unmarshal(data, &english) == nil {
		*m = Released(english)
		return nil
	}
	var s stored
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	known, whole := s.message()
	if !whole {
		known = Verbatim(s.English)
	}
	*m = known
	return nil
}

// Encoded returns the message as the text of a field that format 1 first filled with English.
func (m Message) Encoded() string {
	data, _ := m.MarshalJSON()
	return string(data)
}

// Decoded reads such a field, in either form.
func Decoded(text string) Message {
	var m Message
	if len(text) == 0 || text[0] != '{' || m.UnmarshalJSON([]byte(text)) != nil {
		return Released(text)
	}
	return m
}

func (m Message) id() (id string, known bool) {
	for id, form := range formsByID {
		if form == m.format {
			return id, true
		}
	}
	e, known := entries().byEnglish[m.format]
	return e.id, known
}

func (m Message) stored() stored {
	id, known := m.id()
	s := stored{ID: id}
	if !known {
		// A format with no words, such as "%s (%d)", is its own identifier.
		s = stored{ID: "format", Values: []storedValue{{Text: &m.format}}}
	}
	for _, v := range unpack(m.values) {
		var one storedValue
		switch v.kind {
		case numberKind:
			number, limits, _ := strings.Cut(v.data, " ")
			one.Number, one.Limits = &number, limits
		case integerKind:
			integer, _ := strconv.ParseInt(v.data, 10, 64)
			one.Integer = &integer
		case textKind:
			one.Text = &v.data
		case printedKind:
			one.Printed = &v.data
		case messageKind:
			one.Message = new(v.asMessage().stored())
		}
		s.Values = append(s.Values, one)
	}
	return s
}

// message says whether this version knows every part.
func (s stored) message() (m Message, whole bool) {
	values := make([]value, len(s.Values))
	for i, v := range s.Values {
		values[i], whole = v.value()
		if !whole {
			return m, false
		}
	}
	hasText := len(values) > 0 && values[0].kind == textKind
	form, isForm := formsByID[s.ID]
	switch {
	case s.ID == "format" && hasText:
		return Message{values[0].data, pack(values[1:])}, !isReserved(values[0].data)
	case form == listForm:
		return Message{form, pack(values)}, hasText && areMessages(values[1:])
	case isForm:
		return Message{form, pack(values)}, hasText && form != "" || len(values) == 0 && form == ""
	}
	e, known := entries().byID[s.ID]
	return Message{e.English, pack(values)}, known && countValues(e.English) == len(values)
}

func isReserved(format string) bool { return format == "" || format[0] == 0 }

func areMessages(values []value) bool {
	for _, v := range values {
		if v.kind != messageKind {
			return false
		}
	}
	return true
}

func countValues(format string) (n int) {
	for _, p := range pieces(format) {
		if p.verb != 0 {
			n = max(n, p.arg+1)
		}
	}
	return n
}

func (v storedValue) value() (value, bool) {
	switch {
	case v.Number != nil:
		return value{numberKind, strings.TrimSpace(*v.Number + " " + v.Limits)}, true
	case v.Integer != nil:
		return value{integerKind, strconv.FormatInt(*v.Integer, 10)}, true
	case v.Text != nil:
		return value{textKind, *v.Text}, true
	case v.Printed != nil:
		return value{printedKind, *v.Printed}, true
	case v.Message != nil:
		m, whole := v.Message.message()
		return m.asValue(), whole
	}
	return value{}, false
}
