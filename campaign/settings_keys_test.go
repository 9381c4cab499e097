package campaign

import (
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

// eachKey visits every key below a table, with a path that has no indexes.
func eachKey(k setting.Key, path string, visit func(path string, k setting.Key)) {
	for _, child := range k.Keys {
		visit(setting.Join(path, child.Name), child)
		eachKey(child, setting.Join(path, child.Name), visit)
	}
}

func kindOfField(t reflect.Type) setting.Kind {
	if t.Kind() == reflect.Pointer {
		return kindOfField(t.Elem())
	}
	if t == reflect.TypeFor[Date]() {
		return setting.Date
	}
	if t.Kind() == reflect.Slice {
		return kindOfField(t.Elem()) + "s"
	}
	return map[reflect.Kind]setting.Kind{
		reflect.String: setting.Text, reflect.Float64: setting.Number, reflect.Int: setting.Whole,
		reflect.Bool: setting.Flag, reflect.Struct: setting.Table, reflect.Map: setting.Named,
	}[t.Kind()]
}

func fieldsBelow(t reflect.Type, path string, into map[string]reflect.Type) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice || t.Kind() == reflect.Map {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return
	}
	for _, field := range reflect.VisibleFields(t) {
		name, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
		if name != "" && name != "-" {
			into[setting.Join(path, name)] = field.Type
			fieldsBelow(field.Type, setting.Join(path, name), into)
		}
	}
	if t == reflect.TypeFor[sensors.Logger]() {
		for _, own := range protocols.Settings() {
			fieldsBelow(reflect.TypeOf(own), path, into)
		}
	}
}

func TestEveryFieldIsDescribedAndTheReverse(t *testing.T) {
	fields := map[string]reflect.Type{}
	fieldsBelow(reflect.TypeFor[Settings](), "", fields)
	undescribed := maps.Clone(fields)
	asField := strings.NewReplacer("prose", "text", "channel", "text")
	eachKey(SettingKeys(), "", func(path string, k setting.Key) {
		delete(undescribed, path)
		switch field := fields[path]; {
		case field == nil:
			t.Errorf("%s is described, and no struct has it", path)
		case string(kindOfField(field)) != asField.Replace(string(k.Kind)):
			t.Errorf("%s is described as %s, and is a %s", path, k.Kind, field)
		case k.ZeroIsAbsent && field.Kind() == reflect.Pointer:
			t.Errorf("%s can tell 0 from nothing, and is described as if it could not", path)
		case k.Need == "" && field.Kind() != reflect.Pointer && !k.ZeroIsAbsent && refusesZero(k):
			t.Errorf("%s = 0 is the same as leaving it out, and would be refused", path)
		}
	})
	for _, path := range slices.Sorted(maps.Keys(undescribed)) {
		t.Errorf("%s has no description; add it in internal/setting, or in its protocol's keys.go", path)
	}
}

func refusesZero(k setting.Key) bool {
	isNumber := k.Kind == setting.Number || k.Kind == setting.Whole
	return isNumber && (k.Choices != nil || k.Range != nil && k.Range[0] > 0)
}

func TestEachDescriptionIsWhole(t *testing.T) {
	root := SettingKeys()
	tables := map[string]setting.Key{"": root}
	eachKey(root, "", func(path string, k setting.Key) {
		tables[path] = k
		if k.Label.IsZero() || (k.Kind == setting.Tables || k.Kind == setting.Named) == k.Entry.IsZero() {
			t.Errorf("%s lacks a label", path)
		}
		if _, titled := k.Child(k.Title); titled != (k.Kind == setting.Tables) {
			t.Errorf("%s has the title %q", path, k.Title)
		}
		example, err := strconv.ParseFloat(k.Example, 64)
		if k.Range != nil && (err != nil || example < k.Range[0] || example > k.Range[1]) {
			t.Errorf("%s has the example %q, which is not in %v", path, k.Example, *k.Range)
		}
		if k.Default != "" && k.Choices != nil && !offers(k, k.Default) {
			t.Errorf("%s has a default that is no choice", path)
		}
		if k.When == nil {
			return
		}
		other, known := tables[strings.TrimSuffix(strings.TrimSuffix(path, k.Name), ".")].Child(k.When.Key)
		if strings.Contains(k.When.Key, ".") {
			other, known = tables[k.When.Key]
		}
		for _, value := range k.When.Is {
			if !known || other.Choices != nil && value != "" && value != "*" && !offers(other, value) {
				t.Errorf("%s applies if %s is %q, which cannot be", path, k.When.Key, value)
			}
		}
	})
}

func offers(k setting.Key, value string) bool {
	return slices.ContainsFunc(k.Choices, func(choice setting.Choice) bool { return choice.Value == value })
}

func TestTheTemplateFollowsTheDescription(t *testing.T) {
	if _, err := parseSettings("template", []byte(template)); err != nil {
		t.Fatal(err)
	}
	inUse := regexp.MustCompile(`(?m)^# (\[|[a-z_.]+ = )`).ReplaceAllString(template, "$1")
	var file setting.Values
	if err := toml.Unmarshal([]byte(inUse), &file); err != nil {
		t.Fatal(err)
	}
	for _, fault := range SettingKeys().Faults(file) {
		t.Errorf("%s %s", fault.Path, fault.Said())
	}
	keys := map[string]setting.Key{}
	eachKey(SettingKeys(), "", func(path string, k setting.Key) { keys[path] = k })
	assignment := regexp.MustCompile(`^(\w+)[\w.]* = (?:"([^"]*)")?[^#]*(?:# (.*))?`)
	table := ""
	for line := range strings.Lines(inUse) {
		if line[0] == '[' {
			table = strings.Trim(strings.Fields(line)[0], "[]")
		}
		parts := assignment.FindStringSubmatch(line)
		if parts == nil {
			continue
		}
		k, known := keys[setting.Join(table, parts[1])]
		if !known {
			t.Errorf("%s in [%s] is not described", parts[1], table)
		}
		// A comment that names one further choice must name them all.
		named := slices.DeleteFunc(slices.Clone(k.Choices), func(choice setting.Choice) bool {
			return choice.Value != parts[2] && !regexp.MustCompile(`\b`+choice.Value+`\b`).MatchString(parts[3])
		})
		if len(named) > 1 && len(named) < len(k.Choices) {
			t.Errorf("%s in [%s] lists %d of its %d choices", parts[1], table, len(named), len(k.Choices))
		}
	}
}
