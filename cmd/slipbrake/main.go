// Command slipbrake records and evaluates slip-brake tests of railway wagons under UTP WAG Annex S.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
)

// The exit statuses.
const (
	exitDone = iota
	exitNo
	exitFailed
)

// errNo is the outcome of a command that did its job, and whose answer is no.
var errNo = words.Errorf("the answer is no")

type commands struct {
	Version kong.VersionFlag `help:"Print the version and commit."`
	Lang    string           `env:"SLIPBRAKE_LANG" placeholder:"LANG" help:"The language of results, errors and the report: en, fr or de. JSON stays English."`

	Open openCommand `cmd:"" group:"Work in the browser" help:"Serve the workbench on a campaign or a folder of them, and open the browser."`

	Demo     demoCommand     `cmd:"" group:"Try" help:"Run a whole simulated campaign, from the loggers to the report."`
	Simulate simulateCommand `cmd:"" group:"Try" help:"Offer simulated loggers to rehearse record with."`

	Init   initCommand   `cmd:"" group:"Record" help:"Start a campaign folder with a commented campaign.toml."`
	Ports  portsCommand  `cmd:"" group:"Record" help:"List the serial ports, or find out what is on them."`
	Record recordCommand `cmd:"" group:"Record" help:"Record from the campaign's loggers, and serve the workbench, until Ctrl-C."`
	Influx influxCommand `cmd:"" group:"Record" help:"Send a campaign to InfluxDB, or fetch one from it."`

	Measure  measureCommand  `cmd:"" group:"Analyse" help:"Measure the stops in a recorded file."`
	Import   importCommand   `cmd:"" group:"Analyse" help:"Add the stops in recorded files to a campaign."`
	Export   exportCommand   `cmd:"" group:"Analyse" help:"Print every sample of a file or a campaign as CSV."`
	Amend    amendCommand    `cmd:"" group:"Analyse" help:"Change a run, with a reason. The old value stays on record."`
	Reread   rereadCommand   `cmd:"" group:"Analyse" help:"Read imported runs in another way. They keep their names, amendments and places."`
	Review   reviewCommand   `cmd:"" group:"Analyse" help:"Look at the runs in a browser, and amend them there."`
	Evaluate evaluateCommand `cmd:"" group:"Analyse" help:"Give the verdict on a campaign, or on a table of results."`
	Phrases  phrasesCommand  `cmd:"" group:"Analyse" help:"Write every phrase of the report to a file, for a translator to reword."`
	dossierCommands
	Compare compareCommand `cmd:"" group:"Analyse" help:"Set campaigns or their reports side by side. The first is the reference."`
	calcCommands

	Work workCommand `cmd:"" hidden:""`
}

// streams are where a command writes: results to out, progress and warnings to log.
type streams struct {
	out, log io.Writer
	lang     words.Language
}

func (s streams) say(format string, args ...any) {
	fmt.Fprintln(s.log, s.lang.Render(words.Say(format, args...)))
}

// result writes one line of the result.
func (s streams) result(format string, args ...any) error {
	_, err := fmt.Fprintln(s.out, s.lang.Render(words.Say(format, args...)))
	return err
}

func (s streams) terminal() report.Terminal {
	return report.Terminal{Out: s.out, Language: s.lang.Code()}
}

func (s streams) notes(notes []words.Message) {
	for _, note := range notes {
		s.say("note: %s", note)
	}
}

func main() {
	s := streams{out: os.Stdout, log: os.Stderr}
	if args, clicked := doubleClick(os.Args[1:]); clicked {
		os.Exit(runInOwnWindow(args, s))
	}
	os.Exit(run(os.Args[1:], s))
}

func run(args []string, s streams) int {
	var all commands
	parser := kong.Must(&all,
		kong.Name("slipbrake"), kong.Vars{"version": "slipbrake " + version(), "listen": acquire.DefaultListen}, kong.Writers(s.out, s.log), kong.WithHyphenPrefixedParameters(true),
		kong.Description("Records and evaluates slip-brake tests under UTP WAG Annex S.\n\nExit status: 0 done; 1 done, and the answer is no; 2 could not be done."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	if len(args) == 0 || args[0] == "help" {
		args = append(args[min(1, len(args)):], "--help")
	}
	chosen, err := parser.Parse(args)
	if err != nil {
		s.say("slipbrake: %v; see slipbrake --help", err)
		return exitFailed
	}
	s.lang, err = words.For(all.Lang)
	if err == nil {
		spareMemory(chosen.Selected().Name)
		err = chosen.Run(s)
	}
	switch {
	case errors.Is(err, errNo):
		return exitNo
	case err != nil:
		s.say("slipbrake: %v", err)
		return exitFailed
	}
	return exitDone
}

// spareMemory collects garbage sooner while recordings are read. Their samples hold no pointers, so
// that costs little, where waiting for the heap to double would cost as much memory again.
func spareMemory(command string) {
	if slices.Contains([]string{"measure", "import", "export", "reread", "work"}, command) && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(40)
	}
}

// untilStopped ends at the first Ctrl-C or request to terminate. A second one kills the program.
func untilStopped() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func answer(yes bool) error {
	if yes {
		return nil
	}
	return errNo
}
