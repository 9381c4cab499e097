package probe

import (
	"context"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

// Watcher follows what [Watch] finds. Its methods are called in this order, from one goroutine.
type Watcher interface {
	Trying(baud int)
	Found(logger sensors.Logger)
	Heard(frame sensors.Frame)
}

// Watch recognises the logger on a port, and then passes on its frames until ctx ends. It ends at once for a logger
// that must be spoken to. Otherwise, it returns why it could not go on.
func Watch(
	ctx context.Context, info port.Info, open func(sensors.Logger) (port.Port, error), watcher Watcher,
) (problems []words.Message) {
	if f, isDATAQ := dataqByID(info); isDATAQ {
		watcher.Found(f.logger)
		return nil
	}
	rates := ratesFor(info.Name)
	p, err := open(sensors.Logger{Port: info.Name, Baud: rates[0]})
	if err != nil {
		return []words.Message{words.Of(err)}
	}
	defer p.Close()
	f := search(ctx, p, rates, func(baud int) error {
		watcher.Trying(baud)
		return port.Retune(p, sensors.Logger{Port: info.Name, Baud: baud})
	})
	if f.logger.Protocol == "" {
		return f.remarks
	}
	watcher.Found(f.logger)
	if err := follow(ctx, p, f.logger, watcher); err != nil {
		return []words.Message{lostWhileListening(err)}
	}
	return nil
}

func follow(ctx context.Context, p port.Port, logger sensors.Logger, watcher Watcher) error {
	protocol, err := protocols.Named(logger.Protocol)
	if err != nil {
		return err
	}
	decoder, err := protocol.NewDecoder(logger)
	if err != nil {
		return err
	}
	// The first line may be cut short, and still have all its fields.
	whole := logger.Protocol != "lines"
	heard := func(frame sensors.Frame) {
		if whole {
			watcher.Heard(frame)
		}
		whole = true
	}
	buffer := make([]byte, 4096)
	for ctx.Err() == nil {
		n, err := p.Read(buffer)
		if err != nil {
			return err
		}
		// An empty chunk would mark a break in the stream.
		if n > 0 {
			decoder.Decode(buffer[:n], time.Now().UnixNano(), heard)
		}
	}
	return nil
}
