//go:build !linux

package table

func prepare([]byte) {}
