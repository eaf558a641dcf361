package emit

import (
	"slices"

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

// checksPerLine is how many constants one statement checks. When a generator renumbers all of its
// constants, few lines then change.
const checksPerLine = 100

// declareConstantChecks declares a function that stops compiling if a constant changes its value.
func (p printer) declareConstantChecks() {
	var unchanged []expr
	seen := map[string]bool{}
	for _, leaf := range p.plan.Leaves() {
		for i, src := range leaf.Constants {
			if src == "" || seen[src] || p.plan.Varying[src] {
				continue
			}
			seen[src] = true
			literal := expr{code: verbatim(leaf.Literal(i))}
			unchanged = append(unchanged, condition("%s == %s", parsed(src).operand(), literal))
		}
	}
	if unchanged == nil {
		return
	}

	var checks []jen.Code
	for conditions := range slices.Chunk(unchanged, checksPerLine) {
		checks = append(checks, assertConstant(chain("&&", conditions...)))
	}
	comment := doc("A \"duplicate key\" error here means that a constant has changed its value.\n" +
		"Run fksgen again to update the table.")
	p.addIndex(comment.Func().Id("_").Params().Block(checks...))
}

// assertConstant returns a statement with a map literal, which has the key false twice unless a
// constant condition is true.
func assertConstant(isTrue expr) jen.Code {
	return jen.Id("_").Op("=").Map(jen.Bool()).Int().Values(
		jen.False().Op(":").Lit(0),
		jen.Add(isTrue.code).Op(":").Lit(1),
	)
}
