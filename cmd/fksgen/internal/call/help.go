package call

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

const helpIntro = `Examples:
  fksgen -keys keywords.txt                      Keywords.Lookup("if") gives the line's position
  fksgen -keys headers.txt -ignore-case          "content-type" finds "Content-Type"
  fksgen -keys ops.txt -value-type token.Token   lines such as "+ token.ADD"
  fksgen -keys ports.csv -key-column port -key-type uint16 -value-column name
  fksgen -type Color -transform lower            ColorByName.Lookup("red") gives Red
  //go:generate fksgen -keys keywords.txt

fksgen writes a perfect hash table for a fixed set of keys as Go source.

Usage:
  fksgen -keys FILE [flags]
  fksgen -type T [flags] [dir]

Flags, with one dash or two:
`

// Answer returns what -help or -version prints, or "" if neither is given.
func (c *Call) Answer() string {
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
	flags.VisitAll(func(flag *pflag.Flag) {
		argument, usage := pflag.UnquoteUsage(flag)
		if flag.NoOptDefVal != "" {
			argument = ""
		}
		usage = strings.Replace(usage, " (default: ", fmt.Sprintf("\n%26s(default: ", ""), 1)
		fmt.Fprintf(&text, "  %-24s%s\n", "-"+flag.Name+" "+argument, usage)
	})
	return text.String()
}

func versionText() string {
	version := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	return fmt.Sprintf("fksgen %s %s %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
