//go:build !unix

package crate

import (
	"os"
	"path/filepath"
	"unsafe"

	"rules_rust_ffi/internal/heap"
)

// fileInfo is the same for all paths to one file.
type fileInfo struct{ path string }

func readFile(path string) (string, fileInfo, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return "", fileInfo{}, err
	case !info.Mode().IsRegular():
		return "", fileInfo{}, errNotAFile
	case info.Size() > MaxFileSize:
		return "", fileInfo{}, errTooLarge
	default:
		heap.Expect(info.Size())
	}
	data, err := os.ReadFile(path)
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	return unsafe.String(unsafe.SliceData(data), len(data)), fileInfo{path}, err
}
