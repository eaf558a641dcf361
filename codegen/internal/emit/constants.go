package emit

import (
	"go/ast"
	"go/parser"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/goname"
)

// This file connects a table to the variable and the constants that it was generated from.

// declareStaleChecks declares functions that the compiler checks and then drops.
func (p printer) declareStaleChecks() {
	if name := p.Variable.Name; name != "" {
		p.entries = append(p.entries, doc("The table was generated from %s. This function marks it as used, and is not linked.", name).
			Func().Id("_").Params().Values(code("_ = %s", name)))
	}
	leaves := p.Keys.Leaves()
	if p.Values != nil {
		leaves = append(leaves, p.Values.Leaves()...)
	}
	var checks []jen.Code
	seen := map[string]bool{"": true}
	for _, c := range leaves {
		for i, constant := range c.Constants {
			if seen[constant] || p.Varying[constant] {
				continue
			}
			seen[constant] = true
			if needsParentheses(constant) {
				constant = "(" + constant + ")"
			}
			checks = append(checks, code("_ = map[bool]int{false: 0, %s == %s: 1}", constant, c.Literal(i)))
		}
	}
	if checks != nil {
		p.code = append(p.code, doc(`A "duplicate key" error here means that a constant has changed its value.
Run fksgen again to update the table.`).Func().Id("_").Params().Block(checks...))
	}
}

func needsParentheses(src string) bool {
	if goname.Is(src) {
		return false
	}
	parsed, _ := parser.ParseExpr(src)
	_, binary := parsed.(*ast.BinaryExpr)
	return binary
}
