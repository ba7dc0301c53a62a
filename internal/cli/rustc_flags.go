package cli

import (
	"strconv"
	"strings"
)

// cfgsOf returns the cfg values that rustc would set for a list of its flags.
func cfgsOf(flags []string) []string {
	var cfgs []string
	codegen := map[string]string{}
	for i := 0; i < len(flags); i++ {
		name, value := splitRustcFlag(flags[i])
		if value == "" && (name == "--cfg" || name == "-C") && i+1 < len(flags) {
			i++
			value = flags[i]
		}
		switch name {
		case "--cfg":
			cfgs = append(cfgs, value)
		case "-O":
			codegen["opt-level"] = "3"
		case "-C":
			option, setting, hasSetting := strings.Cut(value, "=")
			if option = strings.ReplaceAll(option, "_", "-"); option == "target-feature" {
				cfgs = append(cfgs, featureCfgs(setting)...)
			} else if codegen[option] = setting; !hasSetting {
				codegen[option] = "yes"
			}
		}
	}
	switch codegen["debug-assertions"] {
	case "y", "yes", "on", "true":
		cfgs = append(cfgs, "debug_assertions")
	case "":
		if codegen["opt-level"] == "0" {
			cfgs = append(cfgs, "debug_assertions")
		}
	}
	if strategy := codegen["panic"]; strategy != "" {
		cfgs = append(cfgs, "panic="+strconv.Quote(strategy))
	}
	return cfgs
}

// splitRustcFlag splits --name=value and -Cvalue. It spells --codegen as -C.
func splitRustcFlag(flag string) (name, value string) {
	if rest, found := strings.CutPrefix(flag, "-C"); found {
		return "-C", strings.TrimSpace(rest)
	}
	name = flag
	if at := strings.IndexAny(flag, "= "); at >= 0 {
		name, value = flag[:at], flag[at+1:]
	}
	if name == "--codegen" {
		name = "-C"
	}
	return name, value
}

func featureCfgs(list string) []string {
	var cfgs []string
	for _, feature := range splitList(list) {
		if name, enabled := strings.CutPrefix(feature, "+"); enabled {
			cfgs = append(cfgs, "target_feature="+strconv.Quote(name))
		}
	}
	return cfgs
}
