package codegen

import (
	"encoding/binary"
	"math/rand/v2"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/gate"
	"github.com/fksgen/fksgen/internal/levels"
	"github.com/fksgen/fksgen/universal"
)

// Keywords are sets in which most keys fit one word. Real text asks for the
// short ones even more often, so their path is as short as it can be: one word, one
// multiplication and two comparisons. A longer key takes a call.

var (
	twoHalves  = universal.Span{Width: 4, Count: 2}
	threeBytes = universal.ProbeSpan()
)

const (
	wordSize = 8
	// keywordDraws bounds the search for a seed, before a set is left to rowsForm.
	keywordDraws = 32
)

// A keywordHash is the fingerprint of keywords.
type keywordHash struct {
	seed uint64 // odd
	// loose is set in each word before it is hashed. It joins the two cases of a
	// letter in one instruction, and a few other bytes too.
	loose uint64
	// early, if set, gives the first level the sum that the gate has computed. The
	// bucket then arrives while the word is still being read and multiplied.
	early *gate.Gate
}

func shortWord(key string) uint64 {
	return (&universal.Shape{Spans: []universal.Span{twoHalves, threeBytes}}).Read(key)[0]
}

// lengthShift keeps the length apart from a word's first byte, or "or" would be
// hashed as "nor" is. With an early first level, such keys are in different buckets.
func (h *keywordHash) lengthShift() int {
	if h.early != nil {
		return 0
	}
	return 8 * threeBytes.Cover()
}

func (h *keywordHash) sum(key string) uint64 {
	sum := uint64(len(key))
	if len(key) <= wordSize {
		return (shortWord(key) | h.loose + sum<<h.lengthShift()) * h.seed
	}
	for at := 0; at < len(key); at += wordSize {
		w := binary.LittleEndian.Uint64([]byte(key[min(at, len(key)-wordSize):][:wordSize]))
		sum = (sum ^ sum>>32 + (w | h.loose)) * h.seed
	}
	return sum
}

// split returns the x of each level for a key that is not empty.
func (h *keywordHash) split(key string) (x1, x2 uint64) {
	sum := h.sum(key)
	top := sum >> (64 - levels.Bits)
	if h.early != nil {
		return uint64(gate.Sum(h.early, key)), top
	}
	// One x for both levels would clash in a large set.
	return top, (top ^ sum>>(64-2*levels.Bits)) & (1<<levels.Bits - 1)
}

// planKeywords returns a plan for the x of a set that has a gate or a sieve, or nil if the
// keys are no keywords or cannot be told apart so.
func planKeywords(s *keySet) (*keywordHash, *fks.Plan) {
	keys, short := s.keys.text, 0
	for _, key := range keys {
		if len(key) <= wordSize {
			short++
		}
	}
	if 5*short < 3*len(keys) || s.layout == fks.Direct {
		return nil, nil
	}
	h := &keywordHash{loose: uint64(s.gate.Fold|s.sieve.Fold) * eachByte}
	rng, pairs := rand.New(rand.NewPCG(s.seed, 0)), make([]levels.Pair, len(keys))
	for draw := range keywordDraws {
		h.seed, h.early = rng.Uint64()|1, nil
		if draw < keywordDraws/2 && s.layout == fks.TwoLevel && s.gate.Lengths != nil {
			h.early = &s.gate
		}
		for i, key := range keys {
			pairs[i] = levels.Join(h.split(key))
		}
		// If the fault is the keys', rowsForm will meet it too, and say what it is.
		if plan, err := fks.NewPlan(pairs, s.layout, fks.Seed(rng.Uint64())); err == nil {
			return h, plan
		}
	}
	return nil, nil
}

// keywordPrinter prints what keywordHash evaluates.
type keywordPrinter struct {
	reader
	locate      locator
	slots, text accessor
}

func keywordForm(p printer, s *keySet) form {
	locate, positions := declareRowLevels(p, s)
	names := []jen.Code{jen.Id("word")}
	if s.fold {
		names = append(names, jen.Id("letters"))
	}
	slots := declareTextSlots(p, s, positions, names, func(key string) []uint64 {
		if !s.fold {
			return []uint64{shortWord(key)}
		}
		letters := []byte(fks.Fold(key))
		for i, c := range letters {
			if letters[i] = 0; 'a' <= c && c <= 'z' {
				letters[i] = gate.CaseBit
			}
		}
		return []uint64{shortWord(fks.Fold(key)), shortWord(string(letters))}
	})
	k := keywordPrinter{reader{p, s}, locate, slots, s.declareKeys(p)}
	return form{key: k.text, short: true, find: k.writeShort}
}

