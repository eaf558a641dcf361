package call

import (
	"strings"
	"testing"
)

// No call may panic, and a value must arrive as it was given, whatever it looks like.
func FuzzArgs(f *testing.F) {
	f.Add("-keys k.csv --value-column=a,b -o - -stats json -- x", "--keys=-o")
	f.Add("-type T -tags a,b -import x=y -seed 0x1 dir", "")
	f.Fuzz(func(t *testing.T, line, value string) {
		if c, err := Parse(strings.Fields(line)); err == nil && !c.help && !c.version && (c.file.Path == "") == (c.constants.Type == "") {
			t.Errorf("%q is taken, with -keys %q and -type %q", line, c.file.Path, c.constants.Type)
		}
		for _, args := range [][]string{{"-explain", value}, {"--explain", value}, {"-explain=" + value}} {
			if c, err := Parse(append(args, "-keys", "k")); err != nil || c.explain != value {
				t.Errorf("%q: error %v", args, err)
			}
		}
	})
}
