package emit

import "github.com/dave/jennifer/jen"

// This file declares the method KeyOf, which may need a search of its own.

func (m methodPrinter) declareKeyOf() {
	const about = "returns the first key that has the value, or the zero key and false."
	zero := m.out.local("zero", m.key.typ)

	decl := m.startMethod("KeyOf", about, true).Params(typed(m.value)).Add(results(m.key.typ, "bool"))
	decl.BlockFunc(func(g *jen.Group) {
		m.out.writeDataCheck(g)
		if m.plan.ByValue == nil {
			m.writeKeyOfPosition(g)
		} else {
			m.writeKeyOfValue(g)
		}
		g.Var().Add(typed(zero))
		g.Add(returns(zero, falseExpr))
	})
}

// writeKeyOfPosition returns the key from KeyOf if the value is the position of a key.
func (m methodPrinter) writeKeyOfPosition(g *jen.Group) {
	isPosition := condition("0 <= %s && %s < %s", m.value, m.value, m.out.keyCount())
	if m.plan.MayRepeat {
		isPosition = chain("&&", isPosition, m.out.isFound(m.value))
	}
	g.Add(ifThen(isPosition, returns(m.keyAt(m.value), trueExpr)))
}

// writeKeyOfValue returns the key from KeyOf if some key has the value.
func (m methodPrinter) writeKeyOfValue(g *jen.Group) {
	const about = "returns the position of key among the different values, and whether it is one."
	reverse := m.out.withPrefix("reverse")
	find := reverse.declareSearch(m.plan.ByValue.Search, about, "string")
	position := m.i
	if firsts := m.plan.ByValue.Firsts; firsts.Data != nil {
		firstKey := reverse.declareNumbers("firsts", "the position of each value's first key", firsts)
		position = firstKey(m.i)
	}
	hashed := ifWith(define(list(m.i, m.ok), find.call(m.value)), m.ok, returns(m.keyAt(position), trueExpr))

	// The search may not suit a system where the values differ, or where other keys are equal.
	var suits []expr
	if m.plan.MayRepeat {
		suits = append(suits, m.out.areHashed("keys"))
	}
	if m.plan.ValueConditions != nil {
		m.out.declareAreHashed("values", m.plan.ValueConditions)
		suits = append(suits, m.out.areHashed("values"))
	}
	if suits == nil {
		g.Add(hashed)
		return
	}

	matches := condition("%s == %s", m.values.atPosition(m.i), m.value)
	if m.plan.MayRepeat {
		matches = chain("&&", matches, m.out.isFound(m.i))
	}
	g.Add(ifThen(allOf(suits), hashed).Else().Block(
		m.out.forEachPosition(m.i).Block(
			ifThen(matches, returns(m.keyAt(m.i), trueExpr)),
		),
	))
}
