// Package disk tells how much room is left.
package disk
