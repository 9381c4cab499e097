package words

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

// literal is a string of the source. A sum of strings and values is one, with %s for each value.
type literal struct {
	text, file string
	// shown says that it looks like a text for people.
	shown bool
	// finished says that it is made a sentence on the spot, and so can never be translated.
	finished bool
}

var (
	prose = regexp.MustCompile(`\pL{2}[,:;.)]? | \(?\pL{2}`)
	label = regexp.MustCompile(`^\p{Lu}\p{Ll}+(\W|$)|\d\.\d.* | .*\d\.\d`)
)

func sourceStrings(t *testing.T) (all []literal) {
	t.Helper()
	root := os.DirFS(testenv.Root())
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{".git", "node_modules", "testdata"}, entry.Name()) {
			return fs.SkipDir
		}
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
	return all
}

func fileStrings(name string, file *ast.File) (all []literal) {
	ast.PreorderStack(file, nil, func(node ast.Node, stack []ast.Node) bool {
		switch node.(type) {
		case *ast.ImportSpec, *ast.Field:
			return false
		}
		text, isString := folded(node)
		if !isString {
			return true
		}
		parent := stack[len(stack)-1]
		if _, inSum := folded(parent); !inSum {
			shown := isShown(name, text, node, stack) && worded(text)
			all = append(all, literal{text, name, shown, shown && isFinished(name, node, parent)})
		}
		return true
	})
	return all
}

func isShown(file, text string, node ast.Node, stack []ast.Node) bool {
	for _, outer := range stack {
		call, isCall := outer.(*ast.CallExpr)
		if isCall && slices.Contains([]string{"MustCompile", "Listed", "panic"}, callee(call)) {
			return false
		}
	}
	shown := prose.MatchString(text) || strings.HasPrefix(file, "report/") && label.MatchString(text)
	switch parent := stack[len(stack)-1].(type) {
	case *ast.CallExpr:
		return shown || slices.Contains([]string{"Say", "Text", "Textf", "Term"}, callee(parent)) && parent.Args[0] == node
	case *ast.KeyValueExpr: // the words by which a column is recognised
		key, _ := parent.Key.(*ast.Ident)
		return shown && (key == nil || !slices.Contains([]string{"Names", "Symbols", "Qualifiers"}, key.Name))
	case *ast.ValueSpec: // the values of a named type of the analysis are terms
		isAnalysis := strings.HasPrefix(file, "analysis/") || strings.HasPrefix(file, "internal/finding/")
		return shown || isAnalysis && parent.Type != nil
	}
	return shown
}

// isFinished finds words that bypass a Message. A renderer knows its language, and so may keep a format in a variable.
func isFinished(file string, node, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.CallExpr:
		selector, _ := parent.Fun.(*ast.SelectorExpr)
		if selector != nil {
			from, _ := selector.X.(*ast.Ident)
			if from != nil && (from.Name == "fmt" || from.Name == "errors") {
				return true
			}
		}
	case *ast.ReturnStmt, *ast.AssignStmt:
		if !strings.HasPrefix(file, "report/") {
			return true
		}
	}
	return !isConstant(node)
}

func isConstant(node ast.Node) bool {
	if sum, isSum := node.(*ast.BinaryExpr); isSum {
		return isConstant(sum.X) && isConstant(sum.Y)
	}
	_, isLiteral := node.(*ast.BasicLit)
	return isLiteral
}

func callee(call *ast.CallExpr) string {
	if selector, is := call.Fun.(*ast.SelectorExpr); is {
		return selector.Sel.Name
	}
	if name, is := call.Fun.(*ast.Ident); is {
		return name.Name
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

// unshown says whether a file in unshown lists a string, its file or its folder.
func unshown(t *testing.T) func(literal) bool {
	t.Helper()
	names, _ := filepath.Glob("unshown/*.txt")
	var lines []string
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, strings.Split(string(data), "\n")...)
	}
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" || line[0] == '#' })
	return func(l literal) bool {
		return slices.ContainsFunc(lines, func(line string) bool {
			return strings.HasPrefix(l.file, line) || line == strconv.Quote(l.text)
		})
	}
}

func TestEveryTextOfTheSourceIsInTheCatalogue(t *testing.T) {
	t.Parallel()
	skipped, listed := unshown(t), map[string]bool{}
	var lines []string
	var file string
	for _, s := range sourceStrings(t) {
		if english, isTerm := terms[s.text]; isTerm {
			s.text = english
		}
		if _, known := entries().byEnglish[s.text]; known || !s.shown || listed[s.text] || skipped(s) {
			continue
		}
		if s.file != file {
			lines = append(lines, "# "+s.file)
		}
		file, listed[s.text] = s.file, true
		lines = append(lines, "en = "+strconv.Quote(s.text))
	}
	if len(lines) > 0 {
		t.Errorf("the catalogue lacks:\n%s", strings.Join(lines, "\n"))
	}
}

func TestNoTextIsFinishedBeforeItsLanguageIsKnown(t *testing.T) {
	t.Parallel()
	skipped := unshown(t)
	for _, s := range sourceStrings(t) {
		if s.finished && !skipped(s) {
			t.Errorf("%s: %q is no Message; use words.Say or words.Errorf", s.file, s.text)
		}
	}
}

func TestEveryEntryIsOfATextOfTheSource(t *testing.T) {
	t.Parallel()
	inSource := map[string]bool{}
	for _, s := range sourceStrings(t) {
		inSource[s.text] = true
	}
	for english, e := range entries().byEnglish {
		if !inSource[english] {
			t.Errorf("the catalogue has %s, %q, which is nowhere in the source", e.id, english)
		}
	}
}
