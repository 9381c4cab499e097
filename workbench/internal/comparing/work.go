package comparing

import (
	"bufio"
	"bytes"
	"context"
	"encoding/gob"
	"encoding/json"
	"io"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/aside"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
)

// opening begins a job of this package, and so tells it from one of importing's.
const opening = "compare\n"

// job travels as gob, which keeps a path's bytes whatever they are.
type job struct {
	Root, Language string
	Paths          []string
	// Files asks for the zip file, in place of the summary as JSON.
	Files bool
}

type outcome struct {
	Data    []byte
	Problem string
}

// worker has one comparison made at a time, at low priority and in a process that cannot take a recording down.
type worker struct {
	command []string
	turn    chan struct{}
}

func (w *worker) do(ctx context.Context, j job) ([]byte, error) {
	select {
	case w.turn <- struct{}{}:
		defer func() { <-w.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	in, out := bytes.NewBufferString(opening), new(bytes.Buffer)
	err := gob.NewEncoder(in).Encode(j)
	if err == nil {
		err = w.run(ctx, in, out)
	}
	var done outcome
	if err == nil {
		err = gob.NewDecoder(out).Decode(&done)
	}
	switch {
	case err != nil:
		return nil, words.Errorf("the comparison broke off (%w); any recording goes on; try again, "+
			"or with fewer campaigns", err)
	case done.Problem != "":
		return nil, words.Errorf("%s", done.Problem)
	}
	return done.Data, nil
}

func (w *worker) run(ctx context.Context, in io.Reader, out io.Writer) error {
	if len(w.command) == 0 {
		return Work(bufio.NewReader(in), out, "")
	}
	process := exec.CommandContext(ctx, w.command[0], w.command[1:]...)
	process.Stdin, process.Stdout = in, out
	if err := aside.Start(process); err != nil {
		return err
	}
	return process.Wait()
}

// IsJob says that an input is for [Work], and takes nothing from it.
func IsJob(in *bufio.Reader) bool {
	head, _ := in.Peek(len(opening))
	return string(head) == opening
}

// Work makes the comparison that it is asked for. Its files name the program's version.
func Work(in *bufio.Reader, out io.Writer, version string) error {
	var j job
	_, err := in.Discard(len(opening))
	if err == nil {
		err = gob.NewDecoder(in).Decode(&j)
	}
	if err != nil {
		return err
	}
	lang, err := words.For(j.Language)
	if err != nil {
		return err
	}
	// Messages then name each folder as the list does.
	j.Root, err = filepath.Abs(j.Root)
	if err != nil {
		return err
	}
	data, err := j.do(version)
	separator := string(filepath.Separator)
	problem := words.Of(err).Replace(strings.TrimSuffix(j.Root, separator)+separator, "")
	return gob.NewEncoder(out).Encode(outcome{data, lang.Glossed(campaign.SettingKeys().Glossary()).Render(problem)})
}

func (j job) do(version string) ([]byte, error) {
	c, err := report.Compare(j.Root, j.Paths...)
	if err != nil {
		return nil, err
	}
	if j.Files {
		var zipped bytes.Buffer
		err := c.Zip(&zipped, report.Options{Version: version, Language: j.Language})
		return zipped.Bytes(), err
	}
	summary, err := c.Summarise(j.Language)
	if err != nil {
		return nil, err
	}
	return json.Marshal(summary)
}
