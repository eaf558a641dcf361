package cli

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

// No call may panic, and a value must arrive as it was given, whatever it looks like.
func FuzzArgs(f *testing.F) {
	f.Add("-keys k.csv --value-column=a,b -o - -stats json -- x", "--keys=-o")
	f.Add("-type T -tags a,b -import x=y -seed 0x1 dir", "")
	f.Fuzz(func(t *testing.T, line, value string) {
		if c, err := Parse(strings.Fields(line)); err == nil && !c.help && !c.version && c.Source == nil {
			t.Errorf("%q is taken, with no source of keys", line)
		}
		for _, args := range [][]string{{"-explain", value}, {"--explain", value}, {"-explain=" + value}} {
			if c, err := Parse(append(args, "-keys", "k")); err != nil || c.explain != value {
				t.Errorf("%q: error %v", args, err)
			}
		}
	})
}

func TestHelpHasEachFlagOnce(t *testing.T) {
	flags := defineFlags(&Command{})
	flags.VisitAll(func(flag *pflag.Flag) {
		if n := strings.Count(helpText(flags), "\n  -"+flag.Name+" "); n != 1 {
			t.Errorf("-%s is listed %d times", flag.Name, n)
		}
	})
}
