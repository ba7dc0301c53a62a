package crate

import (
	"errors"
	"io/fs"
	"runtime"
	"slices"
	"sync"
	"syscall"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/syntax"
)

// MaxFileSize is the size of the largest file that is read, in bytes.
const MaxFileSize = 64 << 20

var (
	errTooLarge = errors.New("it is larger than the limit of 64 MiB")
	errNotAFile = errors.New("it is not a regular file")
)

// Session reads and parses each file once. It is safe for concurrent use.
type Session struct {
	// SkipMethods leaves out most methods that are neither const nor exported,
	// which are the bulk of a crate. It must be set before the first Load.
	SkipMethods bool
	// SeveralTargets keeps the output of macros for later Loads. It too must be set before the first.
	SeveralTargets bool

	outputs sharedOutputs

	mutex   sync.Mutex
	files   map[fileKey]*file
	queue   []*file // to be parsed ahead of need
	workers int
}

// fileKey has the crate, since a file's tokens know their edition and $crate.
type fileKey struct {
	owner *graph.Crate
	path  string
}

type file struct {
	fileKey
	readOnce, parseOnce sync.Once

	skipMethods bool
	found       bool // guarded by the session's mutex
	info        fileInfo
	err         error
	source      *syntax.Source
	tree        *syntax.File
	errs        []*diag.Diagnostic
}

// NewSession returns an empty session.
func NewSession() *Session { return &Session{files: map[fileKey]*file{}} }

// Files returns the paths of all files read so far, sorted.
func (s *Session) Files() []string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	var paths []string
	for _, f := range s.files {
		if f.found {
			paths = append(paths, f.path)
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// entry needs the mutex held.
func (s *Session) entry(owner *graph.Crate, path string) *file {
	key := fileKey{owner, path}
	f := s.files[key]
	if f == nil {
		f = &file{fileKey: key, skipMethods: s.SkipMethods}
		s.files[key] = f
	}
	return f
}

// open returns the file with its text or its err set.
func (s *Session) open(owner *graph.Crate, path string) *file {
	s.mutex.Lock()
	f := s.entry(owner, path)
	s.mutex.Unlock()
	if f.read(); f.err == nil {
		s.mutex.Lock()
		f.found = true
		s.mutex.Unlock()
	}
	return f
}

// prefetch has spare processors parse files that are about to be needed.
func (s *Session) prefetch(owner *graph.Crate, paths []string) {
	spare := runtime.GOMAXPROCS(0) - 1
	if spare == 0 {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, path := range paths {
		s.queue = append(s.queue, s.entry(owner, path))
	}
	for ; s.workers < min(spare, len(s.queue)/2); s.workers++ {
		go s.work()
	}
}

// work takes files from the end of the queue, so that it meets the loader, which starts at the front, only once.
func (s *Session) work() {
	for {
		s.mutex.Lock()
		if len(s.queue) == 0 {
			s.workers--
			s.mutex.Unlock()
			return
		}
		f := s.queue[len(s.queue)-1]
		s.queue = s.queue[:len(s.queue)-1]
		s.mutex.Unlock()
		if f.read(); f.err == nil {
			f.parse()
		}
	}
}

func (f *file) read() {
	f.readOnce.Do(func() {
		var text string
		if text, f.info, f.err = readFile(f.path); f.err == nil {
			f.source = syntax.NewSource(&diag.File{Path: f.path, Text: text}, f.owner.Edition, f.owner)
			f.source.SkipMethods = f.skipMethods
		}
	})
}

func (f *file) parse() {
	f.parseOnce.Do(func() { f.tree, f.errs = syntax.ParseFile(f.source) })
}

func (f *file) missing() bool {
	return errors.Is(f.err, fs.ErrNotExist) || errors.Is(f.err, syscall.ENOTDIR)
}

// problem describes f.err without repeating the path.
func (f *file) problem(pos diag.Pos) *diag.Diagnostic {
	cause := f.err
	if pathErr := new(fs.PathError); errors.As(cause, &pathErr) {
		cause = pathErr.Err
	}
	return diag.Errorf(pos, "cannot read %s: %v", f.path, cause)
}
