package baseline

import (
	"os"
	"testing"
)

// FuzzDecode holds the reader to its promise: what it accepts can be compared
// with anything, equals itself, and survives being written again.
func FuzzDecode(f *testing.F) {
	stored, err := os.ReadFile("testdata/version1.json")
	if err != nil {
		f.Fatal(err)
	}
	reference, damage := Decode("version1.json", stored)
	if damage != nil {
		f.Fatal(damage)
	}
	f.Add(stored)
	for _, d := range reference[0].Types {
		one := *reference[0]
		one.Types, one.Functions, one.Statics, one.Constants = []*Decl{d}, []*Function{}, []*Static{}, []*Constant{}
		seed, err := Encode([]*Document{&one})
		if err != nil {
			f.Fatal(err)
		}
		f.Add(seed)
	}
	f.Add([]byte("\xFF\xFE[\x00]\x00"))
	f.Fuzz(func(t *testing.T, content []byte) {
		docs, damage := Decode("fuzz.json", content)
		if damage != nil {
			return
		}
		Compare(reference, docs)
		Compare(docs, reference)
		written, err := Encode(docs)
		if err != nil {
			t.Fatal(err)
		}
		again, damage := Decode("again.json", written)
		if damage != nil {
			t.Fatal(damage)
		}
		if changes := Compare(docs, again); len(changes) > 0 {
			t.Fatalf("it differs from itself: %s", changes[0].Message)
		}
	})
}
