// Package output puts generated files on disk. Each is written beside its place
// and renamed into it once all are complete, so a reader, a full disk or a kill
// leaves each file either old or new.
package output

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"
)

// File is a file to write. Its text is its parts in order, so that files can
// share a large part without a copy.
type File struct {
	Path  string
	Parts [][]byte
}

// Write replaces the files that differ, and leaves the others untouched, so
// that what depends on their time is not rebuilt.
func Write(files []File) error {
	s := staging{files: files, temporaries: make([]string, len(files))}
	err := s.write()
	if err != nil {
		s.discard()
	}
	return err
}

func (f File) size() (total int) {
	for _, part := range f.Parts {
		total += len(part)
	}
	return total
}

// IsCurrent reports whether the file is on disk with this very text.
func (f File) IsCurrent() bool {
	stored, err := os.Open(f.Path)
	if err != nil {
		return false
	}
	defer stored.Close() //nolint:errcheck // only read
	size := f.size()
	if info, err := stored.Stat(); err != nil || info.Size() != int64(size) {
		return false
	}
	chunk := make([]byte, min(size, 64<<10))
	for _, part := range f.Parts {
		for len(part) > 0 {
			n, err := io.ReadFull(stored, chunk[:min(len(chunk), len(part))])
			if err != nil || !bytes.Equal(chunk[:n], part[:n]) {
				return false
			}
			part = part[n:]
		}
	}
	return true
}

type staging struct {
	files       []File
	temporaries []string // for each file, unless it is current or in its place
	ready       string   // the folder of the last file, known to exist
	created     []string // folders, outermost first
}

// bytesPerWriter is the least output that is worth a processor of its own.
const bytesPerWriter = 1 << 20

func (s *staging) write() error {
	size := 0
	for _, file := range s.files {
		if err := s.makeFolder(filepath.Dir(file.Path)); err != nil {
			return cannotWrite(file, err)
		}
		size += file.size()
	}
	writers := min(1+size/bytesPerWriter, runtime.GOMAXPROCS(0))
	errs := make([]error, writers)
	var group sync.WaitGroup
	// Neighbours share a folder, and with it a lock of the file system.
	writeShare := func(writer int) {
		defer group.Done()
		for i := len(s.files) * writer / writers; i < len(s.files)*(writer+1)/writers && errs[writer] == nil; i++ {
			errs[writer] = cannotWrite(s.files[i], s.stage(i))
		}
	}
	group.Add(writers)
	for writer := 1; writer < writers; writer++ {
		go writeShare(writer)
	}
	writeShare(0)
	group.Wait()
	if err := cmp.Or(errs...); err != nil {
		return err
	}
	for i, temporary := range s.temporaries {
		if temporary == "" {
			continue
		}
		if err := os.Rename(temporary, s.files[i].Path); err != nil {
			return cannotWrite(s.files[i], err)
		}
		s.temporaries[i] = ""
	}
	return nil
}

// stage writes a file beside its place, unless it is current.
func (s *staging) stage(index int) error {
	file := s.files[index]
	if info, err := os.Stat(file.Path); err == nil {
		if !info.Mode().IsRegular() {
			return errors.New("something that is not a plain file is in its place")
		}
		if file.IsCurrent() {
			return nil
		}
	}
	temporary, err := createBeside(file.Path)
	if err != nil {
		return err
	}
	s.temporaries[index] = temporary.Name()
	for _, part := range file.Parts {
		if err == nil {
			_, err = temporary.Write(part)
		}
	}
	return errors.Join(err, temporary.Close())
}

// createBeside is os.CreateTemp with the permissions of an ordinary file.
func createBeside(path string) (*os.File, error) {
	for attempt := os.Getpid(); ; attempt++ {
		name := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+"."+strconv.Itoa(attempt)+".tmp")
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if !errors.Is(err, fs.ErrExist) {
			return file, err
		}
	}
}

func (s *staging) makeFolder(folder string) error {
	if folder == s.ready {
		return nil
	}
	err := os.Mkdir(folder, 0o777)
	if parent := filepath.Dir(folder); errors.Is(err, fs.ErrNotExist) && parent != folder {
		if err = s.makeFolder(parent); err == nil {
			err = os.Mkdir(folder, 0o777)
		}
	}
	if err == nil {
		s.created = append(s.created, folder)
	} else if info, statErr := os.Stat(folder); statErr != nil {
		return err
	} else if !info.IsDir() {
		return fmt.Errorf("%s is not a folder", folder)
	}
	s.ready = folder
	return nil
}

// discard tidies up after a failure, which is the error worth reporting.
func (s *staging) discard() {
	for _, temporary := range s.temporaries {
		if temporary != "" {
			_ = os.Remove(temporary)
		}
	}
	for i := len(s.created) - 1; i >= 0; i-- {
		_ = os.Remove(s.created[i])
	}
}

func cannotWrite(file File, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", file.Path, cause(err))
}

// cause drops the name of the temporary file from an error.
func cause(err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	switch {
	case errors.As(err, &pathError):
		return pathError.Err
	case errors.As(err, &linkError):
		return linkError.Err
	}
	return err
}
