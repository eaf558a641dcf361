package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/naming"
)

var shortFlags = map[string]string{"o": "output", "h": "help"}

// rewriteArgs spells every flag as --name=value, because pflag would read -keys as -k eys.
// It does not change values, other arguments, or anything that follows "--".
func rewriteArgs(flags *pflag.FlagSet, args []string) ([]string, error) {
	var rewritten []string
	sourceGiven := map[string]bool{}

	for len(args) > 0 && args[0] != "--" {
		if !isFlag(args[0]) {
			rewritten = append(rewritten, args[0])
			args = args[1:]
			continue
		}

		name, value, rest, err := cutFlag(flags, args)
		if err != nil {
			return nil, err
		}
		args = rest

		if isSourceFlag(name) {
			if value == "" {
				continue // an empty -keys, -var or -type counts as absent
			}
			if sourceGiven[name] {
				return nil, fmt.Errorf("-%s is given twice; run fksgen once for each table", name)
			}
			sourceGiven[name] = true
		}
		rewritten = append(rewritten, "--"+name+"="+value)
	}
	return append(rewritten, args...), nil
}

func isFlag(arg string) bool {
	return strings.HasPrefix(arg, "-") && arg != "-"
}

// cutFlag reads the flag at the start of args. It returns the flag's long name, its value, and the
// arguments that follow.
func cutFlag(flags *pflag.FlagSet, args []string) (name, value string, rest []string, err error) {
	withoutDashes := strings.TrimPrefix(args[0][1:], "-")
	name, value, hasValue := strings.Cut(withoutDashes, "=")
	rest = args[1:]

	if long, ok := shortFlags[name]; ok {
		name = long
	}
	flag := flags.Lookup(name)
	if flag == nil {
		return "", "", nil, unknownFlagError(flags, name)
	}

	switch {
	case hasValue:
		return name, value, rest, nil
	case len(rest) > 0 && takesArgument(flag, rest[0]):
		return name, rest[0], rest[1:], nil
	case canStandAlone(flag):
		return name, flag.NoOptDefVal, rest, nil
	}
	return "", "", nil, fmt.Errorf("-%s needs a value; give it after a space or =", name)
}

// canStandAlone reports whether a flag may be given without a value, as -check and -stats may.
func canStandAlone(flag *pflag.Flag) bool {
	return flag.NoOptDefVal != ""
}

// takesArgument reports whether next, the argument that follows a flag, is the flag's value.
func takesArgument(flag *pflag.Flag, next string) bool {
	switch flag.Name {
	case "stats":
		return isStatsFormat(next)
	case "ignore-case":
		return next == "unicode" && !isDirectory(next)
	}
	return !canStandAlone(flag)
}

func isDirectory(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// unknownFlagError returns the error for a mistyped name. It suggests a similar flag if there is one.
func unknownFlagError(flags *pflag.FlagSet, name string) error {
	var names []string
	flags.VisitAll(func(flag *pflag.Flag) {
		names = append(names, flag.Name)
	})

	if nearest := naming.Nearest(name, names); nearest != "" {
		return fmt.Errorf("unknown flag -%s; did you mean -%s?", name, nearest)
	}
	return fmt.Errorf("unknown flag -%s", name)
}
