package tomledit

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"pgregory.net/rapid"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestMain(m *testing.M) { testenv.RunSeeded(m) }

// awkward has every way of writing a value that people use.
const awkward = `# note 1
format = 1 # note 2
"a.b" = 'C:\data' # note 3
top.dotted.x = 1
top . dotted . "y z" = 2.5e3

[ vehicle ]   # note 4
	name = """
[not.a.table]
# key = 1 \
  """ # note 5
  # key = 7 # note 6
  when = 2026-06-30
  nested = [[1, 2], [], ["a", { b = [true] }]]

# [wheels]
# key = 920

[[logger]]
id = "one" # note 7
channels."cylinder_bar.2" = { scale = 1, range = [0, 10] } # note 8
channels.pipe_bar.unit = "kPa"
registers = [ # note 9
  { channel = "a]", address = 1 }, # note 10
  # note 11
  { channel = "b#", address = 2 }
  , { channel = "c," }
]

[track]
[[logger]]
id = "two"
columns = ["x", 'y',]
long = {
  a = 1, # note 12
  b.c = {},
}
[logger.channels.'pipe_bar.2']
scale = -0.5 # note 13
[[logger.registers]]
address = 0x10
[[logger.registers]]
[vehicle.late]
key = nan
[[logger]]`

var (
	keys    = rapid.SampledFrom([]string{"key", "id", "wheels", "channels", "scale", "p.2", "ü \"", ""})
	scalars = rapid.OneOf(
		rapid.Int64().AsAny(), rapid.Float64().AsAny(), rapid.Bool().AsAny(), rapid.String().AsAny(),
		rapid.Just[any](toml.LocalDate{Year: 2026, Month: 1, Day: 2}),
	)
	tables = rapid.MapOfN(keys, scalars, 1, 3).AsAny()
	values = rapid.OneOf(
		scalars, tables, rapid.SliceOfN(scalars, 1, 3).AsAny(), rapid.SliceOfN(tables, 1, 3).AsAny(),
		rapid.MapOfN(keys, tables, 1, 2).AsAny(),
	)
)

// drawPath leads to a value, or to a place for one.
func drawPath(t *rapid.T, value any) []string {
	var choices []string
	switch v := value.(type) {
	case Table:
		choices = append(slices.Sorted(maps.Keys(v)), keys.Draw(t, "new key"))
	case []any:
		for i := range len(v) + 1 {
			choices = append(choices, strconv.Itoa(i))
		}
	}
	path := []string{rapid.SampledFrom(choices).Draw(t, "key")}
	if inner := At(value, path); isNested(inner) && rapid.IntRange(0, 4).Draw(t, "deeper") < 4 {
		return append(path, drawPath(t, inner)...)
	}
	return path
}

// drawValue keeps a list of tables to tables, as TOML's double brackets do.
func drawValue(t *rapid.T, from *rapid.Generator[any], root Table, path []string) any {
	if isTableList(At(root, path[:len(path)-1])) {
		from = tables
	}
	return from.Draw(t, "value")
}

func decode(t *rapid.T, data []byte) (values Table) {
	if err := toml.Unmarshal(data, &values); err != nil {
		t.Fatalf("%v in:\n%s", err, data)
	}
	if values == nil {
		return Table{}
	}
	return values
}

func TestAnyChangeIsMadeAndTouchesNoOtherKey(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data := []byte(awkward)
		for range 6 {
			before := decode(t, data)
			change := Change{Path: drawPath(t, before)}
			if rapid.Bool().Draw(t, "sets") {
				change.Value = drawValue(t, values, before, change.Path)
			}
			edited, err := Apply(data, change)
			if err != nil {
				t.Fatalf("%#v: %v in:\n%s", change, err, data)
			}
			after := decode(t, edited)
			if change.Value != nil && !Equal(At(after, change.Path), change.Value) {
				t.Fatalf("%#v is not in:\n%s", change, edited)
			}
			delete(before, change.Path[0])
			delete(after, change.Path[0])
			if !Equal(before, after) {
				t.Fatalf("%#v changes other keys:\n%s", change, edited)
			}
			data = edited
		}
	})
}

func TestChangingOrRemovingAValueKeepsEveryNote(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		before := decode(t, []byte(awkward))
		change := Change{Path: drawPath(t, before)}
		if isNested(At(before, change.Path)) {
			t.Skip("a table takes its notes along")
		}
		if rapid.Bool().Draw(t, "sets") {
			change.Value = drawValue(t, scalars, before, change.Path)
		}
		edited, err := Apply([]byte(awkward), change)
		for note := 1; note <= 13; note++ {
			if !strings.Contains(string(edited), fmt.Sprintf("# note %d\n", note)) {
				t.Fatalf("%#v loses note %d (%v):\n%s", change, note, err, edited)
			}
		}
	})
}
