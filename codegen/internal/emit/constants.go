package emit

import (
	"github.com/dave/jennifer/jen"
)

// This file connects a table to the variable and the constants that it was generated from. It declares
// functions that the compiler checks and then drops.

func (p printer) declareUseOfVariable() {
	name := p.file.Variable.Name
	if name == "" {
		return
	}
	comment := doc("The table was generated from %s. This function marks it as used, and is not linked.", name)
	p.addEntry(comment.Func().Id("_").Params().Add(oneLine(assign(blank, variable(name, "")))))
}

// declareConstantChecks declares a function that stops compiling if a constant changes its value.
func (p printer) declareConstantChecks() {
	var checks []jen.Code
	seen := map[string]bool{}
	for _, leaf := range p.plan.Leaves() {
		for i, src := range leaf.Constants {
			if src == "" || seen[src] || p.plan.Varying[src] {
				continue
			}
			seen[src] = true
			checks = append(checks, checkConstant(src, leaf.Literal(i)))
		}
	}
	if checks == nil {
		return
	}

	comment := doc("A \"duplicate key\" error here means that a constant has changed its value.\n" +
		"Run fksgen again to update the table.")
	p.addCode(comment.Func().Id("_").Params().Block(checks...))
}

// checkConstant returns a statement with a map literal, which has the key false twice unless the
// constant equals the literal.
func checkConstant(src, literal string) jen.Code {
	isUnchanged := jen.Add(parsed(src).operand().code).Op("==").Add(verbatim(literal))
	return jen.Id("_").Op("=").Map(jen.Bool()).Int().Values(
		jen.False().Op(":").Lit(0),
		isUnchanged.Op(":").Lit(1),
	)
}
