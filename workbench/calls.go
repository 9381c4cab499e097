package workbench

import (
	"net/http"
	"sync/atomic"
	"time"
)

// clearingUp is ample for a call to end its child process, or to finish a file.
const clearingUp = 2 * time.Second

// calls counts those that are being served.
type calls struct{ open atomic.Int64 }

func (c *calls) count(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		c.open.Add(1)
		defer c.open.Add(-1)
		next.ServeHTTP(w, r)
	})
}

// wait lets calls whose connections were closed clear up, since the program may end next.
func (c *calls) wait() {
	for began := time.Now(); c.open.Load() > 0 && time.Since(began) < clearingUp; {
		time.Sleep(10 * time.Millisecond)
	}
}
