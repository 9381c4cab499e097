package calc

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/words"
)

// job is a request on its way to an answer.
type job struct {
	Answer
	form    Form
	request Request
	inputs  map[string]Input
	// lacks says why the campaign cannot give a value.
	lacks    map[string]words.Message
	problems Refusal
	// load is the campaign's that feeds the form, if one does, and measured the series that gives a_e.
	load     *loadState
	measured *series
}

func newJob(form Form, r Request) *job {
	return &job{form: form, request: r, inputs: map[string]Input{}, lacks: map[string]words.Message{}}
}

func (j *job) run() (Answer, error) {
	j.readTyped()
	if c := j.request.Campaign; c != nil {
		j.Simulated = c.Inputs.Simulated
		j.form.fill(j)
	}
	j.checkPresent()
	for _, f := range j.form.Fields {
		if j.has(f.Key) {
			j.Inputs = append(j.Inputs, j.inputs[f.Key])
		}
	}
	// What the calculation has to say comes before what the campaign does.
	early := j.Findings
	j.Findings = nil
	if len(j.problems) == 0 {
		j.refuse(j.form.solve(j))
	}
	if len(j.problems) > 0 {
		return Answer{Inputs: j.Inputs, Simulated: j.Simulated}, j.problems
	}
	j.Title, j.Findings = j.form.Title, append(j.Findings, early...)
	return j.Answer, nil
}

func (j *job) field(key string) (Field, bool) {
	i := slices.IndexFunc(j.form.Fields, func(f Field) bool { return f.Key == key })
	if i < 0 {
		return Field{}, false
	}
	return j.form.Fields[i], true
}

func (j *job) readTyped() {
	for _, key := range slices.Sorted(maps.Keys(j.request.Values)) {
		if _, known := j.field(key); !known {
			j.refuse(input.Refuse(key, "is no value of this calculation; leave it out"))
		}
	}
	for _, f := range j.form.Fields {
		typed := strings.TrimSpace(j.request.Values[f.Key])
		if typed == "" || f.Kind == File {
			continue
		}
		value, err := f.read(typed)
		if err == nil {
			j.set(f.Key, value, words.Message{})
		}
		j.refuse(err)
	}
}

func (j *job) checkPresent() {
	choosing := []string{"load", "series", "forces"}
	if i := slices.IndexFunc(choosing, j.has); i >= 0 && j.request.Campaign == nil {
		j.refuse(input.Refuse(choosing[i], "chooses from a campaign, and none is given"))
	}
	// Until it is known which part of the campaign is meant, what that holds is not missing.
	if slices.ContainsFunc(choosing, j.isRefused) {
		return
	}
	for _, f := range j.form.Fields {
		switch why := j.lacks[f.Key]; {
		case !f.Required || j.has(f.Key) || j.isRefused(f.Key) || f.Kind == File && j.request.Table != nil:
		case !why.IsZero():
			j.refuse(input.Refuse(f.Key, "is missing, and the campaign cannot give it: %s", why))
		case f.Kind == Choice:
			j.refuse(input.Refuse(f.Key, "is missing; expected one of %s", words.List(f.Choices, ", ")))
		default:
			j.refuse(input.Refuse(f.Key, "is missing; give it, such as %s", f.Example))
		}
	}
}

func (j *job) refuse(err error) {
	if err == nil {
		return
	}
	p := problemOf(err)
	if source := j.inputs[p.Key].Source; !source.IsZero() {
		p.Said = words.Say("%s (from the campaign: %s)", p.Said, source)
	}
	j.problems = append(j.problems, p)
}

func (j *job) isRefused(key string) bool {
	return slices.ContainsFunc(j.problems, func(p Problem) bool { return p.Key == key })
}

// problemOf takes an error that is not itself about a field to be about the table.
func problemOf(err error) Problem {
	if own, isOwn := errors.AsType[*input.Error](err); isOwn && errors.Unwrap(err) == nil {
		return Problem{Key: own.Key, Said: own.Said}
	}
	return Problem{Key: "table", Said: words.Of(err), Whole: true}
}

func (j *job) set(key string, value any, source words.Message) {
	f, _ := j.field(key)
	j.inputs[key] = Input{Field: f, Value: value, Shown: withUnit(shown(value), f.Unit), Source: source}
}

func (j *job) has(key string) bool {
	_, found := j.inputs[key]
	return found
}

// valueOf is the zero value for one that is not given.
func valueOf[T any](j *job, key string) T {
	value, _ := j.inputs[key].Value.(T)
	return value
}

func number[T ~float64 | ~int](j *job, key string) T { return T(valueOf[float64](j, key)) }

func optional[T ~float64 | ~int](j *job, key string) *T {
	if !j.has(key) {
		return nil
	}
	return new(number[T](j, key))
}

func (j *job) note(code, format string, args ...any) {
	j.Findings.Add(analysis.Note, code, format, args...)
}

// unused says of typed values that they do not enter the answer.
func (j *job) unused(keys ...string) {
	for _, key := range keys {
		if in := j.inputs[key]; j.has(key) && in.Source.IsZero() {
			j.note("not-used", "“%s” is given, but does not enter this answer", in.Label)
		}
	}
}
