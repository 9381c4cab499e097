package main

import (
	"cmp"
	"os"

	desktop "github.com/pkg/browser"

	"github.com/slipbrake/slipbrake/acquire"
)

type openCommand struct {
	Dir string `arg:"" optional:"" help:"A campaign, or a folder of them; this folder without it."`
	consoleFlags
	NoBrowser bool `help:"Only print the address."`
}

func (c *openCommand) Run(s streams) error {
	ctx, stop := untilStopped()
	defer stop()
	d := newDisplay(s)
	defer d.close()
	options := d.options()
	options.InfluxToken, options.OnStatus = os.Getenv(tokenVariable), nil
	c.addConsole(&options)
	return acquire.Serve(ctx, cmp.Or(c.Dir, "."), options, func(link string) {
		if !c.NoBrowser {
			go func() { _ = desktop.OpenURL(link) }()
		}
	})
}
