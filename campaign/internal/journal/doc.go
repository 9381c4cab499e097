// Package journal stores what the ports deliver, before anything interprets it.
//
// A take is one start of the recorder. It is a series of segment files that are only ever added
// to. Every record carries its own checksum, so damage costs the records that it touches and no more.
//
// # Format 1
//
// A segment is named TTTT-SSSS.sbj, for its take and its place in it, both from 1. A new one begins
// after 16 MiB. It has the line "slipbrake journal 1", the take's [Begin] record twice, and then
// records with no gaps. Their numbers are little-endian:
//
//	2 bytes   F5 B7
//	1         the [Kind], a letter
//	1         the logger's index in the [Header]
//	4         the length n of the data, at most 1 MiB
//	8         the time in nanoseconds, which never decreases
//	n         the data
//	4         CRC-32C of all the above
//
// After a bad checksum, a reader looks for the next F5 B7 that begins a good record, and gives the
// bytes between as a [Hole]. Records go to the operating system every 40 ms, and are synced every 100 ms.
//
// # Time
//
// A record's time is the Unix time at the start of the take, plus the steady time since. A step of
// the wall clock does not move it, and a sleep is a gap of its true length. If the wall clock is behind
// the end of the journal, a take begins 1 s after that end, so that runs stay in order.
//
// A pause that no counter shows, as a virtual machine's may be, passes for a step of the wall clock.
// So does a sleep on Linux or macOS in a take by a release that wrote no [Slept] records.
package journal
