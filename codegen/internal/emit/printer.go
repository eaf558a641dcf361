package emit

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/codegen/internal/plan"
	"github.com/fksgen/fksgen/internal/generated"
)

// A printer names the declarations of one generated file, and adds them to it. The printers for the
// methods, a search and so on each have one in their field out.
type printer struct {
	file      *File
	plan      *plan.Plan
	userNames map[string]bool // the identifiers that a local variable must not hide
	prefix    string          // tells apart the names of two searches in one file
	decls     *declarations   // shared by the printers of all prefixes
}

// declarations holds what has been printed so far.
type declarations struct {
	// These are the sections of the file, in order. A reviewer can stop after the entries.
	imports []column.Import
	methods []jen.Code
	entries []jen.Code // the rows that show each key
	code    []jen.Code
	helpers []jen.Code
	index   []jen.Code // what changes with the hash functions or the constants, and is not for reading
	packed  []packedData

	declared map[string]bool         // the names of the helpers and the packed data
	lists    map[*plan.List]accessor // the lists that have been declared
	inliners *jen.Statement          // the functions that inlined declares, which stay together
}

// inOrder returns all the declarations but the packed data.
func (d *declarations) inOrder() []jen.Code {
	return slices.Concat(importDecl(d.imports), d.methods, d.entries, d.code, d.helpers, d.index)
}

func newPrinter(f *File) printer {
	decls := &declarations{declared: map[string]bool{}, lists: map[*plan.List]accessor{}}
	userNames := map[string]bool{f.Variable.Name: true}
	for _, c := range []*column.Column{f.Plan.Keys, f.Plan.Values, f.Plan.Default} {
		if c == nil {
			continue
		}
		decls.imports = append(decls.imports, c.Imports...)
		for _, node := range c.Nodes() {
			for name := range strings.FieldsFuncSeq(node.Type, endsIdentifier) {
				userNames[name] = true
			}
		}
	}
	return printer{file: f, plan: f.Plan, userNames: userNames, decls: decls}
}

func endsIdentifier(r rune) bool {
	return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

// withPrefix returns a printer for the same file, whose names have a prefix.
func (p printer) withPrefix(prefix string) printer {
	p.prefix = prefix
	return p
}

// name returns the identifier of a declaration. For find, that is _T_find, or _T_reverseFind with the
// prefix reverse.
func (p printer) name(base string) string {
	if p.prefix != "" {
		base = p.prefix + strings.ToUpper(base[:1]) + base[1:]
	}
	return p.sharedName(base)
}

// sharedName is like name for a declaration that all searches share, which has no prefix.
func (p printer) sharedName(base string) string {
	return generated.PrivateName(p.file.Name, base)
}

// tableType returns the name of the table's type.
func (p printer) tableType() string {
	return generated.TypeName(p.file.Name)
}

// keyCount returns the constant that holds the number of keys.
func (p printer) keyCount() expr {
	return id(p.sharedName("len"))
}

// local returns a variable for a function that also spells the user's types. Its name hides none of them.
func (p printer) local(name, typ string) expr {
	for p.userNames[name] {
		name += "_"
	}
	return variable(name, typ)
}

// imported imports a standard package, and returns the name that the file gives it.
func (p printer) imported(importPath string) expr {
	imp := column.Import{Name: p.sharedName(path.Base(importPath)), Path: importPath}
	if !slices.Contains(p.decls.imports, imp) {
		p.decls.imports = append(p.decls.imports, imp)
	}
	return variable(imp.Name, "")
}

// addEntry adds a declaration to the entries.
func (p printer) addEntry(decl jen.Code) {
	p.decls.entries = append(p.decls.entries, decl)
}

// addCode adds a declaration to the code behind the methods.
func (p printer) addCode(decl jen.Code) {
	p.decls.code = append(p.decls.code, decl)
}

// addIndex adds a declaration to the end of the file, just before the packed data.
func (p printer) addIndex(decl jen.Code) {
	p.decls.index = append(p.decls.index, decl)
}

// startFunc adds a function, whose comment is its name followed by about. The caller continues the
// result with the signature and the body.
func (p printer) startFunc(base, about string) *jen.Statement {
	name := p.name(base)
	decl := doc("%s %s", name, about).Func().Id(name)
	p.addCode(decl)
	return decl
}

// startHelper is like startFunc for a small function, which goes after the main code. If a helper
// has several callers, its printing function asks isDeclared first.
func (p printer) startHelper(name, about string) *jen.Statement {
	decl := doc("%s %s", name, about).Func().Id(name)
	p.decls.helpers = append(p.decls.helpers, decl)
	p.decls.declared[name] = true
	return decl
}

// isDeclared reports whether the file has a helper or packed data with the given name.
func (p printer) isDeclared(name string) bool {
	return p.decls.declared[name]
}

// inlined returns a statement that stands for a function's whole body, so that the compiler inlines the
// function even if the body is long:
//
//	return _T_inlineFind(func() (uint64, bool) { body })
//
// No function is inlined into itself, so a body that calls another such body needs another suffix.
//
// The body must stay within the compiler's budget for a function literal, which TestLookupsAreInlined
// checks. Past that, the compiler would inline neither the body nor any call in it.
func (p printer) inlined(suffix string, resultTypes jen.Code, body func(*jen.Group)) jen.Code {
	inliner := p.declareInliner(suffix, resultTypes)
	literal := jen.Func().Params().Add(resultTypes).BlockFunc(body)
	return jen.Return(jen.Id(inliner).Call(literal))
}

// declareInliner declares a function that calls its argument, and returns its name.
func (p printer) declareInliner(suffix string, resultTypes jen.Code) string {
	name := p.sharedName("inline" + suffix)
	if p.isDeclared(name) {
		return name
	}

	d := p.decls
	if d.inliners == nil {
		const about = "The compiler inlines a function literal that is passed to one of these, even a long one."
		d.inliners = jen.Comment(about)
		d.helpers = append(d.helpers, d.inliners)
	}

	param := jen.Id("f").Func().Params().Add(resultTypes)
	d.inliners.Line().Func().Id(name).Params(param).Add(resultTypes, oneLine(returns(call("f"))))
	d.declared[name] = true
	return name
}
