package codegen

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
	"github.com/fksgen/fksgen/internal/perfect"
	"github.com/fksgen/fksgen/universal"
)

// digestKeys reduces a key of several parts to a digest: the sum of the parts' fingerprints, which
// differs for all keys. The key that a digest leads to is then compared with the query.
type digestKeys struct {
	keys      *storage
	terms     []term
	shift     int // drops the bits that are not needed, which makes the search smaller and faster
	missIndex int
	// storesWords says that the strings are also stored as words. Comparing those
	// is faster than ==, which takes a call and branches on the length.
	storesWords bool
}

// A term is one string, or as many integers as fit in one word. Each has its own seeds, so parts cannot run together.
type term struct {
	parts      []*Column
	first      int // the place of parts[0] among all parts
	seeds      seeds
	wordReader wordReader // nil for integers
	detail     detail
}

// A detail is how much of a string goes into a digest, beside its length.
type detail int

const (
	everyByte detail = iota
	itsWords
	threeOfItsBytes // which need no branch on the length
)

const digestDraws = 32

func fitDigest(keys *storage, o searchOptions) (*digestKeys, error) {
	d, parts, free := &digestKeys{keys: keys, missIndex: o.missIndex}, keys.column.leaves(), 0 // free counts the bits left in the last term
	for n, part := range parts {
		if part.kind == stringKind || part.integer.bits > free {
			d.terms, free = append(d.terms, term{first: n, wordReader: partReader(part.text)}), 64
		}
		last := &d.terms[len(d.terms)-1]
		last.parts, free = append(last.parts, part), free-cmp.Or(part.integer.bits, 64)
	}
	rng := rand.New(rand.NewPCG(o.seed, 1))
	collision := func() (first, second int, found bool) {
		return perfect.FirstRepeat(keys.column.len(), func(i int) uint64 { return d.sum(parts, i) })
	}
	distinct := func() bool { _, _, found := collision(); return !found }
	draw := func() bool {
		for range digestDraws {
			for i := range d.terms {
				d.terms[i].seeds = drawSeeds(rng)
			}
			if first, second, found := collision(); !found || equalRows(parts, first, parts, second) {
				return !found
			}
		}
		return false
	}
	if !draw() {
		if first, second, _ := collision(); equalRows(parts, first, parts, second) {
			return nil, &fks.DuplicateError{First: first, Second: second}
		}
		return nil, errors.New("codegen: no fingerprint tells the keys apart; try another seed")
	}
	for i := range d.terms {
		for t := &d.terms[i]; t.wordReader != nil && t.detail < threeOfItsBytes; {
			if t.detail++; !distinct() {
				t.detail--
				break
			}
		}
	}
	// The bits of one x are enough for a thousand keys, and 32 for a hundred thousand.
	wide := slices.Clone(d.terms)
	for _, width := range []int{perfect.Bits(universal.Prime19), 32} {
		if d.shift = 64 - width; draw() {
			return d, nil
		}
	}
	d.terms, d.shift = wide, 0
	return d, nil
}

// partReader returns a reader of one or two words, with as few branches as the texts allow.
// A key of several strings would otherwise mispredict once for each.
func partReader(texts []string) wordReader {
	switch {
	case texts == nil:
		return nil
	case len(slices.MaxFunc(texts, byLength)) <= twoHalves.cover():
		return wordReader{twoHalves, threeBytes}
	case len(slices.MinFunc(texts, byLength)) >= 8:
		return wordReader{{8, 2}}
	}
	return wordReader{{4, 4}, threeBytes}
}

func equalRows(a []*Column, i int, b []*Column, j int) bool {
	for n, part := range a {
		if part.kind == stringKind && part.text[i] != b[n].text[j] || part.kind != stringKind && part.words[i] != b[n].words[j] {
			return false
		}
	}
	return true
}

// chooseWords stores the words if the table is small enough to read, or stays within its budget.
func (d *digestKeys) chooseWords(s *search) {
	keys := d.keys.column
	d.storesWords = !s.compact && keys.len() <= perfect.CachedKeys && d.rowSize() > 0
	if keys.len() > readableKeys && s.size()+d.size()-int(keys.textSize()) > sizeBudget(keys.len()) {
		d.storesWords = false
	}
}

