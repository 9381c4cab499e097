package words

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

// sources are the folders whose strings can reach a report.
var sources = []string{"analysis", "campaign", "internal/finding", "internal/journal", "internal/pipeline", "internal/store", "internal/table", "internal/text", "report/internal", "sensors"}

// literal is a string of the source. A sum of strings and values is one, with %s for each value.
type literal struct {
	text, file string
	// shown says that it looks like a text that a report shows.
	shown bool
}

var (
	prose = regexp.MustCompile(`\pL{2}[,:;.)]? | \(?\pL{2}`)
	label = regexp.MustCompile(`^\p{Lu}\p{Ll}+(\W|$)|\d\.\d.* | .*\d\.\d`)
)

func sourceStrings(t *testing.T) (all []literal) {
	t.Helper()
	root := os.DirFS(testenv.Root())
	for _, dir := range sources {
		err := fs.WalkDir(root, dir, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
				return err
			}
			data, err := fs.ReadFile(root, name)
			if err != nil {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), name, data, parser.SkipObjectResolution)
			if err == nil {
				all = append(all, fileStrings(name, file)...)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return all
}

func fileStrings(name string, file *ast.File) (all []literal) {
	inReport, inAnalysis := strings.HasPrefix(name, "report/"), strings.HasPrefix(name, "analysis/") || strings.HasPrefix(name, "internal/finding/")
	ast.PreorderStack(file, nil, func(node ast.Node, stack []ast.Node) bool {
		switch node.(type) {
		case *ast.ImportSpec, *ast.Field:
			return false
		}
		text, isString := folded(node)
		if !isString {
			return true
		}
		if _, inSum := folded(stack[len(stack)-1]); inSum {
			return true
		}
		shown := prose.MatchString(text) || inReport && label.MatchString(text)
		switch parent := stack[len(stack)-1].(type) {
		case *ast.CallExpr:
			shown = shown || slices.Contains([]string{"Text", "Textf", "Term"}, callee(parent)) && parent.Args[0] == node
		case *ast.KeyValueExpr: // the words by which a column is recognised
			key, _ := parent.Key.(*ast.Ident)
			shown = shown && (key == nil || !slices.Contains([]string{"Names", "Symbols", "Qualifiers"}, key.Name))
		case *ast.ValueSpec: // the values of a named type of the analysis are terms
			shown = shown || inAnalysis && parent.Type != nil
		}
		for _, outer := range stack {
			// An error ends the command, except in the analysis, where it may become a run's reason.
			if call, isCall := outer.(*ast.CallExpr); isCall {
				isError := callee(call) == "Errorf" || callee(call) == "New"
				shown = shown && (inAnalysis || !isError) && callee(call) != "MustCompile" && callee(call) != "Listed"
			}
		}
		all = append(all, literal{text, name, shown && worded(text)})
		return true
	})
	return all
}

func callee(call *ast.CallExpr) string {
	if selector, is := call.Fun.(*ast.SelectorExpr); is {
		return selector.Sel.Name
	}
	return ""
}

func folded(node ast.Node) (text string, isString bool) {
	switch n := node.(type) {
	case *ast.BasicLit:
		if n.Kind == token.STRING {
			text, _ = strconv.Unquote(n.Value)
			return text, true
		}
	case *ast.BinaryExpr:
		left, leftIs := folded(n.X)
		right, rightIs := folded(n.Y)
		if n.Op == token.ADD && (leftIs || rightIs) {
			return left + right, true
		}
	}
	return "%s", false
}

// unshown says whether catalogue/unshown.txt lists a string, its file or its folder.
func unshown(t *testing.T) func(literal) bool {
	t.Helper()
	data, err := os.ReadFile("catalogue/unshown.txt")
	if err != nil {
		t.Fatal(err)
	}
	lines := slices.DeleteFunc(strings.Split(string(data), "\n"), func(line string) bool { return line == "" || line[0] == '#' })
	return func(l literal) bool {
		return slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(l.file, line) || line == strconv.Quote(l.text) })
	}
}

func TestEveryTextOfTheSourceIsTranslated(t *testing.T) {
	t.Parallel()
	all, skipped := sourceStrings(t), unshown(t)
	for code := range catalogues {
		l, listed := language(t, code), map[string]bool{}
		var lines []string
		var file string
		for _, s := range all {
			if english, isTerm := terms[s.text]; isTerm {
				s.text = english
			}
			if !s.shown || l.catalogue.texts[s.text] != "" || listed[s.text] || skipped(s) {
				continue
			}
			if listed[s.text] = true; s.file != file {
				file, lines = s.file, append(lines, "# "+s.file)
			}
			lines = append(lines, strconv.Quote(s.text)+` = ""`)
		}
		if len(lines) > 0 {
			t.Errorf("catalogue/%s lacks:\n%s", code, strings.Join(lines, "\n"))
		}
	}
}

func TestEveryTranslationIsOfATextOfTheSource(t *testing.T) {
	t.Parallel()
	inSource := map[string]bool{}
	for _, s := range sourceStrings(t) {
		inSource[s.text] = true
	}
	for code := range catalogues {
		for english := range language(t, code).catalogue.texts {
			if !inSource[english] {
				t.Errorf("catalogue/%s has %q, which is nowhere in the source", code, english)
			}
		}
	}
}

func language(t *testing.T, code string) Language {
	t.Helper()
	l, err := For(code)
	if err != nil {
		t.Fatal(err)
	}
	return l
}
