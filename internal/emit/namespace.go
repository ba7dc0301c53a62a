package emit

import "slices"

// Namespace hands out the names of one scope, so that none is reserved and none
// is given twice.
type Namespace struct {
	reserved func(string) bool
	// Most scopes are a few fields or parameters, for which a map costs more than it saves.
	few   [6]string
	count int
	more  map[string]struct{}
}

// NewNamespace returns an empty scope in which reserved names are never free.
func NewNamespace(reserved func(name string) bool, sizeHint int) *Namespace {
	n := &Namespace{reserved: reserved}
	if sizeHint > len(n.few) {
		n.more = make(map[string]struct{}, sizeHint)
	}
	return n
}

// Claim returns name with as many underscores appended as make it free.
func (n *Namespace) Claim(name string) string {
	for !n.take(name) {
		name += "_"
	}
	return name
}

// ClaimAll claims each of names, in place. Those that are free as they stand go
// first: beside a field class_, it is class that becomes class__.
func (n *Namespace) ClaimAll(names []string) {
	var waiting []int
	for i, name := range names {
		if !n.take(name) {
			waiting = append(waiting, i)
		}
	}
	for _, i := range waiting {
		names[i] = n.Claim(names[i])
	}
}

// Has reports whether name has been handed out.
func (n *Namespace) Has(name string) bool {
	_, taken := n.more[name]
	return taken || slices.Contains(n.few[:n.count], name)
}

func (n *Namespace) take(name string) bool {
	if n.reserved(name) || slices.Contains(n.few[:n.count], name) {
		return false
	}
	if n.more == nil && n.count < len(n.few) {
		n.few[n.count] = name
		n.count++
		return true
	}
	if n.more == nil {
		n.more = map[string]struct{}{}
	}
	before := len(n.more)
	n.more[name] = struct{}{}
	return len(n.more) > before
}
