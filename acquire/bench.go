package acquire

import (
	"path/filepath"
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/acquire/internal/port"
	"github.com/slipbrake/slipbrake/acquire/internal/rehearsal"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench"
)

// InitRehearsal starts a simulated campaign with simulated loggers, in a folder that is empty or new.
func (s *station) InitRehearsal(dir string) error {
	return demo.Create(dir, filepath.Base(dir), rehearsal.Loggers(time.Now()))
}

// Simulated returns the settings that read the simulated loggers.
func (s *station) Simulated() (loggers []sensors.Logger) {
	for _, logger := range rehearsal.Loggers(time.Now()) {
		loggers = append(loggers, logger.Settings)
	}
	return loggers
}

// known returns the ports of the system, then the others of a campaign's loggers and of the simulated ones.
func (s *station) known(own []sensors.Logger) ([]port.Info, error) {
	known, err := port.List()
	for _, logger := range slices.Concat(own, s.Simulated()) {
		i := slices.IndexFunc(known, func(p port.Info) bool { return port.Same(p.Name, logger.Port, known) })
		if i >= 0 {
			known[i].Setting = logger.Port
		} else if logger.Port != "" {
			known = append(known, port.Info{Name: logger.Port, Setting: logger.Port})
		}
	}
	return known, err
}

// loggerOn returns the one that has a port, or "".
func loggerOn(name string, loggers []sensors.Logger, known []port.Info) string {
	for _, logger := range loggers {
		if port.Same(name, logger.Port, known) {
			return logger.ID
		}
	}
	return ""
}

// isRecorded is false for a simulated logger, since each look gets one of its own.
func (s *station) isRecorded(name string, known []port.Info) bool {
	r := s.current.Load()
	return r != nil && !rehearsal.IsPort(name) && loggerOn(name, r.settings.Loggers, known) != ""
}

// Ports lists those that may be listened to, and opens none.
func (s *station) Ports(own []sensors.Logger) (ports []workbench.Port, err error) {
	known, err := s.known(own)
	for _, p := range known {
		ports = append(ports, workbench.Port{
			Setting: p.Setting, Name: p.Name, Product: p.Product, Simulated: rehearsal.IsPort(p.Name),
			Logger: loggerOn(p.Name, own, known), Recorded: s.isRecorded(p.Name, known),
		})
	}
	return ports, err
}

// Look listens to a port for as long as it is called. A recording that starts ends every look.
func (s *station) Look(setting string, own []sensors.Logger) (workbench.Sight, error) {
	if seen, looking := s.looks.renew(setting); looking {
		return seen, nil
	}
	// Ports that the system does not list in time can still be the campaign's own.
	known, _ := s.known(own)
	info := port.Info{Name: setting, Setting: setting}
	i := slices.IndexFunc(known, func(p port.Info) bool { return p.Setting == setting })
	if i >= 0 {
		info = known[i]
	} else if !port.IsNetwork(setting) {
		return workbench.Sight{}, words.Errorf("%q is not a port of this computer; plug the logger in, and look again",
			setting)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.isRecorded(info.Name, known) {
		return workbench.Sight{}, words.Errorf("%s is being recorded, and is left alone; stop recording to listen to it",
			info.Name)
	}
	seen, looking := s.looks.renew(setting)
	if !looking {
		s.looks.begin(s.ctx, info)
	}
	return seen, nil
}

// Release ends the look at a port.
func (s *station) Release(setting string) { s.looks.end(setting) }
