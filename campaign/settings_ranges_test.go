package campaign

import (
	"errors"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/strict"
)

// eachValue visits every single value of a file, with a function that gives it another.
func eachValue(k setting.Key, table, file setting.Values, path string, visit func(string, setting.Key, func(any))) {
	for _, child := range k.InForce(table, file) {
		at, old := setting.Join(path, child.Name), table[child.Name]
		inner, _ := old.(setting.Values)
		list, _ := old.([]any)
		switch {
		case old == nil:
		case child.Kind == setting.Table:
			eachValue(child, inner, file, at, visit)
		case child.Kind == setting.Named:
			for name, entry := range inner {
				eachValue(child, entry.(setting.Values), file, setting.Join(at, name), visit)
			}
		case child.Kind == setting.Tables:
			for i, entry := range list {
				eachValue(child, entry.(setting.Values), file, setting.Join(at, strconv.Itoa(i)), visit)
			}
		case list != nil:
			first := list[0]
			visit(at, child, func(value any) { list[0] = value })
			list[0] = first
		default:
			visit(at, child, func(value any) { table[child.Name] = value })
			table[child.Name] = old
		}
	}
}

// boundByOthers are the keys whose range another key narrows.
var boundByOthers = []string{
	"braked_axles", "rotating_mass_t", "calculated_braked_mass_t", "speed_kmh", "final_speed_kmh", "register",
	"track_brake_bogies",
}

// describedAlone are the keys that have no rule in code, and that no release has stored without their description.
var describedAlone = []string{"translation.0.language"}

// The description must refuse nothing that the rules in code let pass, or a stored campaign would no longer open.
// Nor may a rule have a narrower range than the forms and the manual tell.
func TestTheDescriptionAgreesWithTheRules(t *testing.T) {
	data, err := os.ReadFile("testdata/every-setting.toml")
	if err == nil {
		_, err = parseSettings("file", data)
	}
	var file setting.Values
	if err = errors.Join(err, toml.Unmarshal(data, &file)); err != nil {
		t.Fatal(err)
	}
	untried := map[string]bool{}
	eachKey(SettingKeys(), "", func(_ string, k setting.Key) {
		untried[k.Name] = k.Range != nil || k.Choices != nil || untried[k.Name]
	})
	eachValue(SettingKeys(), file, file, "", func(path string, k setting.Key, set func(any)) {
		delete(untried, k.Name)
		for _, value := range trialsOf(k) {
			set(value)
			data, _ := toml.Marshal(file)
			doc, err := strict.Parse("file", data)
			if err != nil {
				t.Fatal(err)
			}
			_, byRules := decodeSettings(doc)
			byDescription := checkDescribed(doc)
			if byRules == nil && byDescription != nil && !slices.Contains(describedAlone, path) {
				t.Errorf("%s = %v passes the rules, but %v", path, value, byDescription)
			}
		}
		if k.Range == nil || slices.Contains(boundByOthers, k.Name) {
			return
		}
		for _, end := range k.Range {
			set(int64(end))
			if end != math.Trunc(end) {
				set(end)
			}
			data, _ := toml.Marshal(file)
			_, err := parseSettings("file", data)
			if err != nil && regexp.MustCompile(": "+k.Name+` is \S+; expected .*\d to `).MatchString(err.Error()) {
				t.Errorf("%s = %v is within its description, but %v", path, end, err)
			}
		}
	})
	for name, lacking := range untried {
		if lacking {
			t.Errorf("testdata/every-setting.toml lacks %s", name)
		}
	}
}

// trialsOf gives values that a key's description may refuse. An empty text is as good as none.
func trialsOf(k setting.Key) []any {
	kind := strings.TrimSuffix(string(k.Kind), "s")
	switch {
	case kind == "whole" && k.Range != nil:
		return []any{int(k.Range[0]) - 1, int(k.Range[1]) + 1, 0}
	case kind == "number" && k.Range != nil:
		return []any{k.Range[0] - 1e-6, k.Range[1] + 1e-6, 0}
	case kind == "whole" || kind == "number":
		return []any{-1, 0, 3}
	case kind == "flag" || kind == "date":
		return nil
	}
	return []any{"", " ", "other"}
}
