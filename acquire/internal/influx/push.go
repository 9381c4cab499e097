package influx

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Receipt is what a push sent, and what reading back showed. Package acquire describes its fields.
type Receipt struct {
	Samples            int64
	Refused            []words.Message
	Lacks, Unconfirmed words.Message
	Unread             []words.Message
}

// Push catches up, and then reads the manifest back.
func (f *Forwarder) Push(ctx context.Context) (Receipt, error) {
	err := f.persist(ctx, f.CatchUp)
	receipt := Receipt{Samples: f.Status().Samples, Refused: f.cursor.Refused}
	if err != nil {
		return receipt, err
	}
	receipt.Unread = f.cursor.Unread
	if len(f.cursor.Refused) > 0 {
		receipt.Lacks = words.Say("InfluxDB lacks what it refused; the folder has it all. " +
			"Mend the cause, then push with --all")
		return receipt, nil
	}
	err = f.persist(ctx, f.readBack)
	lacking, isLacking := errors.AsType[lack](err)
	switch {
	case isLacking:
		receipt.Lacks, err = lacking.Message(), nil
	case failureIn(err).isDenied():
		// If nothing was left to send, the token may be no good at all. A write tells.
		receipt.Unconfirmed = words.Of(err)
		err = f.sendPointer(ctx, f.cursor.Manifest, f.cursor.ManifestNs)
		receipt.Refused = f.cursor.Refused
	case err != nil:
		err = words.Errorf("all was sent, but it could not be read back: %w", err)
	}
	return receipt, err
}

// persist tries again after a failure that may pass, for as long as some lines get through.
func (f *Forwarder) persist(ctx context.Context, attempt func(context.Context) error) error {
	for vainTries := 1; ; vainTries++ {
		before := f.sentLines
		err := attempt(ctx)
		if f.sentLines > before {
			vainTries = 1
		}
		failed, mostTries := failureIn(err), 3
		if failed.wait > 0 {
			mostTries = 10
		}
		if !failed.mayPass() || failed.wait > time.Minute || vainTries >= mostTries {
			return err
		}
		if !sleep(ctx, max(failed.wait, time.Second)) {
			return err
		}
	}
}

// lack is something that a server which answered does not have.
type lack words.Message

func (l lack) Error() string { return l.Message().String() }

func (l lack) Message() words.Message { return words.Message(l) }

func lost(what words.Message) error {
	return lack(words.Say("InfluxDB lacks %s. It may have lost data, or its retention is too short; "+
		"push with --all", what))
}

// readBack checks that a pull would find this folder's manifest, and some of every file in it.
// It does not fetch the files, which would take as long as sending them.
func (f *Forwarder) readBack(ctx context.Context) error {
	id := f.settings.ID
	latest, err := f.server.latestPointer(ctx, id)
	if err != nil {
		return err
	}
	if latest.value != f.cursor.Manifest && latest.timeNs >= f.cursor.ManifestNs {
		// The next manifest must be later still, whatever the two computers' clocks say.
		f.cursor.ManifestNs = latest.timeNs
		return lack(words.Say("InfluxDB has another state of %q, sent at %s from another folder, "+
			"and pull fetches that. To put this one in its place, push with --all", id, stamp(latest.timeNs)))
	}
	if latest.value != f.cursor.Manifest {
		return lost(words.Say("the campaign's list of files"))
	}
	list, err := f.server.manifest(ctx, id, latest.value)
	if err != nil {
		return err
	}
	blocks := ofCampaign(id, "files", "block")
	blocks.listed = true
	held, err := f.server.query(ctx, blocks)
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(list.Files)) {
		path, file := tagCleaner.Replace(name), list.Files[name]
		isFile := func(r row) bool { return r.tags.Path == path && r.tags.Version == file.Version }
		if file.Bytes > 0 && !slices.ContainsFunc(held, isFile) {
			return lost(words.Verbatim(name))
		}
	}
	return nil
}
