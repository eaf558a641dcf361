package cexpr

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func typeOf(t testing.TB, src string) types.Type {
	result, err := types.Eval(token.NewFileSet(), nil, token.NoPos, src)
	if err != nil {
		t.Fatal(err)
	}
	return result.Type
}

func valueOf(name string) string { return map[string]string{"One": "1", "Minus": "-4"}[name] }

func TestTranslate(t *testing.T) {
	for _, c := range [][3]string{
		{"1<<2+1", "int", "8"}, {"4|1^5", "int", "4"}, {"-010", "int", "-8"}, {"0644", "int", "420"},
		{"~0", "int", "-1"}, {"~0", "uint8", "255"}, {"~0U", "int64", "4294967295"}, {"1<<31", "uint32", "2147483648"},
		{"0x10UL | 1U", "int", "17"}, {"0x10UL", "int", "0x10"}, {"'a'", "rune", "'a'"}, {"-9223372036854775808", "int64", "-9223372036854775808"},
		{"1", "bool", "true"}, {"0", "bool", "false"}, {"0", "*int", "nil"}, {"1.5f", "float32", "1.5"}, {"1/2", "float64", "0"},
		{"A | B ^ C | D", "int", "A | (B ^ C) | D"}, {"A << 2 + 1", "int", "A << 3"}, {"A & ~B", "int", "A & (^B)"},
		{"A - (B - C) - -1", "int", "A - (B - C) - (-1)"}, {"f(A + 1 << B, 010)", "int", "f((A + 1) << B, 8)"},
		{`{"a" "b", NULL, 010}`, "struct{ S, T string; N, M int }", `{S: "ab", T: "", N: 8}`},
		{`{.n = 1, {2, 03}}`, "struct{ S string; N int; A [2]int }", `{N: 1, A: [2]int{2, 3}}`},
		{`{"a\0", NULL}`, "[]string", `{"a\x00", ""}`}, {`{[2] = 1}`, "[3]int", `{2: 1}`},
		{"(char)255", "int", "255"}, {"(signed char)255", "int", "-1"}, {"(int8_t)255", "int", "-1"}, {`'\377'`, "int", "'ÿ'"},
		// A name stays, unless Go would then compute another value than C does.
		{"One + 2U", "int", "One + 2"}, {"One - 2", "int", "One - 2"}, {"One - 2U", "int64", "4294967295"},
		{"Minus / 2U", "int64", "2147483646"}, {"One + 0xffffffff", "int64", "0"},
		// What is not C is Go.
		{"0o644", "int", "0o644"}, {"a &^ b", "int", "a &^ b"}, {"{N: 1}", "struct{ N int }", "{N: 1}"},
		// These are refused.
		{"1<<32", "int64", ""}, {"2147483647+1", "int64", ""}, {"1/0", "int", ""}, {"089", "int", ""},
		{"A ? 1 : 2", "int", ""}, {"~(A|1U)", "int64", ""}, {"{1, 2}", "struct{ N int }", ""},
	} {
		if got, err := Translate(c[0], typeOf(t, c[1]), nil, valueOf); (err != nil) != (c[2] == "") || err == nil && got != c[2] {
			t.Errorf("%s as %s gives %s (error: %v), want %s", c[0], c[1], got, err, c[2])
		}
	}
}

func randomExpression(r *rand.Rand, depth int, leaves, operators []string) string {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	next := func() string { return randomExpression(r, depth-1, leaves, operators) }
	switch n := r.IntN(12); {
	case depth == 0 || n == 0:
		return pick(leaves...)
	case n == 1:
		return "(" + next() + ")"
	case n == 2:
		return pick("- ", "~", "+ ") + next()
	case n == 3 && len(operators) > 10:
		return pick("!", "(unsigned char)", "(short)", "(unsigned)", "(long)", next()+" ? "+next()+" : ") + next()
	}
	return next() + " " + pick(operators...) + " " + next()
}

// Expressions of literals are worked out here, and those with names by Go's type checker.
func TestAgainstGCC(t *testing.T) {
	if _, err := exec.LookPath("gcc"); err != nil {
		t.Skip("no gcc")
	}
	literals := strings.Fields("0 1 2 3 5 7 010 0644 31 0x10 0xffffffff 0x7fffffff 1U 4u 3L 2UL 5LL 9ull 4294967296 'a' '\\n' 0b101")
	operators := strings.Fields("+ - * / % & | ^ << >> < <= > >= == != && ||")
	r := rand.New(rand.NewPCG(11, 1))
	var sources, want []string
	program := "#include <stdio.h>\nenum {A = 2, B = 5};\n#define P(e) ((e) < 0 ? printf(\"%lld\\n\", (long long)(e)) : printf(\"%llu\\n\", (unsigned long long)(e)));\nint main(void) {\n"
	const tries = 3000
	for i := range tries {
		src := randomExpression(r, 3, literals, operators)
		if i%3 == 0 {
			src = randomExpression(r, 2, []string{"A", "B", "1", "03"}, operators[:10])
		}
		translated, err := Translate(src, types.Typ[types.Int64], nil, valueOf)
		if err != nil {
			continue
		}
		result, err := types.Eval(token.NewFileSet(), nil, token.NoPos, strings.NewReplacer("A", "2", "B", "5").Replace(translated))
		if err != nil || i%3 == 0 && strings.Contains(src, ">>") && strings.ContainsAny(src, "*<") || i%3 == 0 && len(result.Value.ExactString()) > 8 {
			continue // Go refuses it, or with names it may have outgrown C's int
		}
		sources, want = append(sources, src), append(want, result.Value.ExactString())
		program += "P(" + src + ")\n"
	}
	if len(sources) < tries/2 {
		t.Fatalf("only %d of %d expressions are translated", len(sources), tries)
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "p.c"), []byte(program+"return sizeof(long) != 8;\n}\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("gcc", "-w", "-o", filepath.Join(dir, "p.exe"), filepath.Join(dir, "p.c")).CombinedOutput(); err != nil {
		t.Fatalf("%v: %.1000s", err, out)
	}
	out, err := exec.Command(filepath.Join(dir, "p.exe")).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == 1 {
		t.Skip("this gcc's long does not have 64 bits")
	}
	got := strings.Fields(string(out))
	if err != nil || len(got) != len(want) {
		t.Fatalf("%d results for %d expressions (error: %v)", len(got), len(want), err)
	}
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("%s is %s by gcc, and %s here", sources[i], got[i], want[i])
		}
	}
}

// Brackets around an expression of C do not change what it is.
func FuzzTranslate(f *testing.F) {
	f.Add("1<<2+1 ? (unsigned char)~0 : 'a'")
	f.Add(`{.s = "a" "b", {1, A|2}, NULL}`)
	composite := typeOf(f, "struct{ S string; A []int; P *int }")
	f.Fuzz(func(t *testing.T, src string) {
		_, _ = Translate(src, composite, nil, valueOf)
		x, err := evaluate(src)
		if err != nil || len(src) > maxTokens/2 || strings.ContainsAny(src, "\n\\") {
			return
		}
		if y, err := evaluate("( " + src + " )"); fmt.Sprint(x.value.n) != fmt.Sprint(y.value.n) || err == nil && x.src != y.src {
			t.Errorf("%q is %s, and in brackets %s (error: %v)", src, x.src, y.src, err)
		}
	})
}
