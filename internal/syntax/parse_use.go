package syntax

import "rules_rust_ffi/internal/diag"

// Each leaf of a group repeats the path before it, so both are bounded.
const (
	maxUseSegments   = 64
	maxImportedNames = 2_000_000 // in the paths of one declaration or macro output
)

func (p *parser) use() *Use {
	p.i++
	mark := p.imports.mark()
	p.useTree(Path{}, p.segments.mark())
	p.expect(Semi)
	return &Use{Imports: p.imports.since(mark)}
}

// useTree adds the leaves of one tree. Their common start is on the stack of segments from base.
func (p *parser) useTree(path Path, base int) {
	p.enter()
	mark := p.segments.mark()
	if mark == base && p.more() {
		path.Source = p.tokens[p.i].source
		path.Global = p.eat(PathSep) || path.Global
	}
	for done := false; !done; {
		path.Pos = p.pos()
		if p.segments.mark()-base > maxUseSegments {
			panic(failure{diag.Errorf(path.Pos, "this path is longer than the limit of %d names", maxUseSegments)})
		}
		if p.importedNames += p.segments.mark() - base; p.importedNames > maxImportedNames {
			panic(failure{diag.Errorf(path.Pos, "these imports have more than the limit of %d names in their paths", maxImportedNames)})
		}
		switch kind := p.kind(); {
		case p.eat(Star):
			path.Segments = p.segments.copy(p.segments.stack[base:])
			p.imports.push(Import{Path: path, Glob: true})
			done = true
		case p.eat(OpenBrace):
			for p.more() {
				p.useTree(path, base)
				p.comma()
			}
			p.i++
			done = true
		default:
			if kind == OpenPath || kind == OpenType {
				var given Path
				p.pathFragment(&given)
				path.Source, path.Global = given.Source, given.Global
				p.segments.stack = append(p.segments.stack, given.Segments...)
			} else {
				p.segments.push(Segment{Name: p.segmentName()})
			}
			if done = !p.eat(PathSep); done {
				p.useLeaf(path, p.segments.stack[base:])
			}
		}
	}
	p.segments.stack = p.segments.stack[:mark]
	p.leave()
}

func (p *parser) useLeaf(path Path, segments []Segment) {
	typeOnly := len(segments) > 1 && segments[len(segments)-1].Name == "self"
	if typeOnly {
		segments = segments[:len(segments)-1]
	}
	path.Segments = p.segments.copy(segments)
	p.imports.push(Import{Path: path, Name: p.rename(path.Last().Name), TypeOnly: typeOnly})
}
