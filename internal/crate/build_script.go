package crate

import (
	"strings"

	"rules_rust_ffi/internal/diag"
)

// warnIfScripted warns of a cfg that is taken as off though the crate's build
// script, which is never run, names it.
func (c *Crate) warnIfScripted(name string, pos diag.Pos) {
	if c.Settings.BuildScript == "" || c.scripted[name] || isCompilerCfg(name) {
		return
	}
	if c.scripted == nil {
		c.scripted = map[string]bool{}
	}
	c.scripted[name] = true
	for given := range c.cfgs {
		if given.name == name {
			return
		}
	}
	script := c.world.session.open(c.Settings, c.Settings.BuildScript)
	if script.err != nil {
		return
	}
	text := script.source.Text
	if strings.Contains(text, "rustc-cfg="+name) || strings.Contains(text, "cfg_aliases") && strings.Contains(text, name+":") ||
		strings.Contains(text, "rustc-cfg={") && strings.Contains(text, `"`+name+`"`) {
		c.report(diag.Warningf(pos, "the cfg `%s` is taken as off, but the build script, which rustffi does not run, may set it", name).
			WithHelp("if it does, pass --cfg %s", name))
	}
}

func isCompilerCfg(name string) bool {
	switch name {
	case "feature", "unix", "windows", "test", "doc", "doctest", "debug_assertions", "panic", "miri":
		return true
	}
	return strings.HasPrefix(name, "target_")
}
