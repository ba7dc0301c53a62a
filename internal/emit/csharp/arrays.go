package csharp

import (
	"strings"

	"rules_rust_ffi/internal/model"
)

// blockLength is the most elements that an array spells out as fields. With it,
// every array that could travel in float registers has a field for each element.
const blockLength = 8

// maxSpelledIntegers is the size up to which integers are not a fixed buffer,
// which Mono misjudges in a struct that travels in registers.
const maxSpelledIntegers = 16

// inlineArray returns a struct that holds the elements of t and indexes them.
func (g *generator) inlineArray(t *model.Type, at site) string {
	element := g.element(t.Elem, at)
	length := decimal(t.Len)
	return g.helper(element+"["+length+"]", word(element)+"Array"+length, func(name string) {
		g.line("/// <summary>", length, " of <c>", element, "</c>, held inline.</summary>")
		g.write("[%StructLayout(%LayoutKind.Sequential)]")
		g.line(g.access, "unsafe struct ", name)
		g.open()
		g.arrayStorage(element, t)
		g.line()
		g.line("public int Length => ", length, ";")
		g.line()
		g.indexer(name, element, t)
		g.line()
		g.write(`
/// <summary>Returns a copy of the elements.</summary>
public $2[] ToArray()
{
    var elements = new $2[$3];
    for (int i = 0; i < $3; i++)
        elements[i] = this[i];
    return elements;
}

/// <summary>Copies an array of exactly $3 elements.</summary>
public static implicit operator $1($2[] elements)
{
    if (elements == null || elements.Length != $3)
        throw new %ArgumentException("The array must have $3 elements.", nameof(elements));
    var array = default($1);
    for (int i = 0; i < $3; i++)
        array[i] = elements[i];
    return array;
}

private static int Checked(int index) => index >= 0 && index < $3 ? index : throw new %IndexOutOfRangeException();`,
			name, element, length)
		g.close()
	})
}

// arrayStorage writes the fields of an array. A long one is made of blocks of 8,
// 64, 512 and so on, which leaves sizes and alignment to the runtime.
func (g *generator) arrayStorage(element string, t *model.Type) {
	if element == "bool" {
		element = "byte"
	}
	if isKeyword(element) && element != "float" && element != "double" && t.Layout().Size > maxSpelledIntegers {
		g.line("private fixed ", element, " _elements[", decimal(t.Len), "];")
		return
	}
	block := func(length int64) string {
		if length == 1 {
			return element
		}
		return "_Block" + decimal(length)
	}
	fields := func(length, first, count int64) string {
		names := make([]string, count)
		for i := range names {
			names[i] = "_e" + decimal(first+int64(i)*length)
		}
		return "private " + block(length) + " " + strings.Join(names, ", ") + ";"
	}
	length := int64(1)
	for t.Len > length*blockLength && t.Layout().Size > maxSpelledIntegers {
		g.line("private struct ", block(length*blockLength), " { ", fields(length, 0, blockLength), " }")
		length *= blockLength
	}
	for first := int64(0); first < t.Len; length /= blockLength {
		if count := (t.Len - first) / length; count > 0 {
			g.line(fields(length, first, count))
			first += count * length
		}
	}
}

// indexer gives a struct by reference, so that a[i].X = 1 and a[i][j] = 1 work.
func (g *generator) indexer(name, element string, t *model.Type) {
	if g.footprintOf(t.Elem).isStruct {
		g.write(`
public ref $2 this[int index]
{
    get { fixed ($1* self = &this) return ref (($2*)self)[Checked(index)]; }
}`, name, element)
		return
	}
	g.write(`
public $2 this[int index]
{
    get { fixed ($1* self = &this) return (($2*)self)[Checked(index)]; }
    set { fixed ($1* self = &this) (($2*)self)[Checked(index)] = value; }
}`, name, element)
}
