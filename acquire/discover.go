package acquire

import (
	"context"
	"io"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/acquire/internal/probe"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Port describes a serial port. All but Name and Setting is empty where the system does not tell.
type Port struct {
	Name string
	// VendorID and ProductID are four hexadecimal digits each.
	VendorID, ProductID   string
	SerialNumber, Product string
	// Setting is the best value for a logger's port key.
	Setting string
}

// Ports lists the serial ports by name, and opens none.
func Ports() ([]Port, error) {
	listed, err := port.List()
	ports := make([]Port, len(listed))
	for i, info := range listed {
		ports[i] = Port(info)
	}
	return ports, err
}

// ProbeOptions adjust [Probe].
type ProbeOptions struct {
	// Ports are the names of those to listen to. With none, it takes all that the system lists.
	Ports []string
	// Language is that of the advice: "en", which is the default, "fr" or "de".
	Language string
}

// Probe listens to ports, and never writes to them. It gives w a [[logger]] block for each logger that it recognises,
// and its advice as TOML comments. Recognising none is an error.
func Probe(ctx context.Context, w io.Writer, options ProbeOptions) error {
	lang, err := words.For(options.Language)
	if err != nil {
		return err
	}
	return probe.Run(ctx, w, options.Ports, lang)
}
