// Package bench holds the benchmarks that run the built program beside its peers, on simulated
// input. It has no code of its own. Run them all with
//
//	go test -run '^$' -bench . -benchtime 1x -timeout 60m ./internal/bench -soak 4m
//
// That takes over 20 minutes on Linux, and needs Debian's python3-pandas, gpsd-clients and time. A
// benchmark fails if an answer is wrong or a sample is missing. The program and its peer take turns,
// since a computer's pace varies. docs/speed.md has the figures. The aims are:
//
//	record, eight loggers at 1 kHz   no loss; 25 % of a core; 100 MB, and no growth
//	measure                          5 times as fast as pandas on an hour, and 4 times on ten
//	export of NMEA                   5 times as fast as gpsdecode, and linear in the length
//	a file of any length             100 MB
//	40 runs                          evaluate in 0.3 s, and report in 2 s
//	400 runs                         report and verify in 300 MB
package bench
