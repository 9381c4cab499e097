package desk

import "sync"

// Cache holds the value for one key.
type Cache[T any] struct {
	mu    sync.Mutex
	key   string
	value T
	err   error
}

// Get makes the value anew if the key is another, or if making it failed.
func (c *Cache[T]) Get(key string, create func() (T, error)) (T, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if key != c.key || c.err != nil {
		c.value, c.err = create()
		c.key = key
	}
	return c.value, c.err
}
