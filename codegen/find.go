package codegen

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/fks"
)

// This file prints the functions that look a query up.

// A searchPrinter prints one search.
type searchPrinter struct {
	printer
	*search
}

func (s *search) miss() *jen.Statement { return jen.Return(code("%d, false", s.missIndex)) }

// A finder is the code of a search, as the methods use it.
type finder struct {
	// find returns a call that gives the position of a key and whether it was found.
	find func(key expr) string
	key  accessor
}

// textTypes returns the types in which a query may come.
func (s *search) textTypes() []textType {
	if s.withBytes {
		return []textType{stringText, bytesText}
	}
	return []textType{stringText}
}

// callFinder returns a finder's find, for the function with the given name and its twin for bytes.
func callFinder(name, paramType string) func(key expr) string {
	return func(key expr) string {
		if key.typ == bytesText.typ {
			return fmt.Sprintf("%s%s(%s)", name, bytesText.suffix, key)
		}
		return fmt.Sprintf("%s(%s)", name, key.as(paramType))
	}
}

// foundResults are those of every function that finds a key.
const foundResults = "(int, bool)"

// declareFind starts a function from a key to its position. The one for bytes refers to the one for strings.
func (p printer) declareFind(part, about string, t textType) *jen.Statement {
	if t == bytesText {
		about = fmt.Sprintf("is like %s, for a key held in bytes.", p.name(part))
	}
	return p.declareFunc(part+t.suffix, about, "(key "+t.typ+") "+foundResults)
}

func (s *search) declare(base printer) finder {
	p := searchPrinter{base, s}
	if s.filter != nil {
		s.filter.declare(p)
	}
	form := s.form.declare(p)
	declare := func(t textType, body func(*jen.Group)) {
		p.declareFind("find", fmt.Sprintf("returns the position of key, or %d and false.\n\n%s", s.missIndex, s.describe()), t).
			BlockFunc(p.inlined("inline", foundResults, body))
	}
	if s.keys.kind == integerKind {
		declare(textType{typ: s.keys.typ}, func(g *jen.Group) {
			if s.layout != fks.Direct && !s.identity {
				g.Add(code("sum := %s", s.seeds.sumIntegerCode(p.printer, p.integerKey())))
			}
			form.lookup(g, query{})
		})
	}
	for i := 0; s.keys.kind == stringKind && i < len(s.textTypes()); i++ {
		key := text{"key", s.textTypes()[i]}
		declare(key.textType, func(g *jen.Group) { p.writeFind(g, key, form) })
		if s.text.depth > 0 {
			about := fmt.Sprintf("continues the lookup of a key that is longer than %d bytes.", s.text.cover)
			p.declareFind("findLong", about, key.textType).BlockFunc(func(g *jen.Group) { p.writeFindLong(g, key, form) })
		}
	}
	return finder{find: callFinder(p.name("find"), s.keys.typ), key: form.key}
}

// integerKey returns the parameter of a search for integers, sign-extended to a uint64.
func (s *search) integerKey() expr { return expr{"key", s.keys.typ}.as("uint64") }

func (p searchPrinter) writeFind(g *jen.Group, key text, form formCode) {
	long := jen.Return(code("%s%s(key)", p.name("findLong"), key.suffix))
	if p.filter != nil || p.text.wordReader != nil {
		g.Add(code("n := uint64(len(key))"))
	}
	if p.filter != nil {
		p.filter.write(g, p, key)
	}
	if p.text.wordReader == nil {
		g.Add(long)
		return
	}
	if p.text.depth > 0 {
		g.If(code("n > %d", p.text.cover)).Block(long)
	} else if form.needsBound {
		g.If(code("n > %d", p.text.longest)).Block(p.miss())
	}
	form.lookup(g, query{key, p.text.writeSum(g, p.printer, p.seeds, key, p.gateFirst)})
}

func (p searchPrinter) writeFindLong(g *jen.Group, key text, form formCode) {
	g.Add(code("n := uint64(len(key))"))
	outOfRange := code("n < %d || n > %d", p.text.shortestLong, p.text.longest)
	if p.text.shortestLong == p.text.longest {
		outOfRange = code("n != %d", p.text.longest)
	}
	g.If(outOfRange).Block(p.miss())
	p.seeds.writeSumLong(g, p.printer, key, p.text.depth, p.fold)
	if p.gateFirst {
		p.filter.(*gate).writeSample(g)
	}
	form.lookup(g, query{text: key})
}

