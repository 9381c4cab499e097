package calc

import (
	"math"
	"regexp"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// read returns a value of the field's kind.
func (f Field) read(typed string) (any, error) {
	switch f.Kind {
	case Number, Count:
		return f.readNumber(typed)
	case Numbers:
		return f.readNumbers(typed)
	case Switch:
		isSet, isFlag := table.Flag(typed)
		if !isFlag {
			return nil, input.Refuse(f.Key, "is %q; expected one of %s", typed, words.List([]string{"yes", "no"}, ", "))
		}
		return isSet, nil
	case Choice, File:
	}
	// The calculation has the better words for a name that is not among its choices.
	name, err := input.Choose(f.Key, typed, f.Choices)
	if err != nil {
		name = typed
	}
	return name, nil
}

// fewThousands matches a mass or a length such as 1,100, which may well be over a thousand. 22,500 is not.
var fewThousands = regexp.MustCompile(`^\d[.,]\d{3}$`)

func (f Field) readNumber(typed string) (float64, error) {
	_, value, err := input.Number(typed, f.Example, (f.Unit == "t" || f.Unit == "m") && fewThousands.MatchString(typed))
	switch {
	case err != nil:
		return 0, &input.Error{Key: f.Key, Said: words.Of(err)}
	case f.Kind == Count && (value != math.Trunc(value) || math.Abs(value) > math.MaxInt32):
		return 0, input.Refuse(f.Key, "is %q; expected a whole number, such as %s", typed, f.Example)
	}
	return value, nil
}

// parting is what stands between numbers that may have decimal commas.
var parting = regexp.MustCompile(`\s*;\s*|\s*,?\s+`)

func (f Field) readNumbers(typed string) (values []float64, err error) {
	parts := parting.Split(strings.TrimRight(typed, ";"), -1)
	if len(parts) == 1 && !strings.HasSuffix(typed, ";") {
		parts = strings.Split(typed, ",")
	}
	for _, part := range parts {
		value, err := f.readNumber(part)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// pairs matches whole numbers parted by commas, of which each second might be the decimals of the one before.
var pairs = regexp.MustCompile(`^\d+,\d{1,2}(,\d+,\d{1,2})*$`)

// warnOfCommas says how a list such as 20,5 was read. 20,20 is in no doubt.
func (j *job) warnOfCommas(key string) {
	typed, values := strings.TrimSpace(j.request.Values[key]), valueOf[[]float64](j, key)
	if !pairs.MatchString(typed) {
		return
	}
	for i := 0; i < len(values); i += 2 {
		if values[i+1] != values[i] && values[i+1] != 0 {
			j.Findings.Add(analysis.Warning, "commas-part",
				"%q is read as %d values, %s; for decimals, write a point", typed, len(values), j.inputs[key].Shown)
			return
		}
	}
}

func shown(value any) words.Message {
	switch v := value.(type) {
	case float64:
		return words.Say("%.6g", v)
	case []float64:
		var each []words.Message
		for _, one := range v {
			each = append(each, shown(one))
		}
		return words.Join(each, "; ")
	case string:
		return words.Verbatim(v)
	case bool:
		if v {
			return words.Say("yes")
		}
	}
	return words.Say("no")
}
