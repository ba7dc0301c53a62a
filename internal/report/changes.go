package report

import (
	"fmt"
	"strings"

	"rules_rust_ffi/internal/baseline"
)

const maxSymbolsNamed = 40

// Changes returns the text of `rustffi diff`.
func Changes(changes []*baseline.Change) string {
	if len(changes) == 0 {
		return "no changes\n"
	}
	var text strings.Builder
	breaking := 0
	for _, change := range changes {
		verdict := "compatible"
		if change.Breaking {
			verdict = "breaking"
			breaking++
		}
		fmt.Fprintf(&text, "%s: %s\n", verdict, change.Message)
		switch more := len(change.Reaches) - maxSymbolsNamed; {
		case more > 0:
			fmt.Fprintf(&text, "  reaches: %s and %d more\n", strings.Join(change.Reaches[:maxSymbolsNamed], ", "), more)
		case len(change.Reaches) > 0:
			fmt.Fprintf(&text, "  reaches: %s\n", strings.Join(change.Reaches, ", "))
		case change.Reaches != nil:
			text.WriteString("  reaches: no export\n")
		}
		if change.Targets != nil {
			fmt.Fprintf(&text, "  on: %s\n", strings.Join(change.Targets, ", "))
		}
	}
	if breaking == 0 {
		text.WriteString("all changes are compatible\n")
	} else {
		fmt.Fprintf(&text, "%d breaking, %d compatible\n", breaking, len(changes)-breaking)
	}
	return text.String()
}
