package codegen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

// This file handles the constants in Spec.Varying. The hash functions suit only the values
// that those constants had when the table was generated. In a build where they have
// other values, the generated code searches a list instead. The compiler drops one of the two.

// varyingTests returns a comparison for each varying constant in c, which holds if it has its expected value.
func (s *Spec) varyingTests(c *Column) (tests []string) {
	if len(s.Varying) == 0 {
		return nil
	}
	for _, leaf := range c.leaves() {
		for i, constant := range leaf.constants {
			if !slices.Contains(s.Varying, constant) {
				continue
			}
			if test := fmt.Sprintf("%s(%s) == %s", widest(leaf), constant, leaf.literal(i)); !slices.Contains(tests, test) {
				tests = append(tests, test)
			}
		}
	}
	return tests
}

// widest returns a type that holds every element of c on every machine.
func widest(c *Column) string {
	switch {
	case c.kind != integerKind:
		return c.base
	case c.integer.signed:
		return "int64"
	}
	return "uint64"
}

// asExpressions returns c with each constant in place of the value that it has in this build.
func (c *Column) asExpressions() Column {
	exprs := Column{kind: expressionKind, typ: c.typ, imports: c.imports, text: make([]string, c.len())}
	for i := range exprs.text {
		exprs.text[i] = c.assemble(func(leaf *Column) string {
			if leaf.constants != nil && leaf.constants[i] != "" {
				return leaf.constants[i]
			}
			return leaf.literal(i)
		})
	}
	return exprs
}

// A varying describes keys or values among which there are varying constants.
type varying struct {
	tests []string
	list  *storage
}

// planVarying returns nil if c has no varying constants.
func planVarying(spec *Spec, c *Column) *varying {
	tests := spec.varyingTests(c)
	if tests == nil {
		return nil
	}
	exprs := c.asExpressions()
	return &varying{tests, planStorage(&exprs, false)}
}

// declareTest declares the constant that reports whether the hash functions suit this build.
func (v *varying) declareTest(p printer, what string) (name string) {
	name = p.name(what + "AreHashed")
	p.code = append(p.code, doc("%s reports whether the %s are those that the table was generated for.\nOn a system where they are not, they are searched one by one.", name, what).
		Const().Id(name).Op("=").Id(strings.Join(v.tests, " &&\n")))
	return name
}

// search returns a loop that compares query with each element, and returns the result for the first match.
func (v *varying) search(p printer, query expr, element, result accessor) jen.Code {
	i, list := expr{p.local("i"), "int"}, v.list.column
	return jen.For(code("%[1]s := 0; %[1]s < %[2]d; %[1]s++", i, list.len())).Block(
		jen.If(code("%s == %s", element(i), query.as(list.typ))).Block(jen.Return(code("%s, true", result(i)))))
}

// declareFind puts the search of the list of keys beside inner, which hashes them.
func (v *varying) declareFind(p printer, inner finder, s *search) finder {
	if v == nil {
		return inner
	}
	hashed, typ := v.declareTest(p, "keys"), v.list.column.typ
	key := v.list.declare(p, "keyList", "the keys as they are in this build", nil)
	declare := func(suffix string, query expr) {
		p.declareFunc("findAnywhere"+suffix, fmt.Sprintf("returns the position of key, or %d and false.", s.missIndex), fmt.Sprintf("(%s %s) %s", query, query.typ, foundResults)).Block(
			jen.If(jen.Id(hashed)).Block(jen.Return(jen.Id(inner.find(query)))),
			v.search(p, query, key, func(i expr) expr { return i }),
			s.miss())
	}
	if declare("", expr{p.local("key"), typ}); s.withBytes {
		declare(bytesText.suffix, expr{p.local("key"), bytesText.typ})
	}
	return finder{callFinder(p.name("findAnywhere"), typ), key}
}
