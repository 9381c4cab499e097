package acquire

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/influx"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
)

// PushOptions adjust a [Push].
type PushOptions struct {
	// Token is the server's token, or user:password.
	Token string
	// All sends everything again, as after the server lost or refused some.
	All bool
}

// Receipt is what a [Push] sent, and what reading back showed. With only Samples set, the server has
// the whole campaign.
type Receipt struct {
	Samples int64
	// Refused says what the server would not take, now or earlier.
	Refused []analysis.Message
	// Lacks says what the server does not have, and the cure.
	Lacks analysis.Message
	// Unconfirmed says why nothing could be read back from a server that takes writes.
	Unconfirmed analysis.Message
	// Unread names the imported files whose samples could not be read, and why.
	Unread []analysis.Message
}

// Push sends the server that campaign.toml names what it does not have yet, and checks that it arrived.
// Even with an error, the receipt says how many samples were sent, and what was refused.
func Push(ctx context.Context, folder *campaign.Folder, options PushOptions) (Receipt, error) {
	forwarder, err := influx.Open(folder, options.Token, options.All)
	if err != nil {
		return Receipt{}, err
	}
	receipt, err := forwarder.Push(ctx)
	return Receipt(receipt), cmp.Or(err, forwarder.Close())
}

// Pull rebuilds the campaign with an id, byte for byte, in a folder that is empty or new, and counts its
// files. If it fails, it leaves nothing there.
func Pull(ctx context.Context, dir string, from campaign.Influx, token, id string) (files int, err error) {
	return influx.Pull(ctx, dir, from, token, id)
}

// lastPush is how long stopping waits for InfluxDB.
const lastPush = 5 * time.Second

func (r *recorder) forward(ctx context.Context) {
	if r.settings.Influx == nil {
		return
	}
	forwarder, err := influx.Open(r.folder, r.InfluxToken, false)
	for told := false; err != nil; forwarder, err = influx.Open(r.folder, r.InfluxToken, false) {
		if !told {
			r.news("Nothing goes to InfluxDB for now: %v", err)
		}
		if told = true; !pause(ctx, 2*time.Second) {
			return
		}
	}
	r.mu.Lock()
	r.forwarder = forwarder
	r.mu.Unlock()
	forwarder.Follow(ctx)

	last, cancel := context.WithTimeout(context.Background(), lastPush)
	defer cancel()
	if err := errors.Join(forwarder.CatchUp(last), forwarder.Close()); err != nil {
		r.news("InfluxDB does not have everything yet: %v. It is safe in the folder; send it later with: slipbrake influx push %s", err, r.folder.Dir())
	}
	for _, refused := range forwarder.Status().SaidRefused {
		r.news("InfluxDB refused %s", refused)
	}
}
