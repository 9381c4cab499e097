package report

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// difference is a value that two JSON documents disagree on.
type difference struct {
	path            string
	issued, derived words.Message
}

// absent stands for a key or an entry that only the other document has.
type absent struct{}

func differences(path string, issued, derived any) (found []difference) {
	switch a := issued.(type) {
	case map[string]any:
		if b, alike := derived.(map[string]any); alike {
			// A field that is new since the report is no difference.
			keys := slices.Collect(maps.Keys(a))
			// The results come before what only repeats them, since only the first differences are shown.
			slices.SortFunc(keys, func(x, y string) int { return strings.Compare(rank(x), rank(y)) })
			for _, key := range keys {
				found = append(found, differences(strings.TrimPrefix(path+"."+key, "."), a[key], member(b, key))...)
			}
			return found
		}
	case []any:
		if b, alike := derived.([]any); alike {
			for i := range max(len(a), len(b)) {
				found = append(found, differences(path+"["+entryName(i, entry(a, i))+"]", entry(a, i), entry(b, i))...)
			}
			return found
		}
	case float64:
		// Another processor may round the last digits otherwise. A millionth is far below any that is printed.
		const within = 1e-6
		if b, alike := derived.(float64); alike && math.Abs(a-b) <= within {
			return nil
		}
	default:
		if issued == derived {
			return nil
		}
	}
	return []difference{{path, shown(issued), shown(derived)}}
}

func rank(key string) string {
	if key == "loads" || key == "series" {
		return " " + key
	}
	return key
}

func member(object map[string]any, key string) any {
	if value, there := object[key]; there {
		return value
	}
	return absent{}
}

func entry(list []any, i int) any {
	if i < len(list) {
		return list[i]
	}
	return absent{}
}

func entryName(i int, value any) string {
	object, _ := value.(map[string]any)
	if id, named := object["id"].(string); named {
		return words.Short(id, 60)
	}
	return fmt.Sprint(i)
}

func shown(value any) words.Message {
	if value == (absent{}) {
		return words.Say("nothing")
	}
	text, _ := json.Marshal(value) // it was read from JSON
	return words.Verbatim(words.Short(string(text), 120))
}
