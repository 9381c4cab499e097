package editing

import (
	"fmt"
	"math"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
)

const dateKey = "date"

// toPage gives as text what JSON cannot hold.
func toPage(value any) any {
	switch v := value.(type) {
	case tomledit.Table:
		table := tomledit.Table{}
		for key, inner := range v {
			table[key] = toPage(inner)
		}
		return table
	case []any:
		list := make([]any, len(v))
		for i, inner := range v {
			list[i] = toPage(inner)
		}
		return list
	case toml.LocalDate:
		return tomledit.Table{dateKey: v.String()}
	case float64:
		if !math.IsNaN(v) && !math.IsInf(v, 0) {
			return v
		}
	case nil, string, bool, int64:
		return v
	}
	return fmt.Sprint(value)
}

// fromPage changes its argument. A whole number is written without a point, as a count must be.
func fromPage(value any) (_ any, err error) {
	const largestExact = 1 << 53
	switch v := value.(type) {
	case float64:
		if v == math.Trunc(v) && math.Abs(v) < largestExact {
			return int64(v), nil
		}
	case []any:
		for i := 0; i < len(v) && err == nil; i++ {
			v[i], err = fromPage(v[i])
		}
	case tomledit.Table:
		if text, isDate := v[dateKey].(string); isDate && len(v) == 1 {
			return dateOf(text)
		}
		for key := range v {
			v[key], err = fromPage(v[key])
			if err != nil {
				break
			}
		}
	}
	return value, err
}

func dateOf(text string) (date toml.LocalDate, err error) {
	if date.UnmarshalText([]byte(text)) != nil {
		return date, words.Errorf("%q is no date; write it as 2026-06-30", text)
	}
	return date, nil
}
