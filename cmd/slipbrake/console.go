package main

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"strings"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/aside"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench"
)

type consoleFlags struct {
	Listen string `default:"${listen}" placeholder:"HOST:PORT" help:"The workbench's address; ${listen} without it. 0.0.0.0:8544 lets a tablet in, with a token."`
}

// addConsole has reports written and files read by processes of their own, which cannot take a recording down.
func (f consoleFlags) addConsole(options *acquire.Options) {
	options.Listen = f.Listen
	// A program that cannot find itself reads the files in its own process.
	if self, err := os.Executable(); err == nil {
		options.Worker = []string{self, "work"}
	}
	options.WriteReportOf = func(ctx context.Context, dir, out, language string) error {
		self, err := os.Executable()
		if err != nil {
			return err
		}
		var said strings.Builder
		report := exec.CommandContext(ctx, self, "report", "--out="+out, "--lang="+cmp.Or(language, "en"), "--", dir)
		report.Stdout, report.Stderr = &said, &said
		err = aside.Start(report)
		if err == nil {
			err = report.Wait()
		}
		if err != nil {
			return words.Errorf("the report could not be written: %s (%w)", strings.TrimSpace(said.String()), err)
		}
		return nil
	}
}

// workCommand is started by the workbench, and by no person.
type workCommand struct{}

func (workCommand) Run(s streams) error { return workbench.Work(version(), os.Stdin, s.out) }

type reviewCommand struct {
	folderArgument
	consoleFlags
}

func (c *reviewCommand) Run(s streams) error {
	ctx, stop := untilStopped()
	defer stop()
	return c.serve(ctx, s)
}

func (c *reviewCommand) serve(ctx context.Context, s streams) error {
	folder, err := campaign.Open(c.Dir)
	if err != nil {
		return err
	}
	options := acquire.Options{Language: s.lang.Code(), OnNews: func(news string) { s.say("%s", news) }}
	c.addConsole(&options)
	s.say("Reviewing %s until Ctrl-C.", c.Dir)
	return acquire.Review(ctx, folder, options)
}
