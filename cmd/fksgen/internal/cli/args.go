package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
)

var shortFlags = map[string]string{"o": "output", "h": "help"}

// rewriteArgs spells every flag as --name or --name=value, because pflag would
// read -keys as -k eys. Values, and all that follows --, stay as they are.
func rewriteArgs(flags *pflag.FlagSet, args []string) ([]string, error) {
	var out []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			return append(out, args[i:]...), nil
		}
		if arg == "-" || !strings.HasPrefix(arg, "-") {
			out = append(out, arg)
			continue
		}
		name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		if long, ok := shortFlags[name]; ok {
			name = long
		}
		flag := flags.Lookup(name)
		if flag == nil {
			return nil, fmt.Errorf("unknown flag -%s%s", name, suggest(flags, name))
		}
		next := ""
		if i+1 < len(args) {
			next = args[i+1]
		}
		switch {
		case hasValue:
		case flag.NoOptDefVal == "" && i+1 == len(args):
			return nil, fmt.Errorf("-%s needs a value; give it after a space or =", name)
		case flag.NoOptDefVal == "" || name == "stats" && (next == "json" || next == "text") || name == "ignore-case" && next == "unicode" && !isDirectory(next):
			value = next
			i++
		default:
			value = flag.NoOptDefVal
		}
		prefix := "--" + name + "="
		if sourceFlags[name] != nil && slices.ContainsFunc(out, func(s string) bool { return strings.HasPrefix(s, prefix) && s != prefix }) {
			if value == "" {
				continue
			}
			return nil, fmt.Errorf("-%s is given twice; run fksgen once for each table", name)
		}
		out = append(out, prefix+value)
	}
	return out, nil
}

// suggest offers the flag that is nearest to a mistyped name, if any is near.
func suggest(flags *pflag.FlagSet, name string) string {
	var names []string
	flags.VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	if nearest := naming.Nearest(name, names); nearest != "" {
		return "; did you mean -" + nearest + "?"
	}
	return ""
}
