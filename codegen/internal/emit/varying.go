package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
)

// This file prints the code for keys and values that differ from one system to another.

// areHashed returns the constant that reports whether the hash functions suit the "keys" or the "values"
// of this build. The compiler drops either the hashing or the search of the list.
func (p printer) areHashed(what string) expr {
	return variable(p.name(what+"AreHashed"), "bool")
}

// declareAreHashed declares the constant that areHashed returns.
func (p printer) declareAreHashed(what string, sources []string) {
	var conditions []expr
	for _, src := range sources {
		conditions = append(conditions, expr{code: verbatim(src), typ: "bool", isBinary: true})
	}

	name := p.name(what + "AreHashed")
	comment := doc("%s reports whether the %s are those that the table was generated for.\n"+
		"On a system where they are not, they are searched one by one.", name, what)
	p.addCode(comment.Const().Id(name).Op("=").Add(allOf(conditions).code))
}

// allOf returns the condition that all the conditions hold. It puts them in groups, because formatting
// one chain of operators takes time in proportion to the square of its length.
func allOf(conditions []expr) expr {
	const groupSize = 32
	if len(conditions) <= groupSize {
		return chain("&&\n", conditions...)
	}
	var groups []expr
	for group := range slices.Chunk(conditions, groupSize) {
		groups = append(groups, allOf(group).parenthesized())
	}
	return allOf(groups)
}

// forEachPosition returns the head of a loop in which i, an int or a uint64, takes the position of each key.
func (p printer) forEachPosition(i expr) *jen.Statement {
	zero := constant(0).ofType("int").as(i.typ)
	return jen.For(define(i, zero), condition("%s < %s", i, p.keyCount()).code, increment(i))
}

// declareVaryingKeys declares a finder that calls inner if the hash functions suit this build, and
// otherwise searches the list of keys.
func (p printer) declareVaryingKeys(about string, inner finder) finder {
	keys := p.plan.Keys
	p.declareAreHashed("keys", p.plan.KeyConditions)
	p.declareFindAnywhere(about, p.local("key", keys.Type), inner)
	if keys.Kind == column.String {
		p.declareFindAnywhere(about, p.local("key", bytesType), inner)
	}
	return finder{name: p.name("findAnywhere"), keyType: keys.Type}
}

func (p printer) declareFindAnywhere(about string, key expr, inner finder) {
	p.startFunc(nameFor(key, "findAnywhere"), about).Params(typed(key)).Add(finderResults()).Block(
		ifThen(p.areHashed("keys"), returns(inner.call(key))),
		p.searchKeys(key),
		p.returnMiss(p.plan.Search),
	)
}

// searchKeys returns a loop that returns the position of key.
func (p printer) searchKeys(key expr) jen.Code {
	i := p.local("i", "uint64")
	if !p.plan.LastWins {
		return p.forEachPosition(i).Block(
			ifThen(p.matchesKey(key, i), returns(i, trueExpr)),
		)
	}

	previous := number("%s - 1", i)
	loop := jen.Comment("If a map literal repeats a key, the map has the last value.").Line()
	loop.For(define(i, convert("uint64", p.keyCount())), condition("%s > 0", i).code, decrement(i))
	return loop.Block(
		ifThen(p.matchesKey(key, previous), returns(previous, trueExpr)),
	)
}

// matchesKey returns the condition that key matches the key at position i.
func (p printer) matchesKey(key, i expr) expr {
	keys := p.plan.Keys
	stored := p.declareKeys()(i)
	if p.plan.Fold {
		if key.typ != bytesType {
			key = key.as("string")
		}
		return call(p.declareMatches(key.typ), key, stored.as("string"))
	}
	if !keys.Needs64Bits() {
		return condition("%s == %s", stored, key.as(keys.Type))
	}

	// The query is converted, because a stored integer may not fit its type on this machine.
	storedParts := p.declareKeyParts(p.plan.KeyList)
	var conditions []expr
	for n, part := range partsOf(key, keys) {
		conditions = append(conditions, condition("%s == %s", storedParts[n](i).as(part.typ), part))
	}
	return chain("&&", conditions...)
}