// differsFrom returns the condition that a long query is not a stored key of the same length.
func (p searchPrinter) differsFrom(q query, stored expr) string {
	if !p.fold {
		return fmt.Sprintf("%s != %s", expr{q.name, q.typ}.as("string"), stored)
	}
	about := "reports whether two texts of the same length, which is over 8 bytes,\ndiffer only in the case of ASCII letters."
	name := p.helper("equalFold"+q.suffix, about, "(key "+q.typ+", stored string) bool", func(g *jen.Group) {
		difference := func(at string) string {
			return fmt.Sprintf("%s ^ %s", p.lower(p.load(8, q.text, number("%s", at))), p.lower(p.load(8, text{"stored", stringText}, number("%s", at))))
		}
		g.Add(code("last := uint64(len(key)) - 8"))
		g.Add(code("difference := %s", difference("last")))
		g.For(code("at := uint64(0); at < last; at += 8")).Block(code("difference |= %s", difference("at")))
		g.Return(code("difference == 0"))
	})
	return fmt.Sprintf("!%s(key, %s)", name, stored)
}

// padding returns how many bytes must follow stored text, so that any key can be read as if it were the longest short one.
func (t *textShape) padding() int { return min(t.cover, t.longest) }

// writeTextAnswer ends a lookup whose candidate is the text in blob at the variable start.
// The variable position must hold the candidate's position.
func (p searchPrinter) writeTextAnswer(g *jen.Group, q query, blob text, length expr) {
	if q.words == nil {
		g.If(code("%s != n || %s", length, p.differsFrom(q, expr{blob.name + "[start:start+n]", "string"}))).Block(p.miss())
		g.Return(code("int(position), true"))
		return
	}
	// The candidate is read with the query's length, so that nothing has to wait for its own.
	g.Add(code("stored := %s[start : start+%d]", blob.name, p.text.padding()))
	differences := []string{fmt.Sprintf("(%s ^ n)", length.operand())}
	for i, word := range p.text.writeWords(g, p.printer, text{"stored[:n]", stringText}, "%sStored") {
		differences = append(differences, fmt.Sprintf("(%s ^ %s)", word, q.words[i]))
	}
	p.writeAnswer(g, number("position"), strings.Join(differences, " | ")+" == 0")
}

// anyDiffers returns the condition that some element of a is not equal to the same element of b.
func anyDiffers(a, b []string) string {
	condition := a[0] + " != " + b[0]
	if len(a) > 1 {
		condition += " || " + anyDiffers(a[1:], b[1:])
	}
	return condition
}

// writeIntegerAnswer ends a lookup whose candidate is stored, at a position.
func (p searchPrinter) writeIntegerAnswer(g *jen.Group, stored, position expr) {
	p.writeAnswer(g, position, fmt.Sprintf("%s == %s", stored, expr{"key", p.keys.typ}.as(stored.typ)))
}

// writeAnswer ends a lookup without a branch, which would often be mispredicted where hits and misses are mixed.
func (p searchPrinter) writeAnswer(g *jen.Group, position expr, found string) {
	g.Add(code("i, ok := %s, %s", position.as("int"), found))
	// An assignment becomes a conditional move, where a return would be a branch.
	g.If(code("!ok")).Block(code("i = %d", p.missIndex))
	g.Return(code("i, ok"))
}

func (s *search) describe() string {
	stats := s.levels.Stats
	keys, slots := count(stats.Keys, "key"), count(stats.Slots, "slot")
	switch s.layout {
	case fks.Direct:
		return fmt.Sprintf("The table is direct: %s, %s. A key minus the least key is its slot.", keys, slots)
	case fks.OneLevel:
		return fmt.Sprintf(`The table has one level: %s, %s. With p = %d and x taken from
the key, ((a*x + b) mod p) mod m is the one slot that can hold it.`, keys, slots, s.prime())
	}
	return fmt.Sprintf(`The table is two-level FKS: %s, %s, %s.
Each level computes ((a*x + b) mod p) mod m, with p = %d and x taken from
the key. The first picks a bucket, and the bucket's own a, b and m pick the
one slot that can hold the key.`, keys, count(stats.Buckets, "bucket"), slots, s.prime())
}
