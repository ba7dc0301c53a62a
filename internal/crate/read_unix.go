//go:build unix

package crate

import (
	"syscall"
	"unsafe"

	"rules_rust_ffi/internal/heap"
)

// mapFrom is the size from which mapping a file costs less than copying it.
const mapFrom = 16 << 10

// fileInfo is the same for all paths to one file.
type fileInfo struct{ device, inode uint64 }

// readFile makes the system calls itself, since package os adds as many again,
// and most of a crate's files take less time to parse than to open.
func readFile(path string) (string, fileInfo, error) {
	// Without O_NONBLOCK, opening a named pipe would wait for a writer.
	fd, err := retry(func() (int, error) {
		return syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC|syscall.O_NONBLOCK, 0)
	})
	if err != nil {
		return "", fileInfo{}, err
	}
	defer syscall.Close(fd) //nolint:errcheck // nothing was written
	var stat syscall.Stat_t
	switch err := syscall.Fstat(fd, &stat); {
	case err != nil:
		return "", fileInfo{}, err
	case stat.Mode&syscall.S_IFMT != syscall.S_IFREG:
		return "", fileInfo{}, errNotAFile
	case stat.Size > MaxFileSize:
		return "", fileInfo{}, errTooLarge
	}
	heap.Expect(stat.Size)
	data, err := contents(fd, int(stat.Size))
	return unsafe.String(unsafe.SliceData(data), len(data)), fileInfo{uint64(stat.Dev), stat.Ino}, err //nolint:unconvert // its type varies
}

func contents(fd, size int) ([]byte, error) {
	if size >= mapFrom {
		// The mapping lasts as long as the process, as the tree that points into it does.
		if data, err := syscall.Mmap(fd, 0, size, syscall.PROT_READ, syscall.MAP_PRIVATE); err == nil {
			return data, nil
		}
	}
	data := make([]byte, size)
	for filled := 0; filled < size; {
		n, err := retry(func() (int, error) { return syscall.Read(fd, data[filled:]) })
		if err != nil || n == 0 {
			return data[:filled], err
		}
		filled += n
	}
	return data, nil
}

func retry(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); err != syscall.EINTR {
			return n, err
		}
	}
}
