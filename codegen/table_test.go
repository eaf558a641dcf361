package codegen

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/fks"
)

func TestBadSpecs(t *testing.T) {
	one := []string{"a"}
	for want, change := range map[string]func(*Spec){
		"not a package name":     func(s *Spec) { s.Package = "p\nfunc init() {}" },
		"not a Go identifier":    func(s *Spec) { s.Name = "type" },
		"already has a meaning":  func(s *Spec) { s.Name = "len" },
		"not a build constraint": func(s *Spec) { s.Constraint = "linux\nfunc init() {}" },
		"no keys":                func(s *Spec) { s.Keys = Column{} },
		"limit of 65535":         func(s *Spec) { s.Keys = Strings([]string{strings.Repeat("a", MaxKeyLen+1)}) },
		"strings or integers":    func(s *Spec) { s.Keys = Expressions("int", one) },
		"range of uint8":         func(s *Spec) { s.Keys = Integers("uint8", []int{256}) },
		"range of uint":          func(s *Spec) { s.Keys = Integers("uint", []int{-1}) },
		"not a built-in integer": func(s *Spec) { s.Keys = Integers("float64", []int{1}) },
		"only string keys":       func(s *Spec) { s.Keys, s.IgnoreCase = Integers("int", []int{1}), true },
		"1 keys but 0 values":    func(s *Spec) { s.Values = Strings(nil) },
		"the value type":         func(s *Spec) { s.Values = Expressions("int{}; func init() {}", one) },
		"position 0": func(s *Spec) {
			s.Values = Expressions("int", []string{"1}; func init() { panic(0) }; var _ = []int{2"})
		},
		"not one Go expression": func(s *Spec) { s.Values = Expressions("int", []string{"1, 2"}) },
	} {
		spec := Spec{Package: "p", Name: "T", Keys: Strings(one)}
		change(&spec)
		if _, err := Build(spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	_, err := Build(Spec{Package: "p", Name: "T", Keys: Strings([]string{"If", "IF"}), IgnoreCase: true})
	if _, ok := errors.AsType[*fks.DuplicateError](err); !ok {
		t.Errorf("got %v, want a DuplicateError", err)
	}
}

// The numbers that Explain prints must be ones that a reader can check by hand.
func TestExplain(t *testing.T) {
	level := regexp.MustCompile(`x = \d+, a = .*\n.* mod m = \d+`)
	words := Spec{Keys: Strings([]string{"if", "for"}), Values: Strings([]string{"x", "y"}), IgnoreCase: true}
	numbers := Spec{Keys: Integers("int", []int{80, 443})}
	for _, c := range []struct {
		spec   Spec
		key    string
		levels int
		last   string
	}{
		{words, "FOR", 2, `hit +position 1, value "y"`},
		{words, "fo", 2, "miss .*"},
		{numbers, "443", 2, "hit +position 1"},
		{numbers, "444", 2, "miss .*"},
		{numbers, "-1", 0, "miss .*"},
		{Spec{Keys: words.Keys, Layout: fks.OneLevel}, "for", 1, "hit +position 1"},
		{Spec{Keys: numbers.Keys, Layout: fks.Direct}, "443", 0, "hit +position 1"},
		{Spec{Keys: numbers.Keys, Layout: fks.Direct}, "81", 0, "miss +slot 1 is empty"},
		{Spec{Keys: numbers.Keys, Layout: fks.Direct}, "79", 0, "miss .*364 slots"},
	} {
		c.spec.Package, c.spec.Name = "p", "T"
		table, err := Build(c.spec)
		if err != nil {
			t.Fatal(err)
		}
		text, err := table.Explain(c.key)
		levels := level.FindAllString(text, -1)
		if err != nil || len(levels) != c.levels || !regexp.MustCompile("\n"+c.last+"\n$").MatchString(text) {
			t.Fatalf("%s: error %v, text:\n%s", c.key, err, text)
		}
		for _, line := range levels {
			var x, a, b, p, m, result uint64
			_, err := fmt.Sscanf(strings.Join(strings.Fields(line), " "),
				"x = %d, a = %d, b = %d, p = %d, m = %d ((a*x + b) mod p) mod m = %d", &x, &a, &b, &p, &m, &result)
			if err != nil || (a*x+b)%p%m != result {
				t.Errorf("%s: the sum is wrong (error: %v):\n%s", c.key, err, line)
			}
		}
	}
}
