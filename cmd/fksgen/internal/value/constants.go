package value

import (
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
	"strings"
	"unicode"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// Constants are the strings or integers that some cells stand for.
type Constants struct {
	scope   *Scope
	typ     Type
	texts   []string
	words   []uint64            // sign-extended
	sources []string            // the expression that each comes from, if any does
	names   map[string][]string // what each of those names in the package
	faults  map[int]error       // each goes on from "the key" or "the value"
}

// Constants evaluates n cells as typ, which is a string or an integer type.
func (s *Scope) Constants(typ Type, n int, cell func(i int) row.Cell) (Constants, error) {
	c := Constants{scope: s, typ: typ, faults: map[int]error{}}
	if typ.IsInteger() {
		c.words = make([]uint64, n)
	} else {
		c.texts = make([]string, n)
	}
	var pending []int
	for i := range n {
		src := c.read(i, cell(i))
		if src == "" {
			continue
		}
		if c.sources == nil {
			c.sources = make([]string, n)
		}
		c.sources[i], pending = src, append(pending, i)
	}
	if pending == nil {
		return c, nil
	}
	return c, c.evaluate(pending)
}

// read sets constant i, or returns the expression that has to be evaluated for it.
func (c *Constants) read(i int, cell row.Cell) (expr string) {
	var err error
	switch s := c.scope; {
	case cell.Kind == row.Missing:
	case cell.Kind == row.Go:
		return cell.Text
	case c.typ.IsInteger():
		c.words[i], err = ParseInteger(cell.Text, c.base())
		if src := strings.TrimSpace(cell.Text); errors.Is(err, errNotInteger) && cell.Kind == row.Bare && s.mayBeConstant(src, c.typ) {
			expr = src
		}
	case cell.Kind == row.Bare && s.namesConstant(cell.Text, c.typ.Type):
		return cell.Text
	default:
		c.texts[i], err = text(cell)
	}
	if err != nil {
		c.faults[i] = err
	}
	return expr
}

// mayBeConstant reports whether a cell that is no number is worth the type checker's time.
// It must name something, for 148-252 in a file is a range and no subtraction.
func (s *Scope) mayBeConstant(src string, typ Type) bool {
	if token.IsIdentifier(src) {
		return s.declares(src)
	}
	return (isName(src) || typ.isNamed()) && strings.ContainsFunc(src, unicode.IsLetter) && !unicode.IsDigit(rune(src[0])) && s.parse(src) == nil
}

func isName(src string) bool {
	first, second, qualified := strings.Cut(src, ".")
	return token.IsIdentifier(first) && (!qualified || token.IsIdentifier(second))
}

func (c *Constants) evaluate(pending []int) error {
	if _, err := c.scope.Package(); err != nil {
		return err
	}
	exprs, numbers := []string(nil), map[string]int{}
	for _, i := range pending {
		if _, ok := numbers[c.sources[i]]; !ok {
			numbers[c.sources[i]], exprs = len(exprs), append(exprs, c.sources[i])
		}
	}
	trial, err := c.scope.try(c.typ.Source, exprs, nil)
	if err != nil {
		return err
	}
	c.names = make(map[string][]string, len(exprs))
	for n, names := range trial.names {
		c.names[exprs[n]] = names
	}
	for _, i := range pending {
		src := c.sources[i]
		switch known, fault := trial.values[numbers[src]], trial.faults[numbers[src]]; {
		case fault != "" && c.faults[i] != nil && strings.HasPrefix(fault, "undefined: "):
			continue
		case fault != "":
			c.faults[i] = fmt.Errorf("%s has an error: %s; mend it", diag.Quote(src), fault)
			continue
		case known == nil || known.Kind() == constant.Unknown:
			c.faults[i] = fmt.Errorf("%s is not constant; write a constant in its place", diag.Quote(src))
			continue
		case c.typ.IsInteger():
			c.words[i], _ = ParseInteger(constant.ToInt(known).ExactString(), c.base())
		default:
			c.texts[i] = constant.StringVal(known)
		}
		delete(c.faults, i)
		if isLiteral(src) {
			c.sources[i] = "" // it cannot change
		}
	}
	return nil
}

func isLiteral(src string) bool {
	if isName(src) {
		return false
	}
	expr, _ := parser.ParseExpr(strings.TrimPrefix(src, "-"))
	_, ok := expr.(*ast.BasicLit)
	return ok
}

func (c *Constants) base() string { return c.typ.Underlying().(*types.Basic).Name() }

// Fault returns why cell i, as counted before any Move, stands for nothing.
func (c *Constants) Fault(i int) error { return c.faults[i] }

// String returns constant i: its text, or its number in decimal.
func (c *Constants) String(i int) string {
	if c.typ.IsInteger() {
		return FormatInteger(c.words[i], c.base())
	}
	return c.texts[i]
}

// Literal returns constant i as Go source.
func (c *Constants) Literal(i int) string {
	if c.typ.IsInteger() {
		return c.String(i)
	}
	return strconv.Quote(c.texts[i])
}

// Move puts a constant in an earlier place, to drop those between.
func (c *Constants) Move(to, from int) {
	if c.typ.IsInteger() {
		c.words[to] = c.words[from]
	} else {
		c.texts[to] = c.texts[from]
	}
	if c.sources != nil {
		c.sources[to] = c.sources[from]
	}
}

// Column returns the first n constants.
func (c *Constants) Column(n int) (column codegen.Column) {
	if c.typ.IsInteger() {
		column = Integers(c.base(), c.words[:n])
	} else {
		column = codegen.Strings(c.texts[:n])
	}
	mark(c.scope.needs.Baked, c.typ.names)
	if c.sources != nil {
		for _, src := range c.sources[:n] {
			mark(c.scope.needs.Baked, c.names[src])
			mark(c.scope.needs.Names, c.names[src])
		}
		column = column.From(c.sources[:n], c.scope.importList()...)
	}
	return column.As(c.typ.Source, c.scope.importList()...)
}
