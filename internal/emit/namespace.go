package emit

// Namespace hands out the names of one scope, so that none is reserved and none
// is given twice.
type Namespace struct {
	reserved func(string) bool
	taken    map[string]bool
}

// NewNamespace returns an empty scope in which reserved names are never free.
func NewNamespace(reserved func(name string) bool, sizeHint int) *Namespace {
	return &Namespace{reserved: reserved, taken: make(map[string]bool, sizeHint)}
}

// Claim returns name with as many underscores appended as make it free.
func (n *Namespace) Claim(name string) string {
	for !n.isFree(name) {
		name += "_"
	}
	n.taken[name] = true
	return name
}

// ClaimAll claims each of names, in place. Those that are free as they stand go
// first: beside a field class_, it is class that becomes class__.
func (n *Namespace) ClaimAll(names []string) {
	var waiting []int
	for i, name := range names {
		if n.isFree(name) {
			n.taken[name] = true
		} else {
			waiting = append(waiting, i)
		}
	}
	for _, i := range waiting {
		names[i] = n.Claim(names[i])
	}
}

// Has reports whether name has been handed out.
func (n *Namespace) Has(name string) bool { return n.taken[name] }

func (n *Namespace) isFree(name string) bool { return !n.taken[name] && !n.reserved(name) }
