// Package awake keeps the computer from sleeping. The system ends the request with the process, however that ends.
package awake

import (
	"context"
	"time"
)

// retryEvery suits a service that started before the system's power manager did.
const retryEvery = 10 * time.Second

// Keep keeps the computer awake until ctx ends. It calls tell with nil whenever that has begun, and with the cause
// whenever it has failed, after which it tries again.
func Keep(ctx context.Context, tell func(error)) {
	for {
		err := hold(ctx, func() { tell(nil) })
		if ctx.Err() != nil {
			return
		}
		tell(err)
		select {
		case <-ctx.Done():
			return
		case <-time.After(retryEvery):
		}
	}
}