// rowSize returns the size of the words and lengths of one key.
func (d *digestKeys) rowSize() (size int) {
	for _, t := range d.terms {
		if t.wordReader != nil {
			size += 8*t.wordReader.words() + 4
		}
	}
	return (size + 7) / 8 * 8
}

func (d *digestKeys) size() int {
	if d.storesWords {
		return d.keys.size() + d.rowSize()*d.keys.column.len()
	}
	return d.keys.size()
}

// sum returns the digest of row i of some parts.
func (d *digestKeys) sum(parts []*Column, i int) (sum uint64) {
	for _, t := range d.terms {
		sum += t.sum(parts[t.first:], i)
	}
	return sum >> d.shift
}

func (t *term) sum(parts []*Column, i int) uint64 {
	if t.wordReader == nil {
		word, shift := uint64(0), 0
		for n, part := range t.parts {
			word, shift = word+parts[n].words[i]<<shift, shift+part.integer.bits
		}
		return t.seeds.sumInteger(word)
	}
	text := parts[0].text[i]
	switch words := t.wordReader.read(text); {
	case t.detail == threeOfItsBytes:
		return (wordReader{threeBytes}.read(text)[0]<<16 + uint64(len(text))) * t.seeds[0]
	case t.detail == everyByte && len(text) > t.wordReader[0].cover():
		return t.seeds.sumLong(text, wholeKey, false)
	default:
		return t.seeds.sumWords(words[:t.wordReader.words()], len(text))
	}
}

// writeSum prints what sum evaluates, and returns the result.
func (t *term) writeSum(g *jen.Group, p printer, parts []expr) expr {
	if t.wordReader == nil {
		var addends []string
		shift := 0
		for n, part := range t.parts {
			addend := p.partNumber(part, parts[n]).src
			if shift > 0 {
				addend += fmt.Sprint("<<", shift)
			}
			addends, shift = append(addends, addend), shift+part.integer.bits
		}
		return t.seeds.sumIntegerCode(p, number("%s", strings.Join(addends, " + ")))
	}
	part, key := parts[0].as("string"), text{"key", stringText}
	if t.detail == threeOfItsBytes {
		sample := p.helper("sample", "returns three bytes of key, and its length.", "(key string) uint64", func(g *jen.Group) {
			g.Add(code("n := uint64(len(key))"))
			g.If(code("n < 1")).Block(jen.Return(jen.Lit(0)))
			g.Return(code("%s<<16 + n", threeBytes.readCode(p, key)[0].operand()))
		})
		return number("%s(%s) * %#x", sample, part, t.seeds[0])
	}
	sum := t.seeds.sumWordsCode(p, t.writeWords(g, p, part), number("uint64(len(%s))", parts[0]))[0]
	if t.detail == everyByte {
		name, long := p.local(fmt.Sprint("sum", t.first)), fmt.Sprint("sumLong", t.first)
		p.declareFunc(long, "returns the fingerprint of a part that its words cannot hold.", "(key string) uint64").BlockFunc(func(g *jen.Group) {
			g.Add(code("n := uint64(len(key))"))
			t.seeds.writeSumLong(g, p, key, wholeKey, false)
			g.Return(jen.Id("sum"))
		})
		g.Add(code("%s := %s", name, sum))
		g.If(code("len(%s) > %d", parts[0], t.wordReader[0].cover())).Block(code("%s = %s(%s)", name, p.name(long), part))
		return number("%s", name)
	}
	return sum
}

func (t *term) wordNames(p printer) []string {
	names := t.wordReader.wordNames(fmt.Sprintf("%%s%d", t.first))
	for i, name := range names {
		names[i] = p.local(name)
	}
	return names
}

func (t *term) writeWords(g *jen.Group, p printer, part expr) (names []string) {
	names = t.wordNames(p)
	g.Var().Id(strings.Join(names, ", ")).Uint64()
	t.wordReader.write(g, p, stringText, names, part.src)
	return names
}

