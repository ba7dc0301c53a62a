package resolve

import "rules_rust_ffi/internal/diag"

// The limits, each far above what real crates need. docs/limits.md lists them.
const (
	maxChain         = 120_000   // levels of aliases, constants and expressions that wait for each other
	maxTypeDepth     = 128       // of generic arguments inside generic arguments
	maxTypeParts     = 2_000     // types named in the arguments of one instance
	maxInstances     = 50_000    // of generic types
	maxInstanceParts = 1_000_000 // types named in the arguments of all instances
	maxExpansions    = 1_000_000 // of generic aliases and associated types
	maxSteps         = 3_000_000 // to evaluate one constant
	maxCallDepth     = 256       // of const fn
	maxValueSize     = 1 << 20   // elements of one array while a constant is evaluated
	maxBoundValues   = 1 << 16   // numbers in one constant that is bound
)

// expressionLevels is what an expression counts toward maxChain, as it takes that much more stack than a type.
const expressionLevels = 3

// budget is what has been spent toward the limits.
type budget struct {
	chain, expansionDepth    int
	instances, instanceParts int
	expansions               int
	exceeded                 *problem // once this is set, all further work fails with it
}

// exceed stops the run.
func (r *Resolver) exceed(pos diag.Pos, help, format string, args ...any) *problem {
	if r.budget.exceeded == nil {
		r.budget.exceeded = fatalf(pos, format, args...).withHelp(help)
		r.reportFatal(r.budget.exceeded)
	}
	return r.budget.exceeded
}

// descend counts one level of recursion. Unless it fails, ascend must follow.
func (r *Resolver) descend(pos diag.Pos) *problem {
	if r.budget.chain >= maxChain {
		return r.exceed(pos, "define each alias and constant after those that it uses",
			"definitions wait for each other beyond the limit of %d levels", maxChain)
	}
	if r.budget.exceeded == nil {
		r.budget.chain++
	}
	return r.budget.exceeded
}

func (r *Resolver) ascend() { r.budget.chain-- }

const endlessGenerics = "a generic type that names itself with a larger argument has no end; hide it with --opaque"

// checkArguments refuses an instance whose arguments have grown without end.
func (r *Resolver) checkArguments(pos diag.Pos, name string, args []*Type) *problem {
	parts := 0
	for _, arg := range args {
		if parts += int(arg.parts); arg.depth >= maxTypeDepth {
			return r.exceed(pos, endlessGenerics, "the generic arguments of `%s` are nested beyond the limit of %d levels", name, maxTypeDepth)
		}
	}
	if parts > maxTypeParts {
		return r.exceed(pos, endlessGenerics, "the generic arguments of `%s` name more than the limit of %d types", name, maxTypeParts)
	}
	return nil
}

func (r *Resolver) countInstance(t *Type) {
	r.budget.instances++
	r.budget.instanceParts += int(t.parts)
	if r.budget.instances > maxInstances || r.budget.instanceParts > maxInstanceParts {
		r.exceed(t.Item.Pos, endlessGenerics, "`%s` takes generic instantiations beyond the limit of %d, with %d arguments in all",
			t.Item.Name, maxInstances, maxInstanceParts)
	}
}
