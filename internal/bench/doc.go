// Package bench holds the benchmarks that run the built program beside its peers, on simulated
// input. It has no code of its own. Run them all with
//
//	go test -run '^$' -bench . -benchtime 1x ./internal/bench
package bench
