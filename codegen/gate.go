package codegen

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/gate"
	"github.com/fksgen/fksgen/universal"
)

// writeGate prints what gate.Passes evaluates. It declares n, which is then 1 or more, and three.
func writeGate(g *jen.Group, p printer, s *keySet) {
	n := declareLength(g)
	g.If(jen.Add(n).Op("<").Lit(1)).Block(s.miss())
	g.Comment("Most words that are no key end here, on three bytes and their length.")
	writeThree(g, &s.gate)
	labels := map[uint][]string{}
	for i, key := range s.keys.text {
		cell := gate.Cell(&s.gate, key)
		labels[cell] = append(labels[cell], s.keys.label(i))
	}
	g.If(gateIsShut(p, &s.gate, "the keys", labels)).Block(s.miss())
}

// writeThree declares three, the value of gate.Sum.
func writeThree(g *jen.Group, gate *gate.Gate) {
	at := func(i int) *jen.Statement {
		return jen.Uint().Call(loosely(jen.Id("key").Index(offset(threeBytes, i)), uint64(gate.Fold)))
	}
	g.Id("three").Op(":=").Add(at(2)).Op("+").Lit(8).Op("*").Parens(at(0).Op("+").Lit(8).Op("*").Add(at(1)))
}

// loosely returns an expression for w with the given case bits set, if there are any.
func loosely(w jen.Code, bits uint64) *jen.Statement {
	if bits == 0 {
		return jen.Add(w)
	}
	return jen.Parens(jen.Add(w).Op("|").Add(hex(bits)))
}

// writeSieve prints what gate.Sieve evaluates.
func writeSieve(g *jen.Group, p printer, s *keySet) {
	n, ends, middle, bit := declareLength(g), jen.Id("ends"), jen.Id("middle"), jen.Id("bit")
	loose := uint64(s.sieve.Fold) * eachByte
	g.Comment("Most words that are no key end here, on a hash of twelve bytes and their length.")
	g.List(ends, middle).Op(":=").List(jen.Uint64().Call(jen.Lit(0)), jen.Uint64().Call(n))
	g.Switch().Block(
		jen.Case(jen.Add(n).Op(">=").Lit(twoHalves.Width)).Block(
			jen.Add(ends).Op("=").Add(p.spanWords(twoHalves, "key")[0]),
			jen.Add(middle).Op("+=").Add(loosely(p.load(4, jen.Id("key"), offset(universal.Span{Width: 4, Count: 3}, 1)), loose)).Op("<<").Lit(8)),
		jen.Case(jen.Add(n).Op(">=").Lit(1)).Block(jen.Add(ends).Op("=").Add(p.spanWords(threeBytes, "key")[0])),
		jen.Default().Block(s.miss()))
	g.Add(bit).Op(":=").Parens(loosely(ends, loose).Op("*").Add(hex(gate.EndsFactor)).Op("+").Add(middle).Op("*").Add(hex(gate.MiddleFactor))).
		Op(">>").Lit(s.sieve.Shift())
	bits := p.load(4, p.declareBlob("sieve", "a bit for the hash of each key", s.sieve.Bits), nth(4, jen.Add(bit).Op("/").Lit(32)))
	g.If(jen.Uint32().Call(bits).Op("&").Parens(jen.Lit(1).Op("<<").Parens(jen.Add(bit).Op("%").Lit(32))).Op("==").Lit(0)).Block(s.miss())
}

// gateIsShut declares a gate, which is for whom, and returns its test of the variables three and n.
func gateIsShut(p printer, g *gate.Gate, whom string, labels map[uint][]string) *jen.Statement {
	var rows []jen.Code
	for _, cell := range slices.Sorted(maps.Keys(labels)) {
		var bits []jen.Code
		for n := range 32 {
			if g.Lengths[cell]>>n&1 != 0 {
				bits = append(bits, jen.Lit(1).Op("<<").Lit(n))
			}
		}
		rows = append(rows, row(jen.Lit(int(cell)).Op(":").Add(join("|", bits...)), strings.Join(labels[cell], ", ")))
	}
	size := elementSize(uint64(slices.Max(g.Lengths)))
	cells := p.declareArray("gate", "a bit for each length that "+whom+" of a cell have", len(g.Lengths), size, unsigned(size), rows)
	return jen.Uint32().Call(cells(jen.Id("three").Op("%").Lit(len(g.Lengths)))).
		Op("&").Parens(jen.Lit(1).Op("<<").Parens(jen.Id("n").Op("%").Lit(32))).Op("==").Lit(0)
}

// elementSize returns the size of the smallest unsigned type that holds n.
func elementSize(n uint64) int {
	if width := widthFor(n); width != 2 {
		return loadWidth(width)
	}
	return 2
}

func unsigned(size int) *jen.Statement { return jen.Id(fmt.Sprint("uint", 8*size)) }
