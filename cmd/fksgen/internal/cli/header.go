package cli

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
)

// Header returns the command that regenerates the table from the output's directory.
// The flags have a fixed order and spelling, and no path is absolute, so
// that every way of asking for the same table gives the same bytes.
func (c *Command) Header(where place.Place) string {
	words := []string{"fksgen"}
	c.flags.VisitAll(func(flag *pflag.Flag) {
		if !flag.Changed || slices.Contains([]string{"check", "stats", "explain", "help", "version"}, flag.Name) {
			return
		}
		name, values := "-"+flag.Name, []string{flag.Value.String()}
		switch list, _ := flag.Value.(pflag.SliceValue); {
		case values[0] == flag.DefValue && flag.Name != "default":
			return
		case flag.NoOptDefVal == values[0] && values[0] != "":
			words = append(words, name)
			return
		case flag.NoOptDefVal != "":
			words = append(words, name+"="+values[0])
			return
		case flag.Name == "keys" || flag.Name == "preamble":
			values[0] = where.Relative(values[0])
		case flag.Name == "output":
			if values[0] = filepath.Base(where.Path); where.Path == "-" || values[0] == where.DefaultFile {
				return
			}
		case flag.Value.Type() == "stringArray":
			values = list.GetSlice()
		case list != nil:
			values[0] = values[0][1 : len(values[0])-1] // pflag puts brackets around the list
		}
		for _, value := range values {
			words = append(words, name, shellQuote(value))
		}
	})
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\pL\pN_.,/=:+@-]+$`)

func shellQuote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
