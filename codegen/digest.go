package codegen

import (
	"cmp"
	"encoding/binary"
	"errors"
	"math/bits"
	"math/rand/v2"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/universal"
)

// A digest is a fingerprint of a key's parts that differs for all keys. Each part has
// seeds of its own, so parts cannot run together. A query is still compared in full.
type digest []term

// A term is a string, or as many integers as fit one word.
type term struct {
	parts   []*Column
	first   int  // the place of parts[0] among all
	sampled bool // of a string, three bytes and the length are enough
	seeds   [2]uint64
}

const digestDraws = 32

func fitDigest(parts []*Column, seed uint64) (d digest, err error) {
	free := 0 // bits in the last term
	for n, part := range parts {
		if part.kind == stringKind || part.integer.bits > free {
			d, free = append(d, term{first: n}), 64
		}
		last := &d[len(d)-1]
		last.parts, free = append(last.parts, part), free-cmp.Or(part.integer.bits, 64)
	}
	rng := rand.New(rand.NewPCG(seed, 1))
	for range digestDraws {
		for i := range d {
			d[i].seeds = [2]uint64{rng.Uint64(), rng.Uint64() | 1}
		}
		first, second, clash := d.clash(parts)
		if clash && equalRows(parts, first, parts, second) {
			return nil, &fks.DuplicateError{First: first, Second: second}
		} else if clash {
			continue
		}
		// Sampling needs no branch on the length, which real queries make hard to predict.
		for i := range d {
			if d[i].sampled = d[i].parts[0].kind == stringKind; d[i].sampled {
				_, _, clash := d.clash(parts)
				d[i].sampled = !clash
			}
		}
		return d, nil
	}
	return nil, errors.New("codegen: no fingerprint tells the keys apart; try another seed")
}

// clash returns the first two rows with one fingerprint.
func (d digest) clash(parts []*Column) (first, second int, found bool) {
	seen := map[uint64]int{}
	for i := range parts[0].len() {
		word, _ := d.word(parts, i)
		if first, found = seen[word]; found {
			return first, i, true
		}
		seen[word] = i
	}
	return 0, 0, false
}

func equalRows(a []*Column, i int, b []*Column, j int) bool {
	for n, part := range a {
		if part.kind == stringKind && part.text[i] != b[n].text[j] || part.kind != stringKind && part.words[i] != b[n].words[j] {
			return false
		}
	}
	return true
}

func mixed(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return hi ^ lo
}

// fourQuarters reads all of a string of 4 to 16 bytes.
var fourQuarters = universal.Span{Width: 4, Count: 4}

func (d digest) word(parts []*Column, i int) (sum uint64, ok bool) {
	for _, t := range d {
		if part := parts[t.first]; part.kind == stringKind {
			sum += t.ofText(part.text[i])
			continue
		}
		word, shift := uint64(0), 0
		for n, part := range t.parts {
			word, shift = word+parts[t.first+n].words[i]<<shift, shift+part.integer.bits
		}
		sum += mixed(word^t.seeds[0], t.seeds[1])
	}
	return sum, true
}

func (t term) ofText(text string) uint64 {
	n := len(text)
	shape := universal.Shape{Spans: []universal.Span{fourQuarters, threeBytes}}
	if t.sampled {
		shape.Spans = shape.Spans[1:]
		return (shape.Read(text)[0] | uint64(n)<<32) * t.seeds[1]
	}
	w := shape.Read(text)
	if n > fourQuarters.Cover() {
		w[0] = 0 // its bytes could cancel those of the first word below
	}
	for at := 0; n > fourQuarters.Cover() && at < n; at += wordSize {
		w[0] = mixed(w[0]^binary.LittleEndian.Uint64([]byte(text[min(at, n-wordSize):][:wordSize]))^t.seeds[0], t.seeds[1])
	}
	return mixed(w[0]^t.seeds[0], w[1]^uint64(n+1)*t.seeds[1])
}

func (d digest) write(g *jen.Group, p printer, parts []jen.Code, _ jen.Code) jen.Code {
	sum := p.local("sum")
	for i, t := range d {
		part, seeds := t.parts[0], []jen.Code{hex(t.seeds[0]), hex(t.seeds[1])}
		var value *jen.Statement
		switch {
		case t.sampled:
			value = p.call(sampleText, convert(parts[t.first], part.typ, "string")).Op("*").Add(seeds[1])
		case part.kind == stringKind:
			value = p.call(sumText, convert(parts[t.first], part.typ, "string"), seeds[0], seeds[1])
		default:
			var words []jen.Code
			shift := 0
			for n, part := range t.parts {
				word := p.wordOf(part, parts[t.first+n])
				if shift > 0 {
					word.Op("<<").Lit(shift)
				}
				words, shift = append(words, word), shift+part.integer.bits
			}
			value = p.call(mix, jen.Parens(join("+", words...)).Op("^").Add(seeds[0]), seeds[1])
		}
		if i == 0 {
			g.Add(sum).Op(":=").Add(value)
		} else {
			g.Add(sum).Op("+=").Add(value)
		}
	}
	return sum
}

func declareSampleText(p printer) {
	p.declareFunc(string(sampleText), "returns three bytes of key and its length.").
		Params(jen.Id("key").String()).Uint64().BlockFunc(func(g *jen.Group) {
		n := declareLength(g)
		g.If(jen.Add(n).Op("<").Lit(1)).Block(jen.Return(jen.Lit(0)))
		g.Return(jen.Add(p.spanWords(threeBytes, "key")[0]).Op("|").Uint64().Call(n).Op("<<").Lit(32))
	})
}

func declareSumText(p printer) {
	p.declareFunc(string(sumText), "returns a fingerprint of all the bytes of key.").
		Params(jen.Id("key").String(), jen.List(jen.Id("a"), jen.Id("b")).Uint64()).Uint64().BlockFunc(func(g *jen.Group) {
		n, w0, w1, a, b := declareLength(g), word("w", 0), word("w", 1), jen.Id("a"), jen.Id("b")
		g.Var().List(w0, w1).Uint64()
		g.Switch().Block(
			jen.Case(jen.Add(n).Op(">=").Lit(fourQuarters.Width)).Block(assign("w", "=", p.spanWords(fourQuarters, "key"))),
			jen.Case(jen.Add(n).Op(">=").Lit(1)).Block(assign("w", "=", p.spanWords(threeBytes, "key"))))
		g.If(jen.Add(n).Op(">").Lit(fourQuarters.Cover())).BlockFunc(func(g *jen.Group) {
			g.Add(w0).Op("=").Lit(0)
			eachWord(g, func(at jen.Code) *jen.Statement {
				return jen.Add(w0).Op("=").Add(p.call(mix, join("^", w0, p.load(wordSize, jen.Id("key"), at), a), b))
			})
		})
		g.Return(p.call(mix, join("^", w0, a), jen.Add(w1).Op("^").Uint64().Call(jen.Add(n).Op("+").Lit(1)).Op("*").Add(b)))
	})
}

func declareBit(p printer) {
	p.declareFunc(string(bit), "returns 1 for true, and 0 for false.").Params(jen.Id("b").Bool()).Uint64().Block(
		jen.If(jen.Id("b")).Block(jen.Return(jen.Lit(1))),
		jen.Return(jen.Lit(0)))
}
