package emit

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/internal/casefold"
)

// declareUnicode prints the step that plan.Unicode describes, in front of inner.
func (p searchPrinter) declareUnicode(about string, inner finder) finder {
	p.printer = p.withPrefix("anyCase")
	u := p.Unicode
	if u.Gate != nil {
		p.filter = p.declareGate(u.Gate)
	}
	if u.Pairs != "" {
		p.declareBlob("pairs", fmt.Sprintf("what each letter from %U folds to, in 2 bytes", u.FirstPair), []byte(u.Pairs))
	}
	for _, q := range []textType{stringText, bytesText} {
		p.declareFind("find", about, q).BlockFunc(p.inlined("AnyCase", found, func(g *jen.Group) {
			if u.Gate != nil {
				g.Add(code("n := uint64(len(key))"))
				g.If(p.writeGate(g, u.Gate, p.filter).Op("&&").Add(code("key[0]|key[(n-1)/2]|key[n-1] < %#x", utf8.RuneSelf))).Block(p.miss())
			}
			g.If(code("answer, ok := %s; ok", inner(expr{"key", q.typ}))).Block(jen.Return(code("answer, true")))
			g.Return(code("%s%s(key)", p.name("findFolded"), q.suffix))
		}))
		p.declareFind("findFolded", "looks key up again, with each letter in the case that the table holds.", q).BlockFunc(func(g *jen.Group) {
			p.writeASCIITest(g, text{"key", q})
			p.writeFolding(g, q)
			g.Return(jen.Id(inner(expr{"folded[:size]", bytesText.typ})))
		})
	}
	return callFinder(p.name("find"), "string")
}

// writeASCIITest ends the lookup of a query that has nothing to fold, or is too long to match.
func (p searchPrinter) writeASCIITest(g *jen.Group, key text) {
	long, short := p.readSpan(plan.Span{Width: 8, Count: 4}, key), p.readSpan(plan.Span{Width: 4, Count: 4}, key)
	g.Add(code("n := uint64(len(key))"))
	g.Comment("Only a byte outside ASCII has its top bit set.")
	g.Var().Id("all").Uint64()
	g.Switch().Block(
		jen.Case(code("n > %d", max(casefold.MaxGrowth*p.search.Text.Longest, 32))),
		jen.Case(code("n > 16")).Block(
			code("all = %s | %s | %s | %s", long[0], long[1], long[2], long[3]),
			jen.For(code("at := uint64(8); n > 32 && at < n-8; at += 8")).Block(code("all |= %s", p.load(8, key, number("at"))))),
		jen.Case(code("n >= 4")).Block(code("all = %s | %s", short[0], short[1])),
		jen.Case(code("n >= 2")).Block(code("all = uint64(key[1])")))
	g.If(code("all&0x8080808080808080 == 0")).Block(p.miss())
}

// writeFolding prints what a casefold.Folder evaluates. It declares folded, and size for the number of bytes in it.
func (p searchPrinter) writeFolding(g *jen.Group, q textType) {
	g.Add(code("var folded [%d]byte", p.search.Text.Longest+utf8.UTFMax))
	g.Add(code("size := 0"))
	g.For(code("i := 0; i < len(key);")).BlockFunc(func(g *jen.Group) {
		g.If(code("size >= %d", p.search.Text.Longest)).Block(p.miss())
		g.Add(code("c := key[i]"))
		p.writePairs(g)
		for size := 2; size <= utf8.UTFMax; size++ {
			p.writeOthers(g, size, q)
		}
		g.Add(code("folded[size] = c"))
		g.Add(code("i, size = i+1, size+1"))
	})
}

func (p searchPrinter) writePairs(g *jen.Group) {
	u := p.Unicode
	if u.Pairs == "" {
		return
	}
	lead, pairs := 0xc0|u.FirstPair>>6, rune(len(u.Pairs)/2)
	covered := code("c-%#x < %d && i+1 < len(key) && key[i+1]&0xc0 == 0x80", lead, pairs>>6)
	for _, r := range u.Others {
		// The long s gets shorter, so it is left to writeOthers.
		if u.FirstPair <= r && r < u.FirstPair+pairs {
			covered.Add(code("&& (c != %#x || key[i+1] != %#x)", string(r)[0], string(r)[1]))
		}
	}
	g.If(covered).Block(
		code("at := 2 * (int(c-%#x)<<6 | int(key[i+1]&0x3f))", lead),
		code("folded[size], folded[size+1] = %s[at], %[1]s[at+1]", p.name("pairs")),
		code("i, size = i+2, size+2"),
		jen.Continue())
}

// writeOthers folds the other letters of one size. The bytes of one letter can never be part of another.
func (p searchPrinter) writeOthers(g *jen.Group, size int, q textType) {
	var cases []jen.Code
	for _, from := range p.Unicode.Others {
		if utf8.RuneLen(from) == size {
			cases = append(cases, jen.Case(jen.Id(strconv.QuoteToASCII(string(from)))).Block(code("to = %q", string(p.Unicode.Folds[from]))))
		}
	}
	if cases == nil {
		return
	}
	g.If(code("c >= %#x && i+%d <= len(key)", 0xff00>>size&0xff, size)).Block(
		code(`to := ""`),
		jen.Switch(jen.Id(expr{fmt.Sprintf("key[i : i+%d]", size), q.typ}.as("string").src)).Block(cases...),
		jen.If(code(`to != ""`)).Block(code("i, size = i+%d, size+copy(folded[size:], to)", size), jen.Continue()))
}
