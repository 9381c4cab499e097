package desk

// Bench is a [Station] that also serves the setting up of a rig.
type Bench interface {
	Station
	// InitRehearsal starts a simulated campaign with simulated loggers, in a folder that is empty or new.
	InitRehearsal(dir string) error
}
