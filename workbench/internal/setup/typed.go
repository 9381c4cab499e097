package setup

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
)

// read gives a value the type that its key has in the file, or nil if it is left out.
func (r *reader) read(k setting.Key, typed, saved any) (any, error) {
	if typed == nil && k.Fixed {
		typed = k.Default
	}
	text, isText := typed.(string)
	list, isList := typed.([]any)
	table, _ := typed.(setting.Values)
	number, isNumber := typed.(float64)
	_, isFlag := typed.(bool)
	isWords := k.Kind == setting.Text || k.Kind == setting.Prose || k.Kind == setting.Channel
	switch {
	case typed == nil, isFlag && k.Kind == setting.Flag:
		return typed, nil
	case isList && k.Kind.Element() != "":
		return r.readList(k, list, saved)
	case isText && isWords:
		return r.readText(k, text, saved), nil
	case isNumber && isWords:
		return fmt.Sprint(number), nil
	case isText && strings.TrimSpace(text) == "":
		return nil, nil
	case k.Kind == setting.Date && table[dateMark] != nil:
		return r.read(k, table[dateMark], saved)
	case k.Kind == setting.Date && isText:
		return readDate(strings.TrimSpace(text), r.lang)
	case (isText || isNumber) && (k.Kind == setting.Number || k.Kind == setting.Whole):
		return readNumber(k, typed)
	}
	return nil, words.Errorf("What the file has here cannot be used. Remove it, and enter it anew.")
}

// readText takes off the blank that a tablet puts after a name. In an optional text a blank may be meant.
func (r *reader) readText(k setting.Key, text string, saved any) any {
	if k.Refers != "" {
		text = r.referred(k.Refers, text)
	}
	if text == saved {
		return text
	}
	if k.Need != "" && k.Refers == "" {
		text = strings.TrimSpace(text)
	}
	if text == "" {
		return nil
	}
	return text
}

// readList leaves no gap unremarked where the order gives each value its meaning.
func (r *reader) readList(k setting.Key, typed []any, saved any) (any, error) {
	element := k
	element.Kind = k.Kind.Element()
	old, wasList := saved.([]any)
	values, hasGap := []any{}, false
	for i, one := range typed {
		var was any
		if i < len(old) {
			was = old[i]
		}
		value, err := r.read(element, one, was)
		switch {
		case err != nil:
			return nil, err
		case value == nil:
			hasGap = k.Kind != setting.Texts
		case hasGap:
			return nil, words.Errorf("The list has a gap. Fill it, or remove it.")
		default:
			values = append(values, value)
		}
	}
	if len(values) == 0 && (!wasList || len(old) > 0) {
		return nil, nil
	}
	return values, nil
}

func readNumber(k setting.Key, typed any) (any, error) {
	const largestExact = 1 << 53
	value, _ := typed.(float64)
	if text, isText := typed.(string); isText {
		number, err := entries.Read(text, k.Example, false)
		// 1,045 is no thousand where a thousand is out of range.
		thousands := number.Value * 1000
		if err == nil && (k.Range == nil || thousands >= k.Range[0] && thousands <= k.Range[1]) {
			number, err = entries.Read(text, k.Example, true)
		}
		if err != nil {
			return nil, err
		}
		value = number.Value
	}
	switch {
	case value == math.Trunc(value) && math.Abs(value) < largestExact:
		return int64(value), nil
	case k.Kind == setting.Whole:
		return nil, words.Errorf("Enter a whole number.")
	}
	return value, nil
}

// readDate takes slashes only in French and German, since 6/7/2026 is June to some who read English.
func readDate(text string, lang words.Language) (any, error) {
	layouts := []string{"2006-1-2", "2.1.2006"}
	if lang.Code() != "en" {
		layouts = append(layouts, "2/1/2006")
	}
	for _, layout := range layouts {
		day, err := time.Parse(layout, text)
		if err == nil {
			return campaign.Date{Year: day.Year(), Month: int(day.Month()), Day: day.Day()}, nil
		}
	}
	return nil, words.Errorf("%q is no date; write it as 2026-06-30", text)
}
