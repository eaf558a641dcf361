package codegen

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/internal/generated"
)

// A printer collects the declarations of one generated file.
//
// Declarations and statements are built with jennifer. Expressions are written as
// text, so that the code that prints a lookup looks like the lookup.
type printer struct {
	*declarations
	prefix string // tells apart the names of two searches in one file
}

type declarations struct {
	table string          // the identifier that all others start from
	taken map[string]bool // the identifiers that a local variable must not hide

	code, helpers, data []jen.Code
	blobs               []blob
	imports             []Import
	hasHelper           map[string]bool
}

func newPrinter(spec *Spec) printer {
	return printer{declarations: &declarations{table: spec.Name, taken: spec.userNames(), hasHelper: map[string]bool{}}}
}

// qualify returns the name of a part of the present search.
func (p printer) qualify(part string) string {
	if p.prefix == "" {
		return part
	}
	return p.prefix + strings.ToUpper(part[:1]) + part[1:]
}

func (p printer) name(part string) string { return generated.PrivateName(p.table, p.qualify(part)) }

// local returns a name for a variable that is in scope where the user's types are spelled.
func (p printer) local(name string) string {
	for p.taken[name] {
		name += "_"
	}
	return name
}

// importName imports a standard package, and returns the name that the file gives it.
func (p printer) importName(importPath string) string {
	imp := Import{generated.PrivateName(p.table, path.Base(importPath)), importPath}
	if !slices.Contains(p.imports, imp) {
		p.imports = append(p.imports, imp)
	}
	return imp.Name
}

// declareFunc starts a function. Its comment is its name followed by about.
func (p printer) declareFunc(part, about, signature string) *jen.Statement {
	decl := doc("%s %s", p.name(part), about).Func().Id(p.name(part) + signature)
	p.code = append(p.code, decl)
	return decl
}

// helper returns the name of a small function, which is declared when it is first used.
func (p printer) helper(part, about, signature string, body func(*jen.Group)) string {
	name := generated.PrivateName(p.table, part)
	if !p.hasHelper[part] {
		decl := doc("%s %s", name, about).Func().Id(name + signature)
		p.hasHelper[part], p.helpers = true, append(p.helpers, decl)
		decl.BlockFunc(body)
	}
	return name
}

// inlined returns a function body that the compiler will inline into its caller. No function
// is inlined into itself, so a body that calls another such body needs a helper of another name.
//
// The body must stay within the compiler's budget, which TestLookupsAreInlined checks.
// Past that, the compiler would inline neither the body nor any call in it.
func (p printer) inlined(helper, results string, body func(*jen.Group)) func(*jen.Group) {
	return func(g *jen.Group) {
		call := p.helper(helper, "calls f. The compiler inlines a function literal that is called\nonce, even a long one, so this puts f into its caller's code.",
			fmt.Sprintf("(f func() %s) %[1]s", results), func(g *jen.Group) { g.Return(code("f()")) })
		g.Return(jen.Id(call).Call(code("func() %s", results).BlockFunc(body)))
	}
}

// declareArray declares an array variable, and returns its name.
func (p printer) declareArray(part, about string, length int, element jen.Code, rows []jen.Code) string {
	p.data = append(p.data, doc("%s holds %s.", p.name(part), about).Var().Id(p.name(part)).Op("=").Index(jen.Lit(length)).Add(element).Block(rows...))
	return p.name(part)
}

// An expr is a Go expression with its type. Binary operators in it have spaces around them.
type expr struct{ src, typ string }

func (e expr) String() string { return e.src }

// number returns an expression of type uint64, in which all of a lookup's arithmetic is done.
func number(format string, args ...any) expr { return expr{fmt.Sprintf(format, args...), "uint64"} }

// as converts e to typ, unless it has that type already.
func (e expr) as(typ string) expr {
	if e.typ == typ {
		return e
	}
	return expr{typ + "(" + e.src + ")", typ}
}

// operand returns e as the operand of an operator, in parentheses if it needs them.
func (e expr) operand() string {
	depth := 0
	for _, c := range e.src {
		switch {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ' ' && depth == 0:
			return "(" + e.src + ")"
		}
	}
	return e.src
}

// plus adds n to a uint64, and wraps around.
func (e expr) plus(n uint64) expr {
	switch {
	case n == 0:
		return e
	case int64(n) < 0:
		return number("%s - %d", e, -n)
	}
	return number("%s + %d", e, n)
}

// times multiplies a uint64 by n.
func (e expr) times(n uint64) expr {
	if n == 1 {
		return e
	}
	return number("%d * %s", n, e.operand())
}

// An accessor returns element i of something stored, in the type in which it is stored.
type accessor func(i expr) expr

// code returns an expression or a simple statement.
func code(format string, args ...any) *jen.Statement { return jen.Id(fmt.Sprintf(format, args...)) }

// row returns one element of an array, on a line of its own.
func row(element, comment string) jen.Code {
	if comment == "" {
		return jen.Id(element + ",")
	}
	return jen.Id(element + ",").Comment(comment)
}

// structOf returns a struct type. Each argument is one line of its fields.
func structOf(fields ...string) jen.Code {
	return jen.StructFunc(func(g *jen.Group) {
		for _, line := range fields {
			g.Id(line)
		}
	})
}

// doc returns a comment of several lines, for a declaration to follow.
func doc(format string, args ...any) *jen.Statement {
	comment := jen.Null()
	for line := range strings.Lines(fmt.Sprintf(format, args...)) {
		comment.Comment(strings.TrimSpace("// " + line)).Line()
	}
	return comment
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
