package call

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"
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
		case flag.NoOptDefVal == "" || name == "stats" && (next == "json" || next == "text") || name == "ignore-case" && next == "unicode" && !isFolder(next):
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
	suggestion, nearest := "", 3
	flags.VisitAll(func(flag *pflag.Flag) {
		d := editDistance(strings.ToLower(name), flag.Name)
		if len(name) > 2 && strings.HasPrefix(flag.Name, name) {
			d = min(d, 2)
		}
		if d < nearest {
			suggestion, nearest = "; did you mean -"+flag.Name+"?", d
		}
	})
	return suggestion
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
