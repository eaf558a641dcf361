package codegen

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/perfect"
)

// A table is searched with the evaluation of a fingerprint, and used with its printed code.
func TestPrintedFingerprintsMatchEvaluated(t *testing.T) {
	m, rng := newModule(t), perfect.NewRand(16)
	spec := &Spec{Package: "main", Name: "F"}
	p, s, key := newPrinter(spec), drawSeeds(rng), text{"key", stringText}
	sample := string(sequence(100, func(int) byte { return "aZ@[`{\x00\xc1"[rng.IntN(8)] }))
	var calls, want []string
	compare := func(shortest, longest int, evaluate func(string) uint64, write func(*jen.Group)) {
		p.prefix = fmt.Sprint("f", len(calls))
		p.declareFunc("sum", "is under test.", "(key string) uint64").BlockFunc(func(g *jen.Group) {
			g.Add(code("n := uint64(len(key))"))
			write(g)
			g.Return(jen.Id("sum"))
		})
		calls = append(calls, fmt.Sprintf("for n := %d; n <= %d; n++ { println(%s(sample[:n])) }", shortest, longest, p.name("sum")))
		for n := shortest; n <= longest; n++ {
			want = append(want, fmt.Sprint(evaluate(sample[:n])))
		}
	}
	for _, fold := range []bool{false, true} {
		for words := 1; words <= maxWords; words++ {
			shape := fitText([]string{"a", "four", sample[:8*words]}, words, fold, rng)
			for _, topOnly := range []bool{false, true} {
				compare(0, shape.cover, func(key string) uint64 { return shape.sum(s, key, topOnly) },
					func(g *jen.Group) { shape.writeSum(g, p, s, key, topOnly) })
			}
		}
		for depth, shortest := range map[int]int{8: 9, 16: 16, 24: 24, wholeKey: 9} {
			compare(shortest, len(sample), func(key string) uint64 { return s.sumLong(key, depth, fold) },
				func(g *jen.Group) { s.writeSumLong(g, p, key, depth, fold) })
		}
	}
	compare(0, 9, func(key string) uint64 { return s.sumInteger(uint64(len(key))) },
		func(g *jen.Group) { g.Add(code("sum := %s", s.sumIntegerCode(p, number("n")))) })

	src, err := render(spec, p)
	if err != nil {
		t.Fatal(err)
	}
	m.write("sums.go", string(src))
	m.write("main.go", fmt.Sprintf("package main\n\nconst sample = %q\n\nfunc main() {\n%s\n}\n", sample, strings.Join(calls, "\n")))
	m.writeCases()
	got := strings.Fields(m.command("go", "run", "-exec="+*emulator, "."))
	if len(got) != len(want) {
		t.Fatalf("got %d sums, want %d", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Fatalf("sum %d is %s in the printed code, and %s when evaluated", i, got[i], want[i])
		}
	}
}
