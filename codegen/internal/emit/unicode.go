package emit

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/internal/casefold"
)

// A foldingPrinter prints the step that plan.UnicodeFolding describes.
type foldingPrinter struct {
	out     printer
	folding *plan.UnicodeFolding
	search  *plan.Search // the search of the folded keys
	inner   finder       // the finder of that search

	filter expr // the cells of folding.Filter, if there is one
	pairs  expr // holds folding.Pairs, unless that is empty
}

// declareFolding declares a finder that ignores case in all of Unicode, in front of inner.
func (p printer) declareFolding(about string, inner finder) finder {
	out := p.withPrefix("anyCase")
	folding := p.plan.Folding
	f := foldingPrinter{out: out, folding: folding, search: p.plan.Search, inner: inner}
	if folding.Filter != nil {
		f.filter = out.declareByteFilter(folding.Filter)
	}
	if folding.Pairs != "" {
		about := fmt.Sprintf("what each letter from %U folds to, in 2 bytes", folding.FirstPair)
		f.pairs = out.declarePacked("pairs", about, []byte(folding.Pairs))
	}

	for _, typ := range []string{"string", bytesType} {
		key := variable("key", typ)
		f.declareFind(about, key)
		f.declareFindFolded(key)
	}
	return finder{name: out.name("find"), keyType: "string"}
}

func (f foldingPrinter) returnMiss() jen.Code {
	return f.out.returnMiss(f.search)
}

// declareFind declares the function that looks a query up as it is, and then folded.
func (f foldingPrinter) declareFind(about string, key expr) {
	out := f.out
	answer := id("answer")
	ok := variable("ok", "bool")

	out.startFinder("find", about, key).Block(out.inlined("AnyCase", finderResults(), func(g *jen.Group) {
		if f.folding.Filter != nil {
			g.Add(defineLength(key))
			rejects := out.writeByteFilter(g, f.search, f.folding.Filter, f.filter)
			areASCII := condition("key[0]|key[(n-1)/2]|key[n-1] < %#x", utf8.RuneSelf)
			g.Add(ifThen(chain("&&", rejects, areASCII), f.returnMiss()))
		}
		g.Add(ifWith(define(list(answer, ok), f.inner.call(key)), ok, returns(answer, trueExpr)))
		g.Add(returns(call(out.name(nameFor(key, "findFolded")), key)))
	}))
}

// These are the variables of the loop in findFolded.
var (
	foldedText = variable("folded", bytesType)
	foldedSize = variable("size", "int") // how many bytes of folded are in use
	keyOffset  = variable("i", "int")    // how many bytes of key have been folded
)

// declareFindFolded declares the function that folds a query as a casefold.Folder does, and looks it up.
func (f foldingPrinter) declareFindFolded(key expr) {
	longest := f.search.Reader.Text.Longest
	c := variable("c", "byte")

	const about = "looks key up again, with each letter in the case that the table holds."
	f.out.startFinder("findFolded", about, key).BlockFunc(func(g *jen.Group) {
		f.writeASCIITest(g, key)

		g.Var().Add(foldedText.code).Index(jen.Lit(longest + utf8.UTFMax)).Byte()
		g.Add(define(foldedSize, constant(0)))
		hasMore := condition("i < len(key)")
		g.For(define(keyOffset, constant(0)), hasMore.code, jen.Empty()).BlockFunc(func(g *jen.Group) {
			g.Add(ifThen(condition("size >= %d", longest), f.returnMiss()))
			g.Add(define(c, key.index(keyOffset)))
			if f.folding.Pairs != "" {
				f.writeFoldPair(g)
			}
			for size := 2; size <= utf8.UTFMax; size++ {
				f.writeFoldOthers(g, key, size)
			}
			g.Add(assign(foldedText.index(foldedSize), c))
			g.Add(advance(1, constant(1)))
		})
		g.Add(returns(f.inner.call(foldedText.slice(noBound, foldedSize))))
	})
}

