package words

import (
	"fmt"
	"io"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// kind says how a value is printed.
type kind byte

const (
	// A number takes the language's decimal sign. Its limits, if it has any, follow it after spaces.
	numberKind  kind = 'n'
	integerKind kind = 'i'
	textKind    kind = 't'
	// printedKind is a value of any other type, as its verb printed it.
	printedKind kind = 'p'
	messageKind kind = 'm'
)

type value struct {
	kind kind
	data string
}

func (m Message) asValue() value {
	return value{messageKind, pack([]value{{textKind, m.format}}) + m.values}
}

func (v value) asMessage() Message {
	format, values := unpackFirst(v.data)
	return Message{format.data, values}
}

func valuesOf(format string, args []any) []value {
	values, printers := make([]value, len(args)), make([]any, len(args))
	needsPrinting := false
	for i, arg := range args {
		values[i], printers[i] = valueOf(arg), arg
		if values[i].kind == printedKind {
			printers[i], needsPrinting = printer{arg, &values[i].data}, true
		}
	}
	if needsPrinting {
		_, _ = fmt.Fprintf(io.Discard, unwrapped(format), printers...)
	}
	return values
}

func valueOf(arg any) value {
	switch typed := arg.(type) {
	case Message:
		return typed.asValue()
	case Judged:
		return typed.asValue()
	case interface{ Message() Message }:
		return typed.Message().asValue()
	case error:
		return Of(typed).asValue()
	case fmt.Stringer, fmt.Formatter:
		return value{kind: printedKind}
	}
	switch v := reflect.ValueOf(arg); {
	case v.CanFloat():
		return value{numberKind, strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits())}
	case v.CanInt():
		return value{integerKind, strconv.FormatInt(v.Int(), 10)}
	case v.CanUint() && v.Uint() <= math.MaxInt64:
		return value{integerKind, strconv.FormatUint(v.Uint(), 10)}
	case v.Kind() == reflect.String:
		return value{textKind, v.String()}
	}
	return value{kind: printedKind}
}

// printer keeps what a format makes of a value.
type printer struct {
	arg     any
	printed *string
}

func (p printer) Format(out fmt.State, verb rune) {
	*p.printed = fmt.Sprintf(fmt.FormatString(out, verb), p.arg)
}

// pack writes each value as its kind, its length, a colon and its bytes.
func pack(values []value) string {
	var out strings.Builder
	for _, v := range values {
		out.WriteByte(byte(v.kind))
		out.WriteString(strconv.Itoa(len(v.data)))
		out.WriteByte(':')
		out.WriteString(v.data)
	}
	return out.String()
}

func unpack(packed string) (values []value) {
	for packed != "" {
		var first value
		first, packed = unpackFirst(packed)
		values = append(values, first)
	}
	return values
}

func unpackFirst(packed string) (first value, rest string) {
	digits, rest, _ := strings.Cut(packed[1:], ":")
	length, _ := strconv.Atoi(digits)
	return value{kind(packed[0]), rest[:length]}, rest[length:]
}
