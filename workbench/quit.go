package workbench

import (
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// quit ends the program for someone who has no terminal, but never a recording.
func (s *Server) quit(c api.Call, _ api.Nothing) (done api.Nothing, err error) {
	if s.options.Quit == nil {
		return done, words.Errorf("slipbrake was started in a terminal; end it there, with Ctrl-C")
	}
	if name, _ := c.Desk.Recording(); name != "" {
		return done, words.Errorf("a recording is under way already; stop it first")
	}
	// The reply must leave first.
	time.AfterFunc(200*time.Millisecond, s.options.Quit)
	return done, nil
}
