package baseline

// flow says which way values of a type travel between the library and its caller.
type flow int8

const (
	toLibrary flow = -1
	bothWays  flow = 0
	toCaller  flow = 1
)

type typePair struct {
	before, after *Type
	flow          flow
}

// fits reports whether a caller built for before works with after. A named type
// fits its successor here: what changed inside it is reported once, with the type.
func (c *comparison) fits(before, after *Type, direction flow) bool {
	key := typePair{before, after, direction}
	result, known := c.equivalent[key]
	if !known {
		result = c.computeFits(before, after, direction)
		c.equivalent[key] = result
	}
	return result
}

func (c *comparison) computeFits(before, after *Type, direction flow) bool {
	oldDecl, newDecl := c.older.declOf(before), c.newer.declOf(after)
	switch {
	case oldDecl != nil && newDecl != nil && c.successor[oldDecl] == newDecl:
		return true
	case oldDecl != nil && oldDecl.Kind == "alias":
		return c.fits(oldDecl.Underlying, after, direction)
	case newDecl != nil && newDecl.Kind == "alias":
		return c.fits(before, newDecl.Underlying, direction)
	case before.Kind != after.Kind || before.Kind == kindNamed:
		return false
	case before.Length != after.Length || before.Owned != after.Owned:
		return false
	case !promiseHolds(before.NonNull, after.NonNull, direction) || !promiseHolds(!before.Const, !after.Const, direction):
		return false
	case before.Kind == kindFunction:
		return c.signatureFits(before.Signature, after.Signature, direction)
	default:
		return before.Of == nil || c.fits(before.Of, after.Of, bothWays)
	}
}

// signatureFits compares functions that travel in direction, as their results do.
func (c *comparison) signatureFits(before, after *Signature, direction flow) bool {
	if before.Convention != after.Convention || before.Variadic != after.Variadic || len(before.Params) != len(after.Params) ||
		!promiseHolds(before.NoReturn, after.NoReturn, direction) || !promiseHolds(!before.Unwinds, !after.Unwinds, direction) {
		return false
	}
	for i, param := range before.Params {
		if !c.fits(param.Type, after.Params[i].Type, -direction) {
			return false
		}
	}
	return c.fits(before.Result, after.Result, direction)
}

// promiseHolds judges a promise that comes with a value, such as "not null". The
// library may start to give one, and may stop asking for one.
func promiseHolds(before, after bool, direction flow) bool {
	return before == after || direction == toCaller && after || direction == toLibrary && before
}
