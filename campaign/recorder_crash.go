package campaign

import "time"

// CarryOver gives the [Carried] wind and rail to any run that a recorder was cut off from, as by a power cut.
// It writes nothing where none were set, and a recorder that starts does the same.
func (f *Folder) CarryOver() error {
	all, err := f.Carried()
	if len(all) == 0 {
		return err
	}
	// This saves the runs that only the journal has.
	if _, err := f.Evaluate(); err != nil {
		return err
	}
	return f.carryOver(time.Second)
}
