package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
)

// This file prints the code for keys and values that differ from one system to another.

// declareAreHashed declares the constant that reports whether the hash functions suit this build.
// The compiler then drops either the hashing or the search of the list.
func (p printer) declareAreHashed(what string, tests []string) (name string) {
	name = p.name(what + "AreHashed")
	comment := doc("%s reports whether the %s are those that the table was generated for.\n"+
		"On a system where they are not, they are searched one by one.", name, what)
	p.code = append(p.code, comment.Const().Id(name).Op("=").Id(allOf(tests)))
	return name
}

// allOf returns the condition that all the tests hold. It puts them in groups, because
// formatting one chain of operators takes time in proportion to the square of its length.
func allOf(tests []string) string {
	const groupSize = 32
	if len(tests) <= groupSize {
		return strings.Join(tests, " &&\n")
	}
	var groups []string
	for group := range slices.Chunk(tests, groupSize) {
		groups = append(groups, "("+allOf(group)+")")
	}
	return allOf(groups)
}

// searchList returns a loop that returns the result for the first position that matches.
func (p printer) searchList(matches func(i expr) string, result accessor) jen.Code {
	i := number("%s", p.local("i"))
	return p.forEachPosition(i).Block(
		jen.If(jen.Id(matches(i))).Block(jen.Return(code("%s, true", result(i)))))
}

func (p printer) forEachPosition(i expr) *jen.Statement {
	return jen.For(code("%s := uint64(0)", i), code("%s < %s", i, p.length()), code("%s++", i))
}

// declareVaryingKeys puts the search of the list of keys beside inner, which hashes them.
func (p searchPrinter) declareVaryingKeys(about string, inner finder) finder {
	areHashed := p.declareAreHashed("keys", p.KeyTests)
	queries := []textType{{typ: p.Keys.Type}}
	if p.Keys.Kind == column.String {
		queries = append(queries, bytesText)
	}
	for _, q := range queries {
		key := expr{p.local("key"), q.typ}
		signature := fmt.Sprintf("(%s %s) %s", key, key.typ, found)
		p.declareFunc("findAnywhere"+q.suffix, about, signature).Block(
			jen.If(jen.Id(areHashed)).Block(jen.Return(jen.Id(inner(key)))),
			p.searchKeys(key),
			p.miss())
	}
	return callFinder(p.name("findAnywhere"), p.Keys.Type)
}

// searchKeys returns a loop that returns the position of key.
func (p printer) searchKeys(key expr) jen.Code {
	matches := func(i expr) string { return p.matchesKey(key, i) }
	if !p.LastWins() {
		return p.searchList(matches, func(i expr) expr { return i })
	}
	i := number("%s", p.local("i"))
	previous := number("%s-1", i)
	return jen.Comment("If a map literal repeats a key, the map has the last value.").Line().
		For(code("%s := uint64(%s)", i, p.length()), code("%s > 0", i), code("%s--", i)).Block(
		jen.If(jen.Id(matches(previous))).Block(jen.Return(code("%s, true", previous))))
}

// matchesKey returns the condition that key matches the key at position i.
func (p printer) matchesKey(key, i expr) string {
	stored := p.declareKeys()(i)
	if p.Fold {
		return p.matchesAnyCase(key, stored.as("string"))
	}
	if !p.Keys.Wide() {
		return fmt.Sprintf("%s == %s", stored, key.as(p.Keys.Type))
	}

	// The query is converted, because a stored integer may not fit its type on this machine.
	storedParts := p.declareLeaves(p.KeyList, "keys", aboutKeys)
	var conditions []string
	for n, part := range partsOf(key.src, p.Keys) {
		conditions = append(conditions, fmt.Sprintf("%s == %s", storedParts[n](i).as(part.typ), part))
	}
	return strings.Join(conditions, " && ")
}

// matchesAnyCase returns the condition that a query of any length matches a stored key.
func (p printer) matchesAnyCase(key, stored expr) string {
	q, decode, alike := bytesText, "DecodeRune", "x < 0x80 && y < 0x80"
	if key.typ != q.typ {
		q, decode, key = stringText, "DecodeRuneInString", key.as("string")
	}
	if p.FoldUnicode {
		alike = "(m > 1 || x < 0x80) && (n > 1 || y < 0x80)"
	}
	utf8, letter := p.importName("unicode/utf8"), expr{"key[:m]", q.typ}.as("string")
	name := p.helper("matches"+q.suffix, "reports whether two texts differ only in case.", "(key "+q.typ+", stored string) bool", func(g *jen.Group) {
		g.For(code("len(key) > 0 && len(stored) > 0")).Block(
			code("x, m := %s.%s(key)", utf8, decode),
			code("y, n := %s.DecodeRuneInString(stored)", utf8),
			code("haveCase := %s", alike),
			jen.If(code("%s != stored[:n] && !(haveCase && %s.EqualFold(%[1]s, stored[:n]))", letter, p.importName("strings"))).Block(jen.Return(jen.False())),
			code("key, stored = key[m:], stored[n:]"))
		g.Return(code("len(key) == len(stored)"))
	})
	return fmt.Sprintf("%s(%s, %s)", name, key, stored)
}

// HasPositions reports whether the values are positions in the input. Len and Key then keep
// a key that equals an earlier one on this system, so that no later key moves.
func (f File) HasPositions() bool {
	return f.Values == nil || f.Variable.List
}

// storedKey returns the key at position i, with the type of the table's keys.
func (p printer) storedKey(i expr) expr {
	return p.declareKeys()(i).as(p.Keys.Type)
}

// declareIsFound prints the function that tells whether an equal key takes the place of a key on this system.
func (p printer) declareIsFound(find finder) {
	i := number("%s", p.local("i"))
	position := p.local("position")
	ok := p.local("ok")
	about := "reports whether a lookup of the key at a position leads to that position.\n" +
		"On some systems, it may lead to an equal key instead."
	p.declareFunc("isFound", about, fmt.Sprintf("(%s uint64) bool", i)).Block(
		code("%s, %s := %s", position, ok, find(p.storedKey(i))),
		jen.Return(code("%s && %s == %s", ok, position, i)))
}

// declareDistinct prints the function that lists the positions of the keys that are found, and returns a call of it.
func (p printer) declareDistinct() (call string) {
	listType := p.name("positions")
	cache := p.name("distinctCache")
	p.code = append(p.code,
		doc("%s is a list of n positions.", listType).Type().Id(listType).Struct(
			jen.Id("at").Index(jen.Id(p.length())).Uint64(),
			jen.Id("n").Int()),
		jen.Var().Id(cache).Id(p.importName("sync/atomic")+".Value"))

	about := "returns the positions of the keys that a lookup finds on this system."
	p.declareFunc("distinct", about, "() *"+listType).Block(
		jen.If(code("list, ok := %s.Load().(*%s)", cache, listType), jen.Id("ok")).Block(
			jen.Return(jen.Id("list"))),
		code("list := &%s{}", listType),
		p.forEachPosition(number("i")).Block(
			jen.If(code("%s(i)", p.name("isFound"))).Block(
				code("list.at[list.n] = i"),
				code("list.n++"))),
		code("%s.Store(list)", cache),
		jen.Return(jen.Id("list")))
	return p.name("distinct") + "()"
}
