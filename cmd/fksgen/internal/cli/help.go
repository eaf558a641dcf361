package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

const helpIntro = `Examples:
  fksgen -keys keywords.txt                      Keywords.Lookup("if") returns the key's position
  fksgen -keys headers.txt -ignore-case          "content-type" finds "Content-Type"
  fksgen -keys ops.txt -value-type token.Token   reads lines such as "+ token.ADD"
  fksgen -keys cities.csv -value-type City       fills the fields of City from the columns
  fksgen -var keywords                           keywordsHash.Get(s) replaces keywords[s]
  fksgen -type Color -transform lower            ColorByName.Lookup("red") returns Red
  //go:generate fksgen -keys keywords.txt

fksgen writes a perfect hash table for a fixed set of keys as Go source.

Usage (a flag may start with one dash or two):
  fksgen -keys FILE [flags] [dir]
  fksgen -var V [flags] [dir]
  fksgen -type T [flags] [dir]
`

// A helpGroup is a section of the help.
type helpGroup struct {
	title string
	flags []string
}

// helpGroups arranges the flags by task, with the most common task first.
var helpGroups = []helpGroup{
	{
		title: "A list of words",
		flags: []string{"keys", "ignore-case", "dedupe", "name", "output", "package"},
	},
	{
		title: "Values",
		flags: []string{"value-type", "import", "default", "reverse"},
	},
	{
		title: "Keys in Go source",
		flags: []string{
			"var", "copy", "type", "trimprefix", "transform",
			"linecomment", "by-value", "range", "exclude", "tags",
		},
	},
	{
		title: "Spreadsheets, JSON and other files",
		flags: []string{
			"format", "encoding", "comment", "json-path", "header",
			"key-column", "value-column", "key-type", "key-base", "value-base", "skip-invalid",
		},
	},
	{
		title: "Speed and size",
		flags: []string{"expect", "layout", "compact", "embed", "seed", "stats", "explain"},
	},
	{
		title: "In a project",
		flags: []string{"check", "test", "preamble", "version", "help"},
	},
}

// HelpOrVersion returns what -help or -version prints, or "" if neither is given.
func (c *Command) HelpOrVersion() string {
	switch {
	case c.help:
		return helpText(c.flags)
	case c.version:
		return versionText()
	}
	return ""
}

func helpText(flags *pflag.FlagSet) string {
	var text strings.Builder
	text.WriteString(helpIntro)
	for _, group := range helpGroups {
		fmt.Fprintf(&text, "\n%s:\n", group.title)
		for _, name := range group.flags {
			text.WriteString(flagHelp(flags.Lookup(name)))
		}
	}
	return text.String()
}

// flagHelp returns a line that describes a flag. A default goes on a second line.
func flagHelp(flag *pflag.Flag) string {
	const descriptionColumn = 26

	valueName, description := pflag.UnquoteUsage(flag)
	synopsis := "  -" + flag.Name
	if !canStandAlone(flag) {
		synopsis += " " + valueName
	}

	indent := strings.Repeat(" ", descriptionColumn)
	description = strings.Replace(description, " (default: ", "\n"+indent+"(default: ", 1)
	return fmt.Sprintf("%-*s%s\n", descriptionColumn, synopsis, description)
}

func versionText() string {
	version := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	return fmt.Sprintf("fksgen %s %s %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
