package csharp

import "rules_rust_ffi/internal/model"

const (
	enumerable = "global::System.Collections.Generic.IEnumerable"
	enumerator = "global::System.Collections.Generic.IEnumerator"
)

// protocolInterfaces returns the interfaces that stand for the traits of c.
func (s *safeLayer) protocolInterfaces(c *model.SafeClass, self string) []string {
	var names []string
	if c.Clone != nil {
		names = append(names, s.system("ICloneable"))
	}
	if c.Equal != nil {
		names = append(names, s.system("IEquatable")+"<"+self+">")
	}
	if c.Compare != nil {
		names = append(names, s.system("IComparable")+"<"+self+">")
	}
	if item := itemType(c); item != nil {
		names = append(names, enumerable+"<"+s.managed(item)+">")
	}
	return names
}

// itemType returns what a loop over c yields, or nil.
func itemType(c *model.SafeClass) *model.SafeType {
	switch {
	case c.Next != nil:
		return c.Next.Result.Elem
	case c.Iterate != nil:
		return c.Iterate.Result.Class.Next.Result.Elem
	}
	return nil
}

func (s *safeLayer) protocols(c *model.SafeClass, names *class) {
	self := s.managed(c.Type)
	if c.Default != nil {
		s.protocol(c.Default, "public static", names.scope.Claim("Default"))
	}
	if c.Clone != nil {
		clone := s.protocol(c.Clone, "public", names.scope.Claim("Clone"))
		s.line()
		s.write("object %ICloneable.Clone() => $1();", clone)
	}
	if c.FromStr != nil {
		s.parsing(c, names, self)
	}
	s.equality(c, self)
	if c.Compare != nil {
		s.ordering(c, self)
	}
	if c.Display != nil {
		s.protocol(c.Display, "public override", "ToString")
	}
	if c.Debug != nil {
		debug := s.protocol(c.Debug, "public", names.scope.Claim("ToDebugString"))
		if c.Display == nil {
			s.line()
			s.line("public override string ToString() => ", debug, "();")
		}
	}
	if item := itemType(c); item != nil {
		s.enumeration(c, names, item)
	}
}

// protocol writes f as a method, and returns name.
func (s *safeLayer) protocol(f *model.SafeFunction, modifiers, name string) string {
	self := ""
	if f.HasSelf {
		self = "this"
	}
	s.gap()
	s.method(f, modifiers+" unsafe ", name, self)
	return name
}

func (s *safeLayer) parsing(c *model.SafeClass, names *class, self string) {
	name := "Parse"
	if names.scope.Has(name) {
		name = "FromStr"
	}
	name = s.protocol(c.FromStr, "public static", names.scope.Claim(name))
	if c.FromStr.Error == nil {
		return
	}
	s.line()
	s.write(`
public static bool $1(string text, out $2 value)
{
    try { value = $3(text); }
    catch ($4)
    {
        value = default($2);
        return false;
    }
    return true;
}`, names.scope.Claim("TryParse"), self, name, s.unhidden(s.errors[c.FromStr.Error]))
}

func (s *safeLayer) equality(c *model.SafeClass, self string) {
	if c.Equal != nil {
		s.protocol(c.Equal, "private", "_Equal")
		equals, operator := "_Equal(other)", "left.Equals(right)"
		if !isValueType(c.Type) {
			equals, operator = "(object)other != null && "+equals, "(object)left == null ? (object)right == null : "+operator
		}
		s.line()
		s.write(`
public bool Equals($1 other) => $2;

public override bool Equals(object other) => other is $1 && Equals(($1)other);

public static bool operator ==($1 left, $1 right) => $3;

public static bool operator !=($1 left, $1 right) => !(left == right);`, self, equals, operator)
	}
	switch {
	case c.Hash != nil:
		s.protocol(c.Hash, "private", "_Hash")
		s.line()
		s.line("public override int GetHashCode() => _Hash().GetHashCode();")
	case c.Equal != nil:
		s.line()
		s.doc([]string{"Always 0: the Rust type has no `Hash`, and equal values must hash alike."})
		s.line("public override int GetHashCode() => 0;")
	}
}

// ordering writes the comparisons. The thunk gives 2 for values without an order.
func (s *safeLayer) ordering(c *model.SafeClass, self string) {
	s.protocol(c.Compare, "private", "_Compare")
	order := "_Compare(other)"
	if !isValueType(c.Type) {
		order = "(object)other == null ? 1 : " + order
	}
	s.line()
	s.write(`
public int CompareTo($1 other)
{
    int order = $2;
    return order != 2 ? order : throw new %InvalidOperationException("The two values have no order.");
}

public static bool operator <($1 left, $1 right) => left._Compare(right) < 0;

public static bool operator <=($1 left, $1 right) => left._Compare(right) <= 0;

public static bool operator >($1 left, $1 right) => right < left;

public static bool operator >=($1 left, $1 right) => right <= left;`, self, order)
}

func (s *safeLayer) enumeration(c *model.SafeClass, names *class, item *model.SafeType) {
	if c.Next != nil {
		next, value := s.protocol(c.Next, "public", names.scope.Claim("Next")), "item"
		if isValueType(item) {
			value = "item.Value"
		}
		s.line()
		s.write(`
/// <summary>Yields the items that are left, which uses them up.</summary>
public $1<$2> GetEnumerator()
{
    while (true)
    {
        var item = $3();
        if ($4)
            yield break;
        yield return $5;
    }
}`, enumerator, s.managed(item), next, isAbsent(c.Next.Result, "item"), value)
	} else {
		s.protocol(c.Iterate, "private", "_Iterate")
		s.line()
		s.write(`
public $1<$2> GetEnumerator()
{
    using (var iterator = _Iterate())
        foreach (var item in iterator)
            yield return item;
}`, enumerator, s.managed(item))
	}
	s.line()
	s.line("global::System.Collections.IEnumerator global::System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();")
}
