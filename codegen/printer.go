package codegen

import (
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/dave/jennifer/jen"
)

// A printer collects the declarations of one generated file. It knows nothing of tables.
type printer struct {
	*declarations
	prefix string // tells apart the names of two searches in one file
}

type declarations struct {
	table string          // the identifier that all others start from
	taken map[string]bool // the identifiers in the user's types

	code, data []jen.Code
	blobs      []blob
	helpers    map[helper]bool

	bytes       int // the size of the data in a program
	expressions int // how many of the user's the compiler has to read
}

func newPrinter(table string, taken map[string]bool) printer {
	return printer{declarations: &declarations{table: table, taken: taken, helpers: map[helper]bool{}}}
}

// privateName returns the identifier of one of a table's own declarations. As in
// stringer's output, the underscores keep it clear of the user's names.
func privateName(table, part string) string { return "_" + table + "_" + part }

func (p printer) name(part string) string {
	if p.prefix != "" {
		part = p.prefix + strings.ToUpper(part[:1]) + part[1:]
	}
	return privateName(p.table, part)
}

func (p printer) id(part string) *jen.Statement { return jen.Id(p.name(part)) }

// local returns a name for a variable that is in scope where the user's types are spelled.
func (p printer) local(name string) *jen.Statement {
	for p.taken[name] {
		name += "_"
	}
	return jen.Id(name)
}

// declareFunc starts a function with its comment, which goes on from its name.
func (p printer) declareFunc(part, format string, args ...any) *jen.Statement {
	decl := doc("%s %s", p.name(part), fmt.Sprintf(format, args...)).Func().Add(p.id(part))
	p.code = append(p.code, decl)
	return decl
}

// declareArray declares an array of length elements, which take size bytes each.
func (p printer) declareArray(part, about string, length, size int, element jen.Code, rows []jen.Code) accessor {
	p.bytes += size * length
	p.data = append(p.data, doc("%s holds %s.", p.name(part), about).
		Var().Add(p.id(part)).Op("=").Index(jen.Lit(length)).Add(element).Block(rows...))
	return func(i jen.Code) *jen.Statement { return p.id(part).Index(i) }
}

// An accessor returns an expression for element i of something stored.
type accessor func(i jen.Code) *jen.Statement

// onDemand puts off a declaration until it is used, so that a file holds no dead data.
func onDemand(declare func() accessor) accessor {
	declare = sync.OnceValue(declare)
	return func(i jen.Code) *jen.Statement { return declare()(i) }
}

// row returns one element of an array, on a line of its own.
func row(value jen.Code, comment string) *jen.Statement {
	if comment == "" {
		return jen.Add(value).Op(",")
	}
	return jen.Add(value).Op(",").Comment(comment)
}

// doc returns a comment of several lines, for a declaration to follow.
func doc(format string, args ...any) *jen.Statement {
	comment := jen.Null()
	for line := range strings.Lines(fmt.Sprintf(format, args...)) {
		comment.Comment(strings.TrimSpace("// " + line)).Line()
	}
	return comment
}

func hex(n uint64) *jen.Statement { return jen.Id("0x" + strconv.FormatUint(n, 16)) }

func fullHex(n uint64) *jen.Statement { return jen.Id(fmt.Sprintf("0x%016x", n)) }

// join puts op between the terms.
func join(op string, terms ...jen.Code) *jen.Statement {
	joined := jen.Add(terms[0])
	for _, term := range terms[1:] {
		joined.Op(op).Add(term)
	}
	return joined
}

// difference returns an expression that is zero if each pair is equal.
func difference(pairs ...[2]jen.Code) *jen.Statement {
	if len(pairs) == 1 {
		return join("^", pairs[0][:]...)
	}
	var terms []jen.Code
	for _, pair := range pairs {
		terms = append(terms, jen.Parens(join("^", pair[:]...)))
	}
	return join("|", terms...)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
