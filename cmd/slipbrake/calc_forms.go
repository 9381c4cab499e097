package main

import (
	"errors"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/campaign/calc"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
)

// formCommand runs the form of package calc that has the command's name. Each flag is a field of that form,
// which reads its text, so that the terminal and the workbench take the same values.
type formCommand struct {
	Campaign string `placeholder:"DIR" help:"Take from this campaign what it holds and no flag gives."`
	calcOutput
}

// formValues returns the flags that were given, by their keys.
func formValues(command *kong.Node) map[string]string {
	values := map[string]string{}
	for _, flag := range command.Flags {
		if !flag.Set || flag.Name == "campaign" || flag.Name == "json" {
			continue
		}
		key := strings.ReplaceAll(flag.Name, "-", "_")
		if values[key] = flag.Target.String(); flag.Target.Kind() == reflect.Bool {
			values[key] = strconv.FormatBool(flag.Target.Bool())
		}
	}
	return values
}

func (c *formCommand) Run(s streams, parsed *kong.Context) error {
	r, err := c.request(parsed.Selected())
	if err != nil {
		return err
	}
	a, err := calc.Run(r)
	if refusal, isRefused := errors.AsType[calc.Refusal](err); isRefused {
		return byFlags(refusal)
	}
	switch {
	case err != nil:
	case c.JSON:
		err = report.AnswerJSON(s.out, a)
	default:
		err = s.terminal().Answer(a)
	}
	if err != nil {
		return err
	}
	return answer(!a.IsNo())
}

func (c *formCommand) request(command *kong.Node) (r calc.Request, err error) {
	r = calc.Request{Name: command.Name, Values: formValues(command)}
	if len(command.Positional) > 0 {
		path := command.Positional[0].Target.String()
		r.TableName = filepath.Base(path)
		r.Table, err = table.ReadFile(path)
	}
	if err != nil || c.Campaign == "" {
		return r, err
	}
	folder, err := campaign.Open(c.Campaign)
	if err != nil {
		return r, err
	}
	e, err := folder.Evaluate()
	if err != nil {
		return r, err
	}
	r.Campaign = &e.Result
	return r, nil
}

// byFlags gives each problem a line.
func byFlags(refusal calc.Refusal) error {
	var lines []words.Message
	for _, p := range refusal {
		if !p.Whole {
			p.Said = words.Say("--%s %s", strings.ReplaceAll(p.Key, "_", "-"), p.Said)
		}
		lines = append(lines, p.Said)
	}
	return words.Errorf("%s", words.Join(lines, "\n  "))
}