// declareMatches declares the function that compares texts of any length in any case, and returns its name.
func (p printer) declareMatches(keyType string) string {
	key := variable("key", keyType)
	stored := variable("stored", "string")
	name := p.sharedName(nameFor(key, "matches"))

	utf8 := p.imported("unicode/utf8")
	decodeKey := "DecodeRuneInString"
	if keyType == bytesType {
		decodeKey = "DecodeRune"
	}
	haveCase := condition("x < 0x80 && y < 0x80")
	if p.plan.FoldUnicode {
		haveCase = condition("(m > 1 || x < 0x80) && (n > 1 || y < 0x80)") // both are valid UTF-8
	}

	m := variable("m", "int")
	n := variable("n", "int")
	keyLetter := key.slice(noBound, m).as("string")
	storedLetter := stored.slice(noBound, n)
	equalFold := p.imported("strings").call("EqualFold", keyLetter, storedLetter)

	const about = "reports whether two texts differ only in case."
	p.startHelper(name, about).Params(typed(key), typed(stored)).Bool().Block(
		jen.For(condition("len(key) > 0 && len(stored) > 0").code).Block(
			define(list(variable("x", "rune"), m), utf8.call(decodeKey, key)),
			define(list(variable("y", "rune"), n), utf8.call("DecodeRuneInString", stored)),
			define(variable("haveCase", "bool"), haveCase),
			ifThen(condition("%s != %s && !(haveCase && %s)", keyLetter, storedLetter, equalFold), returns(falseExpr)),
			assign(list(key, stored), list(key.slice(m, noBound), stored.slice(n, noBound))),
		),
		returns(condition("len(key) == len(stored)")),
	)
	return name
}

// isFound returns the condition that no equal key takes the place of the key at position i.
func (p printer) isFound(i expr) expr {
	return call(p.name("isFound"), i.as("uint64"))
}

// declareIsFound declares the function that isFound calls.
func (p printer) declareIsFound(find finder) {
	i := p.local("i", "uint64")
	position := p.local("position", "uint64")
	ok := p.local("ok", "bool")

	const about = "reports whether a lookup of the key at a position leads to that position.\n" +
		"On some systems, it may lead to an equal key instead."
	p.startFunc("isFound", about).Params(typed(i)).Bool().Block(
		define(list(position, ok), find.call(p.storedKey(i))),
		returns(condition("%s && %s == %s", ok, position, i)),
	)
}

// distinctCount returns the number of keys that a lookup finds on this system.
func (p printer) distinctCount() expr {
	return call(p.name("distinct")).dot("n")
}

// distinctPositions returns a slice of the positions of the keys that a lookup finds on this system.
func (p printer) distinctPositions() expr {
	return call(p.name("distinct")).dot("at").slice(noBound, p.distinctCount())
}

// declareDistinct declares the function behind distinctCount and distinctPositions, with its cache.
func (p printer) declareDistinct() {
	listType := p.name("positions")
	p.addCode(doc("%s is a list of n positions.", listType).Type().Id(listType).Struct(
		jen.Id("at").Index(p.keyCount().code).Uint64(),
		jen.Id("n").Int(),
	))
	cache := variable(p.name("distinctCache"), "")
	p.addCode(jen.Var().Add(cache.code, p.imported("sync/atomic").dot("Value").code))

	i := id("i")
	ok := variable("ok", "bool")
	positions := variable("list", "*"+listType)
	cached := expr{code: jen.Add(cache.call("Load").code).Assert(jen.Op("*").Id(listType))}

	const about = "returns the positions of the keys that a lookup finds on this system."
	p.startFunc("distinct", about).Params().Op("*").Id(listType).Block(
		ifWith(define(list(positions, ok), cached), ok, returns(positions)),
		define(positions, emptyStruct(listType).address()),
		p.forEachPosition(i).Block(
			ifThen(p.isFound(i),
				assign(positions.dot("at").index(positions.dot("n")), i),
				increment(positions.dot("n")),
			),
		),
		cache.call("Store", positions).code,
		returns(positions),
	)
}
