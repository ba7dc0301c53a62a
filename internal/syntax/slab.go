package syntax

// slab hands out values from chunks, which costs a fraction of allocating each.
// It also builds lists, which may nest, on a stack of its own.
type slab[T any] struct {
	free  []T
	chunk int
	stack []T
}

const maxChunk = 256

func (s *slab[T]) take(n int) []T {
	if n > len(s.free) {
		if n > maxChunk/4 {
			return make([]T, n)
		}
		// Chunks start small so that a small crate touches few pages.
		s.chunk = min(max(s.chunk+s.chunk/2, 8, n), maxChunk)
		s.free = make([]T, s.chunk)
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

func (s *slab[T]) new() *T { return &s.take(1)[0] }

func (s *slab[T]) copy(values []T) []T {
	if len(values) == 0 {
		return nil
	}
	kept := s.take(len(values))
	copy(kept, values)
	return kept
}

func (s *slab[T]) mark() int { return len(s.stack) }

func (s *slab[T]) push(value T) { s.stack = append(s.stack, value) }

// since returns the values pushed after mark, and pops them.
func (s *slab[T]) since(mark int) []T {
	list := s.copy(s.stack[mark:])
	s.stack = s.stack[:mark]
	return list
}
