package cli

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/place"
)

// Header returns the command that regenerates the table from the output's directory.
// The flags have a fixed order and spelling, and no path is absolute, so that every way of asking
// for the same table gives the same bytes.
func (c *Command) Header(where place.Place) string {
	words := []string{"fksgen"}
	c.flags.VisitAll(func(flag *pflag.Flag) {
		if affectsOutput(flag, where) {
			words = append(words, headerWords(flag, where)...)
		}
	})
	return strings.Join(words, " ")
}

// affectsOutput reports whether a flag is needed to regenerate the table.
func affectsOutput(flag *pflag.Flag, where place.Place) bool {
	if !flag.Changed {
		return false
	}

	switch flag.Name {
	case "check", "stats", "explain", "help", "version":
		return false
	case "default":
		return true // an empty -default is not the same as none
	case "output":
		return where.Path != "-" && filepath.Base(where.Path) != where.DefaultFile
	}
	return flag.Value.String() != flag.DefValue
}

// headerWords returns a flag and its value as the words of a shell command.
func headerWords(flag *pflag.Flag, where place.Place) []string {
	name := "-" + flag.Name
	if canStandAlone(flag) {
		if value := flag.Value.String(); value != flag.NoOptDefVal {
			return []string{name + "=" + value}
		}
		return []string{name}
	}

	var words []string
	for _, value := range headerValues(flag, where) {
		words = append(words, name, shellQuote(value))
	}
	return words
}

// headerValues returns one value for each time that the header gives the flag.
func headerValues(flag *pflag.Flag, where place.Place) []string {
	value := flag.Value.String()

	switch flag.Name {
	case "keys", "preamble":
		return []string{where.Relative(value)}
	case "output":
		return []string{filepath.Base(where.Path)}
	}

	switch flag.Value.Type() {
	case "stringArray": // a flag that may be repeated
		return flag.Value.(pflag.SliceValue).GetSlice()
	case "stringSlice": // a list with commas, which pflag prints in brackets
		return []string{value[1 : len(value)-1]}
	}
	return []string{value}
}

// plainWord matches a word that needs no quotes in a shell.
var plainWord = regexp.MustCompile(`^[\pL\pN_.,/=:+@-]+$`)

func shellQuote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
