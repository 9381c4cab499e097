package table

import "unsafe"

// Room returns an empty slice for a file's content or one of its columns. Faulting such memory
// in, 4 KiB at a time, can take longer than reading the numbers.
func Room[T byte | int32 | float64](capacity int) []T {
	const largePage = 2 << 20
	room := make([]T, 0, capacity)
	if size := capacity * int(unsafe.Sizeof(*new(T))); size >= largePage/2 {
		prepare(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(room))), size))
	}
	return room
}
