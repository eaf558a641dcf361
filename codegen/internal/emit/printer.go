package emit

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/internal/generated"
)

// A printer collects the declarations of one generated file.
type printer struct {
	*File
	*declarations
	prefix string // tells apart the names of two searches in one file
}

type declarations struct {
	// The parts of the file, in order. A reviewer can stop after the first two.
	methods, entries, code, helpers, index []jen.Code
	blobs                                  []blob

	imports   []column.Import
	taken     map[string]bool // the identifiers that a local variable must not hide
	hasHelper map[string]bool
	inliners  *jen.Statement
	texts     map[*plan.List]text
	lists     map[*plan.List]accessor
}

func newPrinter(f *File) printer {
	d := &declarations{
		taken: map[string]bool{f.Variable.Name: true}, hasHelper: map[string]bool{},
		texts: map[*plan.List]text{}, lists: map[*plan.List]accessor{},
	}
	for _, c := range []*column.Column{f.Keys, f.Values, f.Default} {
		if c == nil {
			continue
		}
		d.imports = append(d.imports, c.Imports...)
		for _, node := range c.Nodes() {
			for _, name := range strings.FieldsFunc(node.Type, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
				d.taken[name] = true
			}
		}
	}
	return printer{File: f, declarations: d}
}

// name returns the identifier of a part of the present search.
func (p printer) name(part string) string {
	if p.prefix != "" {
		part = p.prefix + strings.ToUpper(part[:1]) + part[1:]
	}
	return generated.PrivateName(p.Name, part)
}

func (p printer) withPrefix(prefix string) printer {
	p.prefix = prefix
	return p
}

// local returns a name for a variable that is in scope where the user's types are spelled.
func (p printer) local(name string) string {
	for p.taken[name] {
		name += "_"
	}
	return name
}

// importName imports a standard package, and returns the name that the file gives it.
func (p printer) importName(importPath string) string {
	imp := column.Import{Name: generated.PrivateName(p.Name, path.Base(importPath)), Path: importPath}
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
	name := generated.PrivateName(p.Name, part)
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
	name := generated.PrivateName(p.Name, "inline"+helper)
	if p.inliners == nil {
		p.inliners = jen.Comment("The compiler inlines a function literal that is passed to one of these, even a long one.")
		p.helpers = append(p.helpers, p.inliners)
	}
	if !p.hasHelper[name] {
		p.hasHelper[name] = true
		p.inliners.Line().Func().Id(fmt.Sprintf("%s(f func() %s) %[2]s", name, results)).Values(jen.Return(code("f()")))
	}
	return func(g *jen.Group) { g.Return(jen.Id(name).Call(code("func() %s", results).BlockFunc(body))) }
}

// code returns an expression or a simple statement.
func code(format string, args ...any) *jen.Statement { return jen.Id(fmt.Sprintf(format, args...)) }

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
