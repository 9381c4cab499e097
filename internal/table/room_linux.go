package table

import "syscall"

// prepare asks for large pages, and has another processor fault them in while this one fills
// them. Both are only advice, which leaves the content alone, so a refusal does not matter.
func prepare(memory []byte) {
	const populateWrite = 23 // MADV_POPULATE_WRITE, since Linux 5.14
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE)
	go func() { _ = syscall.Madvise(memory, populateWrite) }()
}