// advance returns the statement that moves on after read bytes have been folded to written bytes.
func advance(read int, written expr) jen.Code {
	return assign(list(keyOffset, foldedSize), list(number("i + %d", read), number("size + %s", written)))
}

// writeASCIITest ends the lookup of a query that has nothing to fold, or is too long to match.
func (f foldingPrinter) writeASCIITest(g *jen.Group, key expr) {
	longWords := f.out.loadWords(plan.Loads{Width: 8, Count: 4}, key)
	shortWords := f.out.loadWords(plan.Loads{Width: 4, Count: 4}, key)
	maxLen := max(casefold.MaxGrowth*f.search.Reader.Text.Longest, 32)
	all := id("all")

	g.Add(defineLength(key))
	g.Comment("Only a byte outside ASCII has its top bit set.")
	g.Var().Add(typed(all))
	g.Switch().Block(
		when(condition("n > %d", maxLen)),
		when(condition("n > 16"),
			assign(all, chain("|", longWords...)),
			forEachWord(8, condition("n > 32 && at < n-8")).Block(
				update(all, "|=", f.out.load(8, key, id("at"))),
			),
		),
		when(condition("n >= 4"), assign(all, chain("|", shortWords...))),
		when(condition("n >= 2"), assign(all, f.out.load(1, key, constant(1)))),
	)
	g.Add(ifThen(condition("all&0x8080808080808080 == 0"), f.returnMiss()))
}

// writeFoldPair folds a letter that Pairs covers. Its first byte is in the variable c.
func (f foldingPrinter) writeFoldPair(g *jen.Group) {
	first := f.folding.FirstPair
	pairs := rune(len(f.folding.Pairs) / 2)
	firstByte := string(first)[0]

	// There are 64 runes for each first byte.
	covered := []expr{condition("c-%#x < %d && i+1 < len(key) && key[i+1]&0xc0 == 0x80", firstByte, pairs/64)}
	for _, r := range f.folding.Others {
		// A letter that changes its size, such as the long s, is left to writeFoldOthers.
		if first <= r && r < first+pairs {
			letter := string(r)
			covered = append(covered, condition("(c != %#x || key[i+1] != %#x)", letter[0], letter[1]))
		}
	}

	at := variable("at", "int")
	targets := list(foldedText.index(foldedSize), foldedText.index(foldedSize.plus(1)))
	g.Add(ifThen(chain("&&", covered...),
		define(at, arithmetic("int", "2 * (int(c-%#x)<<6 | int(key[i+1]&0x3f))", firstByte)),
		assign(targets, list(f.pairs.index(at), f.pairs.index(at.plus(1)))),
		advance(2, constant(2)),
		jen.Continue(),
	))
}

// writeFoldOthers folds the other letters of one size. The bytes of one letter can never be part of
// another, so the code need not decode the query.
func (f foldingPrinter) writeFoldOthers(g *jen.Group, key expr, size int) {
	to := variable("to", "string")
	var cases []jen.Code
	for _, from := range f.folding.Others {
		if utf8.RuneLen(from) == size {
			letter := parsed(strconv.QuoteToASCII(string(from)))
			cases = append(cases, when(letter, assign(to, stringLiteral(string(f.folding.Folds[from])))))
		}
	}
	if cases == nil {
		return
	}

	// In UTF-8, the first byte of a letter starts with as many ones as the letter has bytes.
	leastFirstByte := byte(0xff) << (8 - size)
	letter := key.slice(keyOffset, number("i + %d", size)).as("string")
	g.Add(ifThen(condition("c >= %#x && i+%d <= len(key)", leastFirstByte, size),
		define(to, stringLiteral("")),
		jen.Switch(letter.code).Block(cases...),
		ifThen(condition(`to != ""`),
			advance(size, call("copy", foldedText.slice(foldedSize, noBound), to)),
			jen.Continue(),
		),
	))
}
