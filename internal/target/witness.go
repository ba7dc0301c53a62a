package target

// Witness answers questions about one target and remembers them. A stage that
// learns about its target only through a Witness has a result that holds for
// every target that would have answered alike, so 18 platforms cost a few runs.
// Ask only where the answer matters. A Witness is not safe for concurrent use.
type Witness struct {
	target *Target
	asked  [factCount]bool
	cfgs   map[[2]string]bool
}

type fact uint8

const (
	pointerSize fact = iota
	longSize
	charSigned
	align64
	align128
	minEnumSize
	bigEndian
	hasStdcall
	convention
	factCount
)

// NewWitness returns a Witness that has been asked nothing.
func NewWitness(t *Target) *Witness { return &Witness{target: t} }

// PointerSize returns the size and alignment of a pointer.
func (w *Witness) PointerSize() int64 { return w.ask(pointerSize) }

// LongSize returns the size of C's long.
func (w *Witness) LongSize() int64 { return w.ask(longSize) }

// CharSigned reports whether C's char is signed.
func (w *Witness) CharSigned() bool { return w.ask(charSigned) != 0 }

// Align64 returns the alignment of u64 and f64.
func (w *Witness) Align64() int64 { return w.ask(align64) }

// Align128 returns the alignment of u128.
func (w *Witness) Align128() int64 { return w.ask(align128) }

// MinEnumSize returns the size of the smallest repr(C) enum.
func (w *Witness) MinEnumSize() int64 { return w.ask(minEnumSize) }

// BigEndian reports whether the most significant byte comes first.
func (w *Witness) BigEndian() bool { return w.ask(bigEndian) != 0 }

// HasStdcall reports whether extern "system" is stdcall rather than C.
func (w *Witness) HasStdcall() bool { return w.ask(hasStdcall) != 0 }

// Convention returns the rules by which values are passed.
func (w *Witness) Convention() Convention { return Convention(w.ask(convention)) }

// Cfg is Target.Cfg.
func (w *Witness) Cfg(name, value string) bool {
	if w.cfgs == nil {
		w.cfgs = map[[2]string]bool{}
	}
	w.cfgs[[2]string{name, value}] = true
	return w.target.Cfg(name, value)
}

// Agrees reports whether other would have given every answer given so far.
func (w *Witness) Agrees(other *Target) bool { return w.Alike(w.target, other) }

// Alike reports whether a and b answer all the questions so far in one way.
func (w *Witness) Alike(a, b *Target) bool {
	for f, asked := range w.asked {
		if asked && a.answer(fact(f)) != b.answer(fact(f)) {
			return false
		}
	}
	for cfg := range w.cfgs {
		if a.Cfg(cfg[0], cfg[1]) != b.Cfg(cfg[0], cfg[1]) {
			return false
		}
	}
	return true
}

func (w *Witness) ask(f fact) int64 {
	w.asked[f] = true
	return w.target.answer(f)
}

func (t *Target) answer(f fact) int64 {
	switch f {
	case pointerSize:
		return t.CPU.PointerSize
	case longSize:
		return t.LongSize()
	case charSigned:
		return oneIf(t.CharSigned)
	case align64:
		return t.Align64
	case align128:
		return t.Align128
	case minEnumSize:
		return t.MinEnumSize
	case bigEndian:
		return oneIf(t.CPU.BigEndian)
	case hasStdcall:
		return oneIf(t.Convention == Win32)
	default:
		return int64(t.Convention)
	}
}

func oneIf(condition bool) int64 {
	if condition {
		return 1
	}
	return 0
}
