package editing

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/tomledit"
)

// editedKeys compares two files that are both TOML, so the record has what was done and not what was asked.
func editedKeys(from, to []byte) []campaign.EditedKey {
	old, _ := tomledit.Values(from)
	values, _ := tomledit.Values(to)
	return differences(nil, "", old, values)
}

func differences(path []string, of string, old, value any) (keys []campaign.EditedKey) {
	oldTable, _ := old.(tomledit.Table)
	table, _ := value.(tomledit.Table)
	switch {
	case tomledit.Equal(old, value):
	case oldTable != nil || table != nil:
		all := slices.AppendSeq(slices.Collect(maps.Keys(oldTable)), maps.Keys(table))
		for _, key := range slices.Compact(slices.Sorted(slices.Values(all))) {
			keys = append(keys, differences(slices.Concat(path, []string{key}), of, oldTable[key], table[key])...)
		}
	case len(tablesOf(old))+len(tablesOf(value)) > 0:
		return listDifferences(path, of, tablesOf(old), tablesOf(value))
	default:
		return []campaign.EditedKey{{Path: path, Of: of, Old: plain(old), New: plain(value)}}
	}
	return keys
}

// listDifferences knows a table again by its name, so that removing one does not seem to change all that follow.
func listDifferences(path []string, of string, old, list []any) (keys []campaign.EditedKey) {
	compare := func(index int, was, is any) {
		at := slices.Concat(path, []string{strconv.Itoa(index)})
		keys = append(keys, differences(at, cmp.Or(of, nameOf(is), nameOf(was)), was, is)...)
	}
	isIn := func(tables []any, table any) bool {
		return slices.ContainsFunc(tables, func(other any) bool {
			return nameOf(table) != "" && nameOf(other) == nameOf(table) || tomledit.Equal(other, table)
		})
	}
	for i, j := 0, 0; i < len(old) || j < len(list); {
		switch surplus := len(old) - i - (len(list) - j); {
		case j == len(list) || i < len(old) && !isIn(list[j:], old[i]) && (surplus > 0 || isIn(old[i:], list[j])):
			compare(i, old[i], nil)
			i++
		case i == len(old) || surplus < 0 && !isIn(old[i:], list[j]) && isIn(list[j:], old[i]):
			compare(j, nil, list[j])
			j++
		default:
			compare(j, old[i], list[j])
			i, j = i+1, j+1
		}
	}
	return keys
}

// tablesOf returns a list if it holds tables.
func tablesOf(value any) []any {
	if _, holdsTables := tomledit.At(value, []string{"0"}).(tomledit.Table); !holdsTables {
		return nil
	}
	list, _ := value.([]any)
	return list
}

func nameOf(value any) string {
	table, _ := value.(tomledit.Table)
	id, _ := table["id"].(string)
	channel, _ := table["channel"].(string)
	return cmp.Or(id, channel)
}

func plain(value any) any {
	if date, isDate := value.(toml.LocalDate); isDate {
		return date.String()
	}
	return toPage(value)
}
