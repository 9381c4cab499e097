// Package typescript writes the page's types from those of the routes, so that the two cannot drift apart.
package typescript

import (
	"cmp"
	"encoding"
	"fmt"
	"maps"
	"path"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Of returns a module with the table of routes, and a namespace for each Go package whose types they use.
func Of(routes []api.Route) string {
	w := writer{packages: map[string]map[string]string{}}
	w.name(reflect.TypeFor[api.Problem]())
	var calls strings.Builder
	for _, route := range slices.SortedFunc(slices.Values(routes), byName) {
		if route.Reply == nil {
			continue
		}
		request := "Blob"
		if route.Request != nil {
			request = w.name(route.Request)
		}
		fmt.Fprintf(&calls, "  %s: {\n    request: %s;\n    reply: %s;\n  };\n", key(route.Name), request, w.name(route.Reply))
	}
	var out strings.Builder
	out.WriteString("// Code generated from the Go types of the routes by npm run build. DO NOT EDIT.\n\n")
	fmt.Fprintf(&out, "export type Calls = {\n%s};\n", &calls)
	for _, pack := range slices.Sorted(maps.Keys(w.packages)) {
		fmt.Fprintf(&out, "\nexport namespace %s {\n", pack)
		for _, name := range slices.Sorted(maps.Keys(w.packages[pack])) {
			fmt.Fprintf(&out, "  export type %s = %s;\n", name, w.packages[pack][name])
		}
		out.WriteString("}\n")
	}
	return out.String()
}

// key has quotes only where it needs them, as the formatter wants.
func key(name string) string {
	if strings.ContainsAny(name, "/-.") {
		return strconv.Quote(name)
	}
	return name
}

func byName(a, b api.Route) int { return cmp.Compare(a.Name, b.Name) }

// writer holds the definition of each struct, by package and name.
type writer struct{ packages map[string]map[string]string }

func (w writer) name(t reflect.Type) string {
	if t.Kind() == reflect.Pointer {
		return w.name(t.Elem()) + " | null"
	}
	if t == reflect.TypeFor[words.Message]() || t.Implements(reflect.TypeFor[encoding.TextMarshaler]()) {
		return "string"
	}
	switch t.Kind() {
	case reflect.Struct:
		return w.define(t)
	case reflect.Map:
		return "Record<string, " + w.name(t.Elem()) + ">"
	case reflect.Array:
		return "[" + strings.Join(slices.Repeat([]string{w.name(t.Elem())}, t.Len()), ", ") + "]"
	case reflect.Slice:
		if t.Elem().Kind() == reflect.Pointer {
			return "(" + w.name(t.Elem()) + ")[]"
		}
		return w.name(t.Elem()) + "[]"
	case reflect.String:
		return "string"
	case reflect.Bool:
		return "boolean"
	case reflect.Interface:
		return "unknown"
	}
	return "number"
}

func (w writer) define(t reflect.Type) string {
	if t.Name() == "" {
		return w.body(t)
	}
	pack, name := path.Base(t.PkgPath()), strings.ToUpper(t.Name()[:1])+t.Name()[1:]
	if w.packages[pack] == nil {
		w.packages[pack] = map[string]string{}
	}
	if _, begun := w.packages[pack][name]; !begun {
		// A type may hold itself.
		w.packages[pack][name] = ""
		w.packages[pack][name] = w.body(t)
	}
	return pack + "." + name
}

func (w writer) body(t reflect.Type) string {
	var lines []string
	seen := map[string]bool{}
	for _, field := range members(t) {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		name = cmp.Or(name, field.Name)
		if seen[name] {
			continue
		}
		seen[name] = true
		kind, optional := w.name(field.Type), ""
		if strings.Contains(options, "omit") {
			optional, kind = "?", strings.TrimSuffix(kind, " | null")
		}
		lines = append(lines, fmt.Sprintf("    %s: %s;\n", key(name)+optional, kind))
	}
	if len(lines) == 0 {
		return "Record<string, never>"
	}
	return "{\n" + strings.Join(lines, "") + "  }"
}

// members returns the fields that JSON shows. A struct's own come first, since they hide those that it embeds.
func members(t reflect.Type) (own []reflect.StructField) {
	var embedded []reflect.StructField
	for field := range t.Fields() {
		tag := field.Tag.Get("json")
		switch {
		case field.Anonymous && tag == "" && field.Type.Kind() == reflect.Struct:
			embedded = append(embedded, members(field.Type)...)
		case field.IsExported() && tag != "-":
			own = append(own, field)
		}
	}
	return append(own, embedded...)
}
