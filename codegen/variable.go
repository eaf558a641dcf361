package codegen

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/goname"
)

// This file connects a table to the Go source that it was generated from.

// A Variable is a map, slice or array that a table replaces. The table's file
// counts as a use of it, and the test from [Table.TestSource] compares the two.
type Variable struct {
	Name string // in the table's package; empty if there is none

	List  bool   // a slice or array: its elements are the keys, and their indexes the values
	Field string // of each element, if that is the key
	Holes bool   // some elements are not written, and so are zero

	Omitted []string // its keys that are not in the table, as Go literals

	// Read lists the positions of the values that the table takes from the map when it is first
	// used, in place of evaluating their expressions a second time. It needs [Expressions].
	Read []int
	// Computed lists the positions of the values whose expressions need work at start-up, such
	// as map literals. They are arranged so that the linker drops that work if the table is not
	// used. If Read is not empty, the map is linked anyway, and they are taken from it too.
	Computed []int
	// Copied says that some values are copies of the map's slices, pointers or functions,
	// so the test compares their content.
	Copied bool
}

func (v *Variable) check(values *Column) error {
	for _, i := range slices.Concat(v.Read, v.Computed) {
		if v.Name == "" || v.List || values.kind != expressionKind || i < 0 || i >= values.len() || values.text[i] == "" && len(v.Read) == 0 {
			return fmt.Errorf("position %d is not that of an expression among the values of a map", i)
		}
	}
	v.Copied = v.Copied && v.Name != "" && !v.List
	for _, name := range []string{v.Name, v.Field} {
		if name != "" && !token.IsIdentifier(name) {
			return fmt.Errorf("%q is not the name of a variable or a field", name)
		}
	}
	var err error
	v.Omitted, _, err = reprintAll(v.Omitted, nil)
	return err
}

// From records the constant that each element of c comes from, as Go source, or "" if there is none.
// c must hold strings, integers or booleans. If a constant's value changes, the table stops compiling.
func (c Column) From(constants []string, imports ...Import) Column {
	if c.kind != stringKind && c.kind != integerKind && c.kind != boolKind || len(constants) != c.len() {
		return Column{err: cmp.Or(c.err, fmt.Errorf("%d constants do not fit a column of %d of type %q", len(constants), c.len(), c.typ))}
	}
	if c.constants, imports, c.err = reprintAll(constants, imports); c.err != nil {
		return Column{err: c.err}
	}
	c.imports = slices.Concat(c.imports, imports)
	return c
}

// emitStaleChecks declares functions that the compiler checks and then drops.
func emitStaleChecks(p printer, spec *Spec) {
	if name := spec.Variable.Name; name != "" {
		p.code = append(p.code, doc("The table was generated from %s. This function marks it as used, and is not linked.", name).
			Func().Id("_").Params().Block(jen.Id("_").Op("=").Id(name)))
	}
	var checks []jen.Code
	seen := map[string]bool{"": true}
	for _, c := range slices.Concat(spec.Keys.leaves(), spec.Values.leaves()) {
		for i, constant := range c.constants {
			if seen[constant] || slices.Contains(spec.Varying, constant) {
				continue
			}
			seen[constant] = true
			operand := jen.Id(constant)
			if needsParentheses(constant) {
				operand = jen.Parens(operand)
			}
			checks = append(checks, jen.Id("_").Op("=").Map(jen.Bool()).Int().
				Values(jen.False().Op(":").Lit(0), operand.Op("==").Id(c.literal(i)).Op(":").Lit(1)))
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
