package emit

import (
	"fmt"
	"go/ast"
	"go/parser"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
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
			if seen[constant] || slices.Contains(p.Varying, constant) {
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

// declareAreHashed declares the constant that reports whether the hash functions suit this build.
// The compiler then drops either the hashing or the search of the list.
func (p printer) declareAreHashed(what string, tests []string) (name string) {
	name = p.name(what + "AreHashed")
	p.code = append(p.code, doc("%s reports whether the %s are those that the table was generated for.\nOn a system where they are not, they are searched one by one.", name, what).
		Const().Id(name).Op("=").Id(strings.Join(tests, " &&\n")))
	return name
}

// searchList returns a loop that returns the result for the first position that matches.
func (p printer) searchList(matches func(i expr) string, result accessor) jen.Code {
	i := number("%s", p.local("i"))
	return jen.For(code("%[1]s := uint64(0); %[1]s < %[2]s; %[1]s++", i, p.length())).Block(
		jen.If(jen.Id(matches(i))).Block(jen.Return(code("%s, true", result(i)))))
}

// declareVaryingKeys puts the search of the list of keys beside inner, which hashes them.
func (p searchPrinter) declareVaryingKeys(about string, inner finder) finder {
	hashed, keyAt, queries := p.declareAreHashed("keys", p.KeyTests), p.declareKeys(), []textType{{typ: p.Keys.Type}}
	if p.Keys.Kind == column.String {
		queries = append(queries, bytesText)
	}
	for _, q := range queries {
		key := expr{p.local("key"), q.typ}
		matches := func(i expr) string { return fmt.Sprintf("%s == %s", keyAt(i), key.as(p.Keys.Type)) }
		if p.Fold {
			matches = func(i expr) string { return p.matchesAnyCase(key, keyAt(i).as("string")) }
		}
		hash := []jen.Code{jen.Return(jen.Id(inner(key)))}
		if i, ok := number("%s", p.local("i")), p.local("ok"); p.Hashed != nil {
			position := fmt.Sprintf("[...]uint64{%s}[%s]", strings.ReplaceAll(strings.Trim(fmt.Sprint(p.Hashed), "[]"), " ", ", "), i)
			hash = []jen.Code{jen.If(code("%s, %s := %s; %[2]s", i, ok, inner(key))).Block(
				jen.Comment("A key that repeats another on this system is not hashed."), jen.Return(code("%s, true", position))), p.miss()}
		}
		p.declareFunc("findAnywhere"+q.suffix, about, fmt.Sprintf("(%s %s) %s", key, key.typ, found)).Block(
			jen.If(jen.Id(hashed)).Block(hash...),
			p.searchList(matches, func(i expr) expr { return i }),
			p.miss())
	}
	return callFinder(p.name("findAnywhere"), p.Keys.Type)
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
