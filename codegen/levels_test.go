package codegen

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"math/big"
	"regexp"
	"strconv"
	"testing"
)

// emitted is what a reader can find in the source of a two-level table.
type emitted struct {
	t       *testing.T
	src     string
	buckets string
}

func readEmitted(t *testing.T, table *Table) emitted {
	src, err := table.Source()
	if err != nil {
		t.Fatal(err)
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	e := emitted{t: t, src: string(src)}
	for node := range ast.Preorder(file) {
		if spec, ok := node.(*ast.ValueSpec); ok && spec.Names[0].Name == "_T_buckets" {
			value, _ := types.Eval(token.NewFileSet(), nil, token.NoPos, e.src[spec.Values[0].Pos()-1:spec.Values[0].End()-1])
			e.buckets = constant.StringVal(value.Value)
		}
	}
	return e
}

// numbers returns the groups of a pattern. One that has not matched is 0.
func (e emitted) numbers(pattern string) (numbers []uint64) {
	match := regexp.MustCompile(pattern).FindStringSubmatch(e.src)
	if match == nil {
		e.t.Fatalf("the source does not match %s", pattern)
	}
	for _, text := range match[1:] {
		n, _ := strconv.ParseUint(text, 0, 64)
		numbers = append(numbers, n)
	}
	return numbers
}

// formula returns ((a*x + b) mod p) mod m, for a and b that are multiplied by 2ᵏ.
func formula(a, b, k, x, p, m uint64) uint64 {
	number := func(n uint64) *big.Int { return new(big.Int).SetUint64(n) }
	sum := new(big.Int).Mul(number(a<<k%p), number(x))
	return sum.Mod(sum.Add(sum, number(b<<k%p)), number(p)).Mod(sum, number(m)).Uint64()
}

// The comment in the source says how to recover each bucket's a, b and m. The compiled function
// must give what that formula gives, for any fingerprint and not only for those of the keys.
func TestBothLevelsFollowTheFormula(t *testing.T) {
	m, main, want := newModule(t), "", ""
	for _, keys := range []Column{
		Strings(scrambled(6, 9)), Strings(scrambled(readableKeys, 20)), Strings(scrambled(readableKeys+1, 20)),
		Integers("int", sequence(3000, func(i int) int { return i * i % 200_003 })[:1500]),
		Integers("uint32", sequence(smallPrimeKeys, func(i int) uint32 { return uint32(i) * 32_001 })),
		Integers("uint32", sequence(smallPrimeKeys+1, func(i int) uint32 { return uint32(i) * 32_001 })),
	} {
		table, _ := beyondText(t, Spec{Keys: keys})
		e, layout, stats := readEmitted(t, table), table.file.Plan.Search.Data.Buckets.Records, table.Stats()
		first := e.numbers(`bucket, with a=(\d+) b=(\d+) p=(\d+) m=(\d+)`)
		second := e.numbers(`a=(\d+)<<k b=(\d+)<<k m=mask\+1, where k = \((\d+) - shift\) mod (\d+)`)
		p, width := first[2], second[3]
		bucket := func(i uint64) (k, start, m uint64) {
			var fields [3]uint64
			for n, f := range layout.Fields {
				for j := range f.Width {
					fields[n] |= uint64(e.buckets[int(i)*layout.Size+f.Offset+j]) << (8 * j)
				}
				fields[n] = fields[n] >> f.Shift & (1<<f.Bits - 1)
			}
			return (second[2] + 3*width - fields[0]) % width, fields[1], fields[2] + 1
		}
		slots := uint64(0) // as if no two buckets shared one
		for i := range first[3] {
			_, _, m := bucket(i)
			slots += m
		}
		if n := stats.Keys; stats.SumSquares > 4*n || int(first[3]+slots)-stats.Histogram[0] > 4*n || stats.Buckets+stats.Slots > 4*n {
			t.Errorf("%d keys break a bound: %d slots, %+v", n, slots, stats)
		}

		// The loop visits both ends of the range of x, and nearly every bucket of the smaller tables.
		const steps = 20_000
		name, limit, sum := m.add(Spec{Keys: keys}).file.Name, uint64(1)<<(width-1), uint64(0)
		arguments := "x"
		if regexp.MustCompile(`_slot\(x, y`).MatchString(e.src) {
			arguments = fmt.Sprintf("x, ^x*7 %% %d", limit)
		}
		for i := range uint64(steps + 1) {
			x := i * (limit - 1) / steps
			k, start, m := bucket(formula(first[0], first[1], 0, x, p, first[3]))
			if arguments != "x" {
				x = ^x * 7 % limit
			}
			sum = sum*31 + start + formula(second[0], second[1], k, x, p, m)
		}
		main += fmt.Sprintf("sum = 0\nfor i := uint64(0); i <= %d; i++ { x := i * %d / %[1]d; sum = sum*31 + _%[3]s_slot(%s) }\nprintln(sum)\n", steps, limit-1, name, arguments)
		want += fmt.Sprintln(sum)
	}
	m.writeCases()
	m.write("main.go", "package main\n\nfunc main() {\nvar sum uint64\n"+main+"}\n")
	if got := m.command("go", "run", "-exec="+*emulator, "."); got != want {
		t.Errorf("the slots sum to\n%swant\n%s", got, want)
	}
}
