package main

import (
	"cmp"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"text/tabwriter"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

const tokenVariable = "INFLUX_TOKEN"

type recordCommand struct {
	folderArgument
	Series string `placeholder:"ID" help:"The series that takes the runs. Without it, the workbench's last choice does, or else each run's speed decides."`
	consoleFlags
	NoConsole bool `help:"Serve no workbench."`
}

func (c *recordCommand) Run(s streams) error {
	folder, err := campaign.Open(c.Dir)
	if err != nil {
		return err
	}
	ctx, stop := untilStopped()
	defer stop()
	prepareToRecord()
	d := newDisplay(s)
	options := d.options()
	options.Series, options.InfluxToken = c.Series, os.Getenv(tokenVariable)
	if !c.NoConsole {
		c.addConsole(&options)
	}
	err = acquire.Record(ctx, folder, options)
	if d.close(); err == nil {
		s.say("Recording has stopped. For the verdict: slipbrake evaluate %s", c.Dir)
	}
	return err
}

func prepareToRecord() {
	// A terminal that is closed, or a pipe that breaks, must not end a recording in mid-run.
	signal.Ignore(syscall.SIGHUP, syscall.SIGPIPE)
	// The heap is mostly samples, which cost little to collect, and a logging box has little memory.
	debug.SetGCPercent(30)
}

type portsCommand struct {
	Probe bool     `help:"Listen to each port, without writing, and print a [[logger]] block for what is heard."`
	Names []string `arg:"" optional:"" name:"port" help:"Probe only these."`
}

func (c *portsCommand) Run(s streams) error {
	if c.Probe || len(c.Names) > 0 {
		ctx, stop := untilStopped()
		defer stop()
		return acquire.Probe(ctx, s.out, acquire.ProbeOptions{Ports: c.Names, Language: s.lang.Code()})
	}
	ports, err := acquire.Ports()
	if err != nil {
		return err
	}
	if len(ports) == 0 {
		s.say("No serial port was found. Check the cable, and the adapter's driver.")
		return nil
	}
	table := tabwriter.NewWriter(s.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, s.lang.Text("port\tUSB ID\tproduct\tin campaign.toml"))
	for _, p := range ports {
		fmt.Fprintf(table, "%s\t%s\t%s\tport = %q\n", p.Name, strings.Trim(p.VendorID+":"+p.ProductID, ":"), p.Product, p.Setting)
	}
	return table.Flush()
}

type influxCommand struct {
	Push pushCommand `cmd:"" help:"Send what the server does not have yet, and check that it arrived."`
	Pull pullCommand `cmd:"" help:"Rebuild a campaign in an empty folder."`
}

type pushCommand struct {
	folderArgument
	All bool `help:"Send everything again, as after the server lost or refused some."`
}

func (c *pushCommand) Run(s streams) error {
	folder, err := campaign.Open(c.Dir)
	if err != nil {
		return err
	}
	ctx, stop := untilStopped()
	defer stop()
	receipt, err := acquire.Push(ctx, folder, acquire.PushOptions{Token: os.Getenv(tokenVariable), All: c.All})
	for _, refused := range receipt.Refused {
		s.say("InfluxDB refused %s", refused)
	}
	if err != nil {
		return err
	}
	for _, unread := range receipt.Unread {
		s.say("No samples could be sent of %s", unread)
	}
	verdict := words.Say("InfluxDB has the whole campaign")
	switch {
	case !receipt.Lacks.IsZero():
		return cmp.Or(s.result("Sent %d samples. %s.", receipt.Samples, receipt.Lacks), errNo)
	case !receipt.Unconfirmed.IsZero():
		s.say("Nothing could be read back: %s", receipt.Unconfirmed)
		verdict = words.Say("InfluxDB took every write, but what it holds is unconfirmed; " +
			"push with a token that may also read")
	case len(receipt.Unread) > 0:
		verdict = words.Say("InfluxDB has the campaign's files, but not the samples named above")
	}
	return s.result("Sent %d samples. %s.", receipt.Samples, verdict)
}

type pullCommand struct {
	folderArgument
	URL      string `name:"url" required:"" placeholder:"U" help:"The server's address. The token comes from INFLUX_TOKEN."`
	Bucket   string `required:"" placeholder:"B" help:"The bucket; DATABASE/autogen on InfluxDB 1.8."`
	Org      string `placeholder:"O" help:"The organisation, on InfluxDB 2."`
	Campaign string `required:"" placeholder:"ID" help:"The id in its campaign.toml."`
}

func (c *pullCommand) Run(s streams) error {
	ctx, stop := untilStopped()
	defer stop()
	files, err := acquire.Pull(ctx, c.Dir, campaign.Influx{URL: c.URL, Org: c.Org, Bucket: c.Bucket}, os.Getenv(tokenVariable), c.Campaign)
	if err == nil {
		err = s.result("Fetched %d files. For the verdict: slipbrake evaluate %s", files, c.Dir)
	}
	return err
}
