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

// groups arranges the flags for -help by task, with the most common task first.
var groups = []struct{ title, flags string }{
	{"A list of words", "keys ignore-case dedupe name output package"},
	{"Values", "value-type import default reverse"},
	{"Keys in Go source", "var copy type trimprefix transform linecomment by-value range exclude tags"},
	{"Spreadsheets, JSON and other files", "format encoding comment json-path header key-column value-column key-type key-base value-base skip-invalid"},
	{"Speed and size", "expect layout compact seed stats explain"},
	{"In a project", "check test preamble version help"},
}

// Information returns what -help or -version prints, or "" if neither is given.
func (c *Command) Information() string {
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
	for _, group := range groups {
		fmt.Fprintf(&text, "\n%s:\n", group.title)
		for name := range strings.FieldsSeq(group.flags) {
			flag := flags.Lookup(name)
			argument, usage := pflag.UnquoteUsage(flag)
			if flag.NoOptDefVal != "" {
				argument = ""
			}
			usage = strings.Replace(usage, " (default: ", fmt.Sprintf("\n%26s(default: ", ""), 1)
			fmt.Fprintf(&text, "  %-24s%s\n", "-"+name+" "+argument, usage)
		}
	}
	return text.String()
}

func versionText() string {
	version := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	return fmt.Sprintf("fksgen %s %s %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