func (d *digestKeys) declare(p printer, inner finder) finder {
	p.prefix = "parts"
	keys := d.keys.column
	key, stored := d.keys.declareFields(p, "keys", aboutKeys, keys)
	decl, parts := declarePartsFind(p, keys, d.missIndex)
	decl.BlockFunc(func(g *jen.Group) {
		sum, i, ok := number("%s", p.local("sum")), expr{p.local("i"), "int"}, p.local("ok")
		for n, t := range d.terms {
			term := t.writeSum(g, p, parts[t.first:])
			g.Add(code("%s %s %s", sum, []string{":=", "+="}[min(n, 1)], term))
		}
		if d.shift > 0 {
			sum = number("%s >> %d", sum, d.shift)
		}
		miss := jen.Return(code("%d, false", d.missIndex))
		g.Add(code("%s, %s := %s", i, ok, inner.find(sum)))
		g.If(code("!%s", ok)).Block(miss)
		g.If(jen.Id(strings.Join(d.writeComparison(g, p, parts, stored, i), " ||\n"))).Block(miss)
		g.Return(code("%s, true", i))
	})
	return finder{callFinder(p.name("find"), keys.typ), key}
}

// writeComparison returns the conditions under which a query is not the key at position i.
func (d *digestKeys) writeComparison(g *jen.Group, p printer, parts []expr, stored []accessor, i expr) (differs []string) {
	row := p.local("stored")
	if d.storesWords {
		g.Add(code("%s := &%s[%s]", row, d.declareWords(p), i))
	}
	for _, t := range d.terms {
		for n := t.first; n < t.first+len(t.parts); n++ {
			// The query is converted, because a stored integer may not fit its type on this machine.
			key := stored[n](i)
			unequal := fmt.Sprintf("%s != %s", parts[n].as(key.typ), key.operand())
			if t.wordReader == nil || !d.storesWords {
				differs = append(differs, unequal)
				continue
			}
			if t.detail == threeOfItsBytes {
				t.writeWords(g, p, parts[n].as("string"))
			}
			differs = append(differs, fmt.Sprintf("len(%s) != int(%s.length%d) || %s", parts[n], row, n, anyDiffers(t.wordNames(p), t.wordReader.wordNames(fmt.Sprintf("%s.%%s%d", row, n)))))
			if cover := t.wordReader[0].cover(); longerThan(t.parts[0].text, cover) > 0 {
				differs = append(differs, fmt.Sprintf("len(%s) > %d && %s", parts[n], cover, unequal))
			}
		}
	}
	return differs
}

func (d *digestKeys) declareWords(p printer) string {
	texts := slices.DeleteFunc(slices.Clone(d.terms), func(t term) bool { return t.wordReader == nil })
	var wordFields, lengthFields []string
	for _, t := range texts {
		wordFields, lengthFields = append(wordFields, t.wordReader.wordNames(fmt.Sprintf("%%s%d", t.first))...), append(lengthFields, fmt.Sprint("length", t.first))
	}
	rows := make([]jen.Code, d.keys.column.len())
	for i := range rows {
		var words, lengths []string
		for _, t := range texts {
			text := t.parts[0].text[i]
			read := t.wordReader.read(text)
			for _, w := range read[:t.wordReader.words()] {
				words = append(words, fmt.Sprintf("0x%016x", w))
			}
			lengths = append(lengths, fmt.Sprint(len(text)))
		}
		rows[i] = row("{"+strings.Join(append(words, lengths...), ", ")+"}", d.keys.column.label(i))
	}
	element := structOf(strings.Join(wordFields, ", ")+" uint64", strings.Join(lengthFields, ", ")+" uint32")
	return p.declareArray("words", "the strings of each key as words, with their lengths", len(rows), element, rows)
}

func (d *digestKeys) explain(e *explanation, query *Column) (Column, bool) {
	sum := d.sum(query.leaves(), 0)
	e.step("parts", "make the number %d", sum)
	return Integers("uint64", []uint64{sum}), true
}