// writeRow declares s, the row that sum leads to.
func (k keywordPrinter) writeRow(g *jen.Group, sum jen.Code) {
	var slot jen.Code
	x, top := jen.Id("x"), 64-levels.Bits
	if k.keywords.early != nil {
		g.Add(x).Op(":=").Add(sum).Op(">>").Lit(top)
		slot = k.locate(g, jen.Uint64().Call(jen.Id("three")), x)
	} else {
		g.Id("h").Op(":=").Add(sum)
		g.Add(x).Op(":=").Id("h").Op(">>").Lit(top)
		slot = k.locate(g, x, jen.Parens(jen.Add(x).Op("^").Id("h").Op(">>").Lit(top-levels.Bits)).Op("&").Add(hex(1<<levels.Bits-1)))
	}
	g.Id("s").Op(":=").Op("&").Add(k.slots(slot))
}

func (k keywordPrinter) writeShort(g *jen.Group) {
	n, w := jen.Id("n"), jen.Id("w")
	if k.longest > wordSize {
		g.If(jen.Add(n).Op(">").Lit(wordSize)).Block(jen.Return(k.id("findLong").Call(jen.Id("key"))))
		k.signature(k.declareFunc("findLong", "goes on with a key that does not fit one word.")).BlockFunc(k.writeLong)
	}
	k.writeWord(g)
	length := jen.Uint64().Call(n)
	if shift := k.keywords.lengthShift(); shift > 0 {
		length.Op("<<").Lit(shift)
	}
	k.writeRow(g, jen.Parens(loosely(w, k.keywords.loose).Op("+").Add(length)).Op("*").Add(hex(k.keywords.seed)))
	if k.fold {
		g.Add(w).Op("|=").Add(field("letters")).Comment("the case bit, where the key has a letter")
	}
	// Behind a gate, these branches are predicted.
	g.If(field("word").Op("!=").Add(w).Op("||").Uint().Call(field("length")).Op("!=").Add(n)).Block(k.miss())
	g.Return(jen.Int().Call(field("position")), jen.True())
}

// writeWord declares w. A query that is read in another way than all keys fails on its length.
func (k keywordPrinter) writeWord(g *jen.Group) {
	n, w := jen.Id("n"), jen.Id("w")
	read := func(span universal.Span) jen.Code { return k.spanWords(span, "key")[0] }
	switch {
	case k.longest < twoHalves.Width:
		g.Add(w).Op(":=").Add(read(threeBytes))
	case k.shortest >= twoHalves.Width:
		g.If(jen.Add(n).Op("<").Lit(twoHalves.Width)).Block(k.miss())
		g.Add(w).Op(":=").Add(read(twoHalves))
	default:
		g.Comment("The loads overlap, so each case takes in every byte without a loop.")
		g.Var().Add(w).Uint64()
		g.If(jen.Add(n).Op(">=").Lit(twoHalves.Width)).Block(jen.Add(w).Op("=").Add(read(twoHalves))).
			Else().Block(jen.Add(w).Op("=").Add(read(threeBytes)))
	}
}

func (k keywordPrinter) writeLong(g *jen.Group) {
	n, sum := declareLength(g), jen.Id("sum")
	g.If(jen.Add(n).Op("<=").Lit(wordSize).Op("||").Add(n).Op(">").Lit(k.longest)).Block(k.miss())
	g.Add(sum).Op(":=").Uint64().Call(n)
	eachWord(g, func(at jen.Code) *jen.Statement {
		stirred := jen.Add(sum).Op("^").Add(sum).Op(">>").Lit(32).Op("+").Add(loosely(k.load(wordSize, jen.Id("key"), at), k.keywords.loose))
		return jen.Add(sum).Op("=").Parens(stirred).Op("*").Add(hex(k.keywords.seed))
	})
	if k.keywords.early != nil {
		writeThree(g, &k.gate)
	}
	k.writeRow(g, sum)
	g.Id("diff").Op(":=").Add(difference([2]jen.Code{jen.Uint64().Call(field("length")), jen.Uint64().Call(n)}))
	g.If(jen.Id("diff").Op("==").Lit(0)).BlockFunc(func(g *jen.Group) { k.writeLongCompare(g, k.text(field("position"))) })
	g.If(jen.Id("diff").Op("!=").Lit(0)).Block(k.miss())
	g.Return(jen.Int().Call(field("position")), jen.True())
}
