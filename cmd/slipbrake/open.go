package main

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	launcher "github.com/pkg/browser"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

type openCommand struct {
	Dir string `arg:"" optional:"" help:"A campaign, or a folder of them; this folder without it."`
	consoleFlags
	NoBrowser bool `help:"Only print the address."`
	Documents bool `help:"Without DIR, use the folder slipbrake in your documents, as a double click on Windows does."`
}

func (c *openCommand) Run(s streams) error {
	dir, err := c.folder(s)
	if err != nil {
		return err
	}
	// Someone who has closed the browser starts the program again, and must find the recording that is under way.
	var own instance
	if c.Listen == acquire.DefaultListen {
		if link := own.claim(dir); link != "" {
			s.say("slipbrake is open on %s already.\nConsole: %s", dir, link)
			c.launch(s, link)
			return nil
		}
		defer own.release()
	}
	ctx, stop := untilStopped()
	defer stop()
	prepareToRecord()
	d := newDisplay(s)
	defer d.close()
	options := d.options()
	options.InfluxToken, options.OnStatus = os.Getenv(tokenVariable), nil
	c.addConsole(&options)
	s.say("The workbench is open on %s. Leave this window open while you work.", dir)
	return acquire.Serve(ctx, dir, options, func(link string) {
		own.announce(link)
		go c.launch(s, link)
	})
}

// folder returns the one to serve, which it makes if need be.
func (c *openCommand) folder(s streams) (string, error) {
	dir, create := c.Dir, os.Mkdir
	if dir == "" && c.Documents {
		documents, err := documentsDir()
		if err != nil {
			return "", err
		}
		dir, create = filepath.Join(documents, "slipbrake"), os.MkdirAll
	}
	dir, err := filepath.Abs(cmp.Or(dir, "."))
	if err != nil {
		return "", err
	}
	info, err := os.Stat(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if err := create(dir, 0o777); err != nil {
			return "", words.Errorf("%s does not exist, and cannot be made (%w); check the name", dir, err)
		}
		s.say("%s is a new folder.", dir)
	case err != nil:
		return "", err
	case !info.IsDir() && info.Name() == campaign.SettingsFile:
		return filepath.Dir(dir), nil
	case !info.IsDir():
		return "", words.Errorf("%s is a file; open a folder, and drop the file on the Import view", dir)
	}
	return dir, nil
}

// launch may last as long as the browser does.
func (c *openCommand) launch(s streams, link string) {
	if c.NoBrowser {
		return
	}
	launcher.Stdout, launcher.Stderr = nil, nil
	if err := launcher.OpenURL(link); err != nil {
		s.say("No browser could be started (%v); open %s in yours.", err, link)
	}
}
